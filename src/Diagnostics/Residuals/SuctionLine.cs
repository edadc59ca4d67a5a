using Reefer.Diagnostics.Twin;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>
/// The gas leaves the evaporator at nearly the temperature of the air that enters it, so the two sensors check each other.
/// </summary>
internal sealed class SuctionLine() : Residual("The suction line over the return air", "K", noise: new(0.05, 0.03), tolerance: new(0.25))
{
    public override IReadOnlyList<Channel> Needs { get; } = [Channel.SuctionC];

    public override double WaterSwing => 0.12;

    public override Comparison? Compare(Moment twin, Terms terms)
    {
        if (twin.Steady is not { } circuit || twin[Channel.SuctionC] is not { } suctionC)
        {
            return null;
        }

        terms.AddRunning(twin, circuit, offset: 2, size: 1.5 * circuit.Load, bend: 0.15, settling: 0.3);
        return new(suctionC - twin.ReturnC, circuit.HasSpeed ? twin.FanRiseK : 0,
            circuit.HasSpeed ? 2 * twin.WaterDoubt * circuit.Load : 0);
    }
}
