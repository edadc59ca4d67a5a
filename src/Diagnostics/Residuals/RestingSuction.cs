using Reefer.Diagnostics.Twin;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>With the fans on and no gas flowing, the suction line comes to the temperature of the air.</summary>
internal sealed class RestingSuction()
    : Residual("At rest, the suction line over the return air", "K", noise: new(0.05, 0.03), tolerance: new(0.25))
{
    public override IReadOnlyList<Channel> Needs { get; } = [Channel.SuctionC, Channel.EvaporatorFan, Channel.HeaterPct];

    public override string Occasion => "at rest with its fans on";

    public override Comparison? Compare(Moment twin, Terms terms)
    {
        if (!twin.IsResting || twin[Channel.SuctionC] is not { } suctionC)
        {
            return null;
        }

        terms.AddResting(twin, offset: 1, settling: 0.6, straying: 0.2);
        return new(suctionC - twin.ReturnC, twin.FanRiseK, Unsettled: 0.3 * twin.LeftoverDropK);
    }
}
