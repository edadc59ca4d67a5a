using Reefer.Diagnostics.Twin;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>How far the liquid line is under its boiling point. It is the first thing that a falling charge costs.</summary>
internal sealed class Subcooling() : Residual("The liquid's subcooling", "K", noise: 0.2, tolerance: 1.5)
{
    public override Comparison? Compare(Expectation twin)
    {
        if (twin.Circuit is not { CondenserFan: > 0 } circuit || twin.Sample[Channel.LiquidC] is not { } liquidC)
        {
            return null;
        }

        // Under a heavy load a healthy unit too runs its receiver low, by an amount that depends on its exact charge.
        var profile = twin.Cycle.Profile;
        var fullK = circuit.CondensingC - circuit.LiquidC;
        var doubtKg = RunningCircuit.ChargeTolerance * profile.ChargeKg;
        var (least, most) = (profile.Receiver.LastPassFill(circuit.ReceiverKg - doubtKg), profile.Receiver.LastPassFill(circuit.ReceiverKg + doubtKg));
        return new(circuit.CondensingC - liquidC, fullK * profile.Receiver.LastPassFill(circuit.ReceiverKg), Doubt: fullK * (most - least) / 2);
    }

    public override (Channel Channel, double Value)? Reading(Expectation twin, double value) => (Channel.LiquidC, twin.Circuit!.CondensingC - value);
}
