using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// The suction line disagrees with the return air, which the supply air bears out.
/// </summary>
internal sealed class SuctionSensor() : Signature(Fault.SensorSuction)
{
    public override string Advice =>
        "Check that the suction line's sensor is clamped and insulated, and compare it with a reference thermometer.";

    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            Residual.SuctionLine.Rises(),
            Residual.SupplyAir.Stays(),
            Residual.RestingAir.Stays()),
        new(
            Residual.SuctionLine.Falls(),
            Residual.SupplyAir.Stays(),
            Residual.RestingAir.Stays()),
    ];
}
