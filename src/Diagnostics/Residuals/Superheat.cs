using Reefer.Diagnostics.Twin;
using Reefer.Models;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>Whether the valve keeps the evaporator fed. It rises when the valve, fully open, no longer can.</summary>
internal sealed class Superheat() : Residual("The superheat", "K", noise: 0.5, tolerance: 3)
{
    public override Comparison? Compare(Expectation twin) =>
        twin is { Circuit: { } circuit } && twin.Sample[Channel.SuctionC] is { } suctionC
            ? new(suctionC - circuit.EvaporatingC, twin.Cycle.SuperheatK(circuit.Flows.CoolingW, twin.EvaporatorFan, twin.ReturnC))
            : null;

    public override (Channel Channel, double Value)? Reading(Expectation twin, double value) =>
        (Channel.SuctionBar, twin.Cycle.Refrigerant.SaturatedAt(twin.Circuit!.Conditions.SuctionC - value).Pressure / Units.PascalsPerBar);
}
