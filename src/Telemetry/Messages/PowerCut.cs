namespace Reefer.Telemetry.Messages;

/// <summary>A time without power that is known ahead, such as a crane lift or a truck leg.</summary>
internal sealed record PowerCut(DateTimeOffset Start, DateTimeOffset End);
