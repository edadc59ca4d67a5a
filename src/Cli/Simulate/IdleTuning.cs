using Reefer.Control;
using Reefer.Control.Allocation;
using Reefer.Telemetry.Messages;

namespace Reefer.Cli.Simulate;

/// <summary>A unit takes a tuning for loads to come too. Whoever tries one is told which parts the voyage leaves idle.</summary>
internal static class IdleTuning
{
    public static IEnumerable<string> Notes(ControlTuning tuning, ControllerKind kind, Goal goal)
    {
        var (name, hasLoops) = (ControllerNames.Of(kind), ControllerNames.ModelBased.Contains(kind));
        string? Idle(string key, object? section, bool isUsed, bool isInReach) =>
            section is null ? null
            : !isUsed ? $"The tuning's {key} is left idle by the controller {name}."
            : !isInReach ? FormattableString.Invariant($"The tuning's {key} is left idle at {goal.SetpointC} °C.")
            : null;

        string?[] notes =
        [
            Idle("\"allocation\"", tuning.Allocation, hasLoops, tuning.Allocation?.Nearest(goal, goal.SetpointC) is not null),
            Idle("\"gains\"", tuning.Gains, hasLoops, tuning.Gains?.Nearest(goal, goal.SetpointC, goal.IsChilled ? 2 : 1) is not null),
            Idle(
                "\"quality\"",
                tuning.Quality is { KwhPerDay: > 0 } ? tuning.Quality : null,
                kind is ControllerKind.Mpc or ControllerKind.MpcFansOn,
                tuning.Quality?.KwPerK(goal.SetpointC, tuning.CargoBandK ?? CargoLimits.CargoBandK) > 0),
        ];
        return notes.OfType<string>();
    }
}
