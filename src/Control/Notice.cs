namespace Reefer.Control;

/// <summary>A standing problem that the controller works around, and that a person should know of.</summary>
/// <param name="Kind">Stable, for programs: <c>sensor-return</c>, <c>forecast</c>.</param>
/// <param name="Text">What is wrong, and what the controller does meanwhile.</param>
internal sealed record Notice(string Kind, string Text);
