using Reefer.Diagnostics.Twin;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>With the fans on and the compressor off, the two air sensors see the same air, whatever the airflow.</summary>
internal sealed class RestingAir() : Residual("With the compressor at rest, the supply air", "°C", noise: 0.1, tolerance: 0.6)
{
    public override Comparison? Compare(Expectation twin) =>
        twin.Circuit is null && twin.Sample[Channel.SupplyC] is { } supplyC ? new(supplyC, twin.CoilInletC) : null;
}
