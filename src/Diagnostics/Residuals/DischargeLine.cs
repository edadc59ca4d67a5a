using Reefer.Diagnostics.Twin;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>How much the compressor heats the gas. Gas that leaks back inside it is compressed twice, and comes out hotter.</summary>
internal sealed class DischargeLine()
    : Residual("The discharge line over the suction line", "K", noise: new(0.3, 0.008), tolerance: new(1.5, 0.05))
{
    public override IReadOnlyList<Channel> Needs { get; } = [Channel.DischargeC];

    // The casing of another make holds and loses heat in its own way, which shows in new conditions.
    public override bool IsFickle => true;

    public override Comparison? Compare(Moment twin, Terms terms)
    {
        if (twin.Steady is not { } circuit || twin[Channel.DischargeC] is not { } dischargeC)
        {
            return null;
        }

        // The casing takes far longer to warm than the rest of the circuit to settle, so the rests count too.
        var suctionC = circuit.Conditions.SuctionC;
        var riseK = circuit.HasSpeed ? circuit.Flows.DischargeC - suctionC : 0;
        terms.AddRunning(twin, circuit, offset: 8, size: 0.2 * riseK, bend: 0.15, settling: 5);
        terms.Add(6 * (1 - twin.Activity.Duty), circuit.HasSpeed ? 0 : 30 / Math.Max(circuit.Load, 0.1));
        return new(dischargeC - suctionC, riseK);
    }

    public override (Channel Channel, double Value)? Reading(Moment twin, double value) =>
        (Channel.DischargeC, twin.Circuit!.Conditions.SuctionC + value);
}
