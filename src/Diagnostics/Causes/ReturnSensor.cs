using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// The supply air and the suction line both disagree with the return air, and in the same direction.
/// </summary>
internal sealed class ReturnSensor() : Signature(Fault.SensorReturn)
{
    public override string Advice => "Compare the return air sensor with a reference thermometer, and replace it if it is off.";

    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            Residual.SuctionLine.Rises(),
            Residual.SupplyAir.Rises(),
            Residual.RestingAir.Rises()),
        new(
            Residual.SuctionLine.Falls(),
            Residual.SupplyAir.Falls(),
            Residual.RestingAir.Falls()),
        new(
            Residual.SupplyAir.Falls(),
            Residual.SuctionLine.Falls(),
            Residual.RestingAir.Falls()),
    ];
}
