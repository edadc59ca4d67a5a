using Reefer.Diagnostics.Twin;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>All that the unit draws, for the pressures that its compressor works between.</summary>
internal sealed class RunningPower() : Residual("The power drawn", "W", noise: new(3, 0.004), tolerance: new(10, 0.03))
{
    public override IReadOnlyList<Channel> Needs { get; } =
        [Channel.PowerW, Channel.CompressorHz, Channel.SuctionBar, Channel.DischargeBar];

    public override Comparison? Compare(Moment twin, Terms terms)
    {
        if (twin.Steady is not { HasSpeed: true } circuit || twin[Channel.PowerW] is not (> 0 and var powerW)
            || twin[Channel.SuctionBar] is null || twin[Channel.DischargeBar] is null)
        {
            return null;
        }

        var (compressorW, hz) = (circuit.Flows.CompressorW, circuit.Conditions.CompressorHz);
        var (outside, inside) = ((twin.AmbientC - 22) / 15, (twin.ReturnC + 8) / 15);
        terms.Add(200, 0.4 * compressorW, 4 * hz);
        terms.Add(0.03 * compressorW * (hz - 40) / 40, 0.03 * compressorW * outside, 0.04 * compressorW * inside);
        terms.Add(circuit.CondenserFan == 0 ? 150 : 0, circuit.CondenserFan == 2 ? 300 : 0, twin.EvaporatorFan == 2 ? 400 : 0);
        terms.Add(0.03 * compressorW * twin.Activity.Freshness, 0.03 * compressorW * twin.Activity.Pulsing);
        var doubtW = 150 * (twin.CondenserFanUnknown + twin.EvaporatorFanUnknown);
        return new(powerW, compressorW + twin.Profile.AuxiliaryW(circuit.CondenserFan, twin.EvaporatorFan), doubtW);
    }

    public override (Channel Channel, double Value)? Reading(Moment twin, double value) => (Channel.PowerW, value);
}
