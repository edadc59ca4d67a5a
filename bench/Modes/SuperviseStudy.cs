using Reefer.Control;
using Reefer.Control.Baselines.Study;
using Reefer.Control.Tests.Supervision;
using Reefer.Models.Profiles;

namespace Reefer.Bench.Modes;

/// <summary>What <c>supervise</c> saves on the unit and in the cases of <c>reefer lab compare reefer</c>.</summary>
internal static class SuperviseStudy
{
    private static readonly TimeSpan Duration = TimeSpan.FromDays(21);

    public static void Run()
    {
        Table.Head(
            "Scenario", "Unit alone, kWh", "Fan mode only, %", "Plan, fans on, %", "Plan and fan mode, %", "Cargo, K", "Warmest air, K");
        foreach (var voyage in StudyCase.All(UnitProfile.StarCool, seed: 1, sensorBias: false, []))
        {
            if (voyage.Family != "frozen" && !voyage.Name.EndsWith("-20", StringComparison.Ordinal))
            {
                continue;
            }

            SupervisedOutcome Sail(ControllerKind kind) => SupervisedVoyage.Sail(voyage.Sailed, UnitProfile.StarCool, kind, Duration);
            var (alone, planned) = (Sail(ControllerKind.Pi), Sail(ControllerKind.Mpc));
            string Saving(SupervisedOutcome outcome) => $"{100 * (1 - (outcome.ChargedKwh / alone.ChargedKwh)):F1}";
            Table.Row(
                voyage.Name,
                $"{alone.ChargedKwh:F0}",
                Saving(Sail(ControllerKind.Pulsed)),
                Saving(Sail(ControllerKind.MpcFansOn)),
                Saving(planned),
                $"{planned.ColdestCargoK:+0.00;-0.00} to {planned.WarmestCargoK:+0.00;-0.00}",
                $"{planned.WarmestAirK:+0.00}");
        }
    }
}
