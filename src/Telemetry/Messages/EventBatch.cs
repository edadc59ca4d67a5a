namespace Reefer.Telemetry.Messages;

/// <summary>The JSON payload of the events topic, kept and acknowledged like telemetry.</summary>
internal sealed record EventBatch(string Batch, IReadOnlyList<UnitEvent> Events);

/// <summary>Something that happened on a unit. It is identified by container, time and kind.</summary>
/// <param name="Kind">A short name, such as <c>fallback</c> or <c>planner-resumed</c>.</param>
/// <param name="Text">What happened and why, for a person.</param>
internal sealed record UnitEvent(DateTimeOffset Time, string Kind, string Text);
