using Reefer.Diagnostics.Twin;
using Reefer.Models;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>The opening that the expansion valve needs to feed what the compressor takes.</summary>
internal sealed class ValveOpening() : Residual("The expansion valve's opening", "%", noise: 0.015, tolerance: 0.15)
{
    // Under this pressure difference, the sensors' own tolerance would swamp the valve's.
    private const double LeastLiftPa = 1.5 * Units.PascalsPerBar;

    public override bool IsRelative => true;

    public override Comparison? Compare(Expectation twin)
    {
        if (twin.Circuit is not { Flows.ExpansionOpening: > 0 } circuit || twin.Sample[Channel.ExpansionPct] is not (> 0 and var openingPct)
            || circuit.Conditions.DischargePa - circuit.Conditions.SuctionPa < LeastLiftPa)
        {
            return null;
        }

        // Vapour in the liquid line thins it, and the opening goes as the inverse root of the density.
        var profile = twin.Cycle.Profile;
        var leastKg = circuit.ReceiverKg - (RunningCircuit.ChargeTolerance * profile.ChargeKg);
        return new(openingPct, 100 * circuit.Flows.ExpansionOpening, Doubt: profile.Receiver.VoidFraction(leastKg) / 2);
    }

    public override (Channel Channel, double Value)? Reading(Expectation twin, double value) => (Channel.ExpansionPct, value);
}
