using Reefer.Diagnostics.Twin;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>With the fans on and the compressor off, the two air sensors see the same air, whatever the airflow.</summary>
internal sealed class RestingAir()
    : Residual("At rest, the supply air over the return air", "K", noise: new(0.03), tolerance: new(0.14))
{
    public override IReadOnlyList<Channel> Needs { get; } = [Channel.SupplyC, Channel.EvaporatorFan, Channel.HeaterPct];

    public override string Occasion => "at rest with its fans on";

    public override Comparison? Compare(Moment twin, Terms terms)
    {
        if (!twin.IsResting || twin[Channel.SupplyC] is not { } supplyC)
        {
            return null;
        }

        terms.AddResting(twin, offset: 0.6, settling: 0.15, straying: 0.04);
        return new(supplyC - twin.ReturnC, twin.FanRiseK, Doubt: 0.3 * twin.UnseenUpsetK, Unsettled: 0.6 * twin.LeftoverSuperheatK);
    }
}
