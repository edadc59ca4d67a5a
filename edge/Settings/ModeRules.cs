using Reefer.Edge.Cycle;
using Reefer.Telemetry.Messages;

namespace Reefer.Edge.Settings;

/// <summary>What a mode cannot carry out, and so must refuse, whether the shore or the panel asks.</summary>
internal static class ModeRules
{
    public static string? SetpointProblem(Mode mode) =>
        mode == Mode.Monitor ? "The agent is in the mode monitor, and writes nothing. Set the temperature at the unit." : null;

    public static string? SelfTestProblem(Mode mode) =>
        mode == Mode.Control ? null : $"A self-test needs the mode control, and the agent is in {ModeNames.Of(mode)}.";

    public static string? Problem(Desired desired, Mode mode) =>
        (desired is { SetpointC: not null } or { Program: not null } or { Zones: not null } ? SetpointProblem(mode) : null)
        ?? (desired.SelfTest is not null ? SelfTestProblem(mode) : null)
        ?? (desired.Tuning is { } tuning && tuning != ControlTuning.BuiltIn && mode != Mode.Control
            ? $"Tuning needs the mode control, and the agent is in {ModeNames.Of(mode)}."
            : null);
}
