using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using static System.FormattableString;

namespace Reefer.Control.SelfTests;

/// <summary>Why a self-test may not start or go on. Each answer is null when the cargo can bear it.</summary>
internal static class CargoSafety
{
    public const string UnderTreatment = "A cold treatment is under way, and a test could break it.";

    // Frozen cargo takes no harm from cold, but air this far down says that the unit is not holding what it was told.
    private const double FrozenBelowK = 7;

    // The supply sensor lags, and the compressor needs a moment to stop.
    private const double SupplyMarginK = 0.1;

    // A test takes less, and the planner needs the rest to cool ahead.
    private static readonly TimeSpan BeforeCut = TimeSpan.FromHours(3);

    public static string? AgainstStarting(in Sample readings, in Goal goal, IReadOnlyList<PowerCut> cuts)
    {
        for (var index = 0; index < cuts.Count; index++)
        {
            if (cuts[index].Start - readings.Time < BeforeCut && readings.Time < cuts[index].End)
            {
                return $"A power cut is announced for {IsoTime.Format(cuts[index].Start)}.";
            }
        }

        return AgainstGoingOn(readings, goal)
            ?? (readings[Channel.EvaporatorFan] == 0 ? "The fans stand, so the air sensors do not tell of the hold." : null);
    }

    public static string? AgainstGoingOn(in Sample readings, in Goal goal)
    {
        var (supplyC, returnC) = (readings[Channel.SupplyC], readings[Channel.ReturnC]);
        var lowestC = goal.IsChilled ? goal.LowestSupplyC : goal.SetpointC - FrozenBelowK;
        return goal.IsTreating ? UnderTreatment
            : readings[Channel.Mains] == 0 ? "The power is off."
            : readings[Channel.Defrost] == 1 ? "The unit is defrosting."
            : readings[Channel.Door] == 1 ? "The door is open."
            : supplyC is null || returnC is null ? "An air sensor gives no reading that can be trusted."
            : returnC > goal.SetpointC + CargoLimits.AirAboveK || returnC < lowestC
                ? Invariant($"The return air is at {returnC:F1} °C, too far from its set point of {goal.SetpointC} °C.")
            : goal.IsChilled && supplyC < lowestC + SupplyMarginK
                ? Invariant($"The supply air is at {supplyC:F1} °C, and may not go under {lowestC:0.##} °C.")
            : null;
    }
}
