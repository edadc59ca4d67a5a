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
        double Fill(double extraKg) => profile.Receiver.LastPassFill(circuit.ReceiverKg + extraKg);
        return new(circuit.CondensingC - liquidC, fullK * Fill(0), Doubt: fullK * (Fill(doubtKg) - Fill(-doubtKg)) / 2);
    }

    public override (Channel Channel, double Value)? Reading(Expectation twin, double value) =>
        (Channel.LiquidC, twin.Circuit!.CondensingC - value);
}
