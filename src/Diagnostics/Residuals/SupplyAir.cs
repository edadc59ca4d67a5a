using Reefer.Diagnostics.Twin;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>The supply air, from the return air and the cooling that the compressor gives.</summary>
internal sealed class SupplyAir() : Residual("The supply air", "°C", noise: 0.08, tolerance: 0.8)
{
    public override Comparison? Compare(Expectation twin) => twin is { Circuit: { } circuit } && twin.Sample[Channel.SupplyC] is { } supplyC
        ? new(supplyC, twin.CoilInletC - (circuit.Flows.CoolingW / twin.AirStreamWPerK))
        : null;

    public override (Channel Channel, double Value)? Reading(Expectation twin, double value) => (Channel.SupplyC, value);
}
