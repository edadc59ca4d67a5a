using Reefer.Diagnostics.Twin;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>
/// The gas leaves the evaporator at nearly the temperature of the air that enters it, so the two sensors check each other.
/// </summary>
internal sealed class SuctionLine() : Residual("The suction line", "°C", noise: 0.1, tolerance: 1.2)
{
    public override Comparison? Compare(Expectation twin) =>
        twin.Sample[Channel.SuctionC] is { } suctionC ? new(suctionC, twin.CoilInletC) : null;
}
