namespace Reefer.Telemetry.Messages;

/// <summary>A unit's answer to the <see cref="Desired"/> of the same version.</summary>
/// <param name="Reason">Why it was refused; null when it was applied.</param>
internal sealed record Reported(long Version, bool Applied, string? Reason = null);
