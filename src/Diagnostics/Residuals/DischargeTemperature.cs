using Reefer.Diagnostics.Twin;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>The gas that leaves the compressor. Gas that leaks back inside it is compressed twice, and comes out hotter.</summary>
internal sealed class DischargeTemperature() : Residual("The discharge line", "°C", noise: 1.2, tolerance: 8)
{
    // The casing warms more slowly than the rest of the circuit settles.
    private const double WarmS = 470;

    public override Comparison? Compare(Expectation twin) =>
        twin is { Circuit: { } circuit, SteadyS: >= WarmS } && twin.Sample[Channel.DischargeC] is { } dischargeC
            ? new(dischargeC, circuit.Flows.DischargeC)
            : null;

    public override (Channel Channel, double Value)? Reading(Expectation twin, double value) => (Channel.DischargeC, value);
}
