using Reefer.Diagnostics.Twin;
using Reefer.Models;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>Liquid that is left in a resting evaporator holds it at the pressure that goes with the air's temperature.</summary>
internal sealed class RestingPressure()
    : Residual("At rest, the evaporating temperature over the return air", "K", noise: new(0.08, 0.05), tolerance: new(0.35))
{
    private const double LeastRecoveryK = 3, MostRecoveryK = 9;

    public override IReadOnlyList<Channel> Needs { get; } = [Channel.SuctionBar, Channel.EvaporatorFan, Channel.HeaterPct];

    public override string Occasion => "at rest with its fans on";

    public override bool IsFickle => true;

    public override Comparison? Compare(Moment twin, Terms terms)
    {
        // Refrigerant moves to the coldest place, so with the condenser colder than the hold the evaporator dries out.
        if (!twin.IsResting || twin[Channel.SuctionBar] is not { } suctionBar || twin.AmbientC < twin.ReturnC + 3)
        {
            return null;
        }

        // So does one that was starved or throttled before the stop. Its pressure then recovers too little, or too much to be believed.
        var overK = twin.Cycle.Refrigerant.SaturationC(suctionBar * Units.PascalsPerBar) - twin.ReturnC;
        if (overK + twin.State.LastBoilingUnderK is < LeastRecoveryK or > MostRecoveryK || overK < -MostRecoveryK)
        {
            return null;
        }

        terms.AddResting(twin, offset: 1, settling: 0.6, straying: 0.2);
        return new(overK, twin.FanRiseK, Unsettled: 2 * twin.LeftoverDropK);
    }
}
