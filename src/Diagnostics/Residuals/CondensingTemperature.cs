using Reefer.Diagnostics.Twin;
using Reefer.Models;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>How hot the condenser must run to give off its heat.</summary>
internal sealed class CondensingTemperature() : Residual("The condensing temperature", "°C", noise: 0.25, tolerance: 2.5)
{
    public override Comparison? Compare(Expectation twin) => twin.Circuit is { CondenserFan: > 0 } circuit
        ? new(circuit.CondensingC, twin.Cycle.CondensingC(circuit.Flows.RejectedW, circuit.CondenserFan, twin.AmbientC))
        : null;

    public override (Channel Channel, double Value)? Reading(Expectation twin, double value) => (
        Channel.DischargeBar,
        (twin.Cycle.Refrigerant.SaturatedAt(value).Pressure + twin.Circuit!.Flows.CondenserDropPa) / Units.PascalsPerBar);
}
