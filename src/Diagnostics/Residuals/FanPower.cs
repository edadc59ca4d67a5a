using Reefer.Diagnostics.Twin;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>What the evaporator fans and the electronics draw while all else rests.</summary>
internal sealed class FanPower() : Residual("At rest, the power drawn", "W", noise: new(3, 0.005), tolerance: new(8, 0.03))
{
    public override IReadOnlyList<Channel> Needs { get; } = [Channel.PowerW, Channel.EvaporatorFan, Channel.HeaterPct];

    public override string Occasion => "at rest with its fans on";

    public override Comparison? Compare(Moment twin, Terms terms)
    {
        if (!twin.IsResting || twin[Channel.CondenserFan] > 0 || twin[Channel.PowerW] is not (> 0 and var powerW))
        {
            return null;
        }

        // Fans take more to move cold air, which is denser.
        var fanW = twin.Profile.Evaporator.FanW(twin.EvaporatorFan);
        terms.Add(200, twin.EvaporatorFan == 2 ? 400 : 0, 0.05 * fanW * (twin.ReturnC + 8) / 15);
        return new(powerW, twin.Profile.AuxiliaryW(0, twin.EvaporatorFan));
    }
}
