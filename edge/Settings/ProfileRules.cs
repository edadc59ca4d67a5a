using Reefer.Control.SelfTests;
using Reefer.Edge.Cycle;
using Reefer.Models.Profiles;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;

namespace Reefer.Edge.Settings;

/// <summary>What a kind of unit cannot carry out, and so must refuse, whoever asks: shore, panel, configuration or scenario.</summary>
internal static class ProfileRules
{
    // An order that names no zone could thaw the wrong cargo, so a multi-temperature unit does not guess.
    public static string? SetpointProblem(IUnitProfile profile) => profile.ZoneCount > 0
        ? "This is a multi-temperature unit, which takes no plain set point and no program. Give each zone's set point."
        : null;

    public static string? ProgramProblem(CargoProgram program, IUnitProfile profile) => SetpointProblem(profile)
        ?? (program.Kind == CargoProgram.ColdTreatment && profile.Container is null
            ? $"A cold treatment needs a container's steady supply air, and {Quoted.Text(profile.Name)} starts and stops."
            : null);

    public static string? ZonesProblem(IEnumerable<ZoneOrder> orders, IUnitProfile profile) =>
        orders.FirstOrDefault(order => order.Zone > profile.ZoneCount) is { } stray
            ? $"There is no zone {stray.Zone}: the profile {Quoted.Text(profile.Name)} has "
                + (profile.ZoneCount > 0 ? $"{profile.ZoneCount}." : "none.")
            : null;

    public static string? SelfTestProblem(IUnitProfile profile) =>
        profile.Container is null ? $"{SelfTestRun.OnlyContainers} The profile {Quoted.Text(profile.Name)} is of another kind." : null;

    public static string? ModeProblem(Mode mode, bool isSimulated, IUnitProfile profile) =>
        profile.ZoneCount == 0 || mode == (isSimulated ? Mode.Control : Mode.Monitor) ? null
        : isSimulated ? "A simulated multi-temperature unit has no controller of its own. Use control."
        : "A register map cannot command zones. Use monitor on a real multi-temperature unit.";

    public static string? Problem(Desired desired, IUnitProfile profile) =>
        (desired.SetpointC is not null ? SetpointProblem(profile) : null)
        ?? (desired.Program is { } program ? ProgramProblem(program, profile) : null)
        ?? (desired.SelfTest is not null ? SelfTestProblem(profile) : null)
        ?? ZonesProblem(desired.Zones ?? [], profile);
}
