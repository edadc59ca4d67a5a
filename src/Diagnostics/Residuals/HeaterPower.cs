using Reefer.Diagnostics.Twin;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>What the heater would draw at full duty, from a defrost, a self-test or a chilled cargo in cold weather.</summary>
internal sealed class HeaterPower() : Residual("The heater's power at full duty", "W", noise: new(10, 0.01), tolerance: new(30, 0.035))
{
    // At a lower duty the heater is lost in the uncertainty of the fans.
    private const double LeastDuty = 0.05;

    public override IReadOnlyList<Channel> Needs { get; } = [Channel.PowerW];

    public override string Occasion => "heating or defrosting";

    public override int LeastEntriesBefore => 1;

    // It is seen so seldom that a sample which is unlike those before it must be believed.
    public override bool KeepsOutliers => true;

    public override Comparison? Compare(Moment twin, Terms terms)
    {
        var duty = (twin[Channel.HeaterPct] / 100) ?? twin[Channel.Defrost];
        var fansKnown = twin[Channel.EvaporatorFan] is not null || twin[Channel.Defrost] > 0;
        if (twin.IsRunning || !fansKnown || duty is not (>= LeastDuty and var share) || twin[Channel.PowerW] is not (> 0 and var powerW))
        {
            return null;
        }

        var evaporatorFan = (int)(twin[Channel.EvaporatorFan] ?? 0);
        var (ratedW, othersW) = (twin.Profile.HeaterW, twin.Profile.AuxiliaryW((int)(twin[Channel.CondenserFan] ?? 0), evaporatorFan));
        if (twin[Channel.HeaterPct] is null && powerW - othersW < LeastDuty * ratedW)
        {
            // A defrost ends with the heater off while the water drips away.
            return null;
        }

        terms.Add(0.18 * ratedW, 100 / share, 0.25 * twin.Profile.Evaporator.FanW(evaporatorFan) / share);
        return new((powerW - othersW) / share, ratedW);
    }
}
