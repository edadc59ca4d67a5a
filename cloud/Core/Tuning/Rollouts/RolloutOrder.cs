using Reefer.Telemetry.Messages;

namespace Reefer.Cloud.Core.Tuning.Rollouts;

/// <summary>What an operator asks to be rolled out.</summary>
internal sealed record RolloutOrder
{
    /// <summary>For every unit; null to derive each unit's own from its twin.</summary>
    public ControlTuning? Tuning { get; init; }

    /// <summary>Only containers whose numbers begin with it take part.</summary>
    public string Prefix { get; init; } = "";

    /// <summary>How many get the tuning in the first stage.</summary>
    public int FirstUnits { get; init; } = 5;

    /// <summary>Why it cannot be carried out, or null when it can.</summary>
    public string? Problem() =>
        FirstUnits is < Stage.FewestCompared or > Stage.MostCompared
            ? $"first_units must be from {Stage.FewestCompared} to {Stage.MostCompared}, and is {FirstUnits}."
        : Prefix.Length > 11 || !Prefix.All(c => char.IsAsciiLetterUpper(c) || char.IsAsciiDigit(c))
            ? "prefix must be the beginning of a container number, in capitals and digits, like CSQU30."
        : Tuning?.Loops is not null
            ? "A rollout passes over model-free units, so no unit would use tuning.loops. Send it to each container's desired."
        : Tuning?.Problem();
}
