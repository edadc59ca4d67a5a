using Reefer.Diagnostics.Twin;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>The wet metal of the evaporator. With less air, more of the coil must be wet, and it runs colder.</summary>
internal sealed class CoilTemperature() : Residual("The evaporator coil", "°C", noise: 0.15, tolerance: 1.5)
{
    public override Comparison? Compare(Expectation twin) =>
        twin is { Circuit: { } circuit } && twin.Sample[Channel.EvaporatorC] is { } coilC
            ? new(coilC, circuit.EvaporatingC + (circuit.Flows.CoolingW / (twin.Cycle.Profile.Evaporator.BoilingWPerK * circuit.WetShare)))
            : null;

    public override (Channel Channel, double Value)? Reading(Expectation twin, double value) => (Channel.EvaporatorC, value);
}
