using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// The supply air disagrees with the return air, running or at rest, while the refrigerant side bears the return air out.
/// </summary>
internal sealed class SupplySensor() : Signature(Fault.SensorSupply)
{
    public override string Advice => "Compare the supply air sensor with a reference thermometer, and replace it if it is off.";

    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            Residual.SupplyAir.Rises(),
            Residual.SuctionLine.Stays(),
            Residual.CoilTemperature.Stays(),
            Residual.RestingAir.Rises(),
            Residual.ValveOpening.DoesNotFall(),
            Residual.CondensingTemperature.DoesNotFall()),
        new(
            Residual.SupplyAir.Falls(),
            Residual.SuctionLine.Stays(),
            Residual.CoilTemperature.Stays(),
            Residual.RestingAir.Falls(),
            Residual.ValveOpening.DoesNotRise()),
        new(
            Residual.RestingAir.Rises(),
            Residual.SuctionLine.Stays()),
        new(
            Residual.RestingAir.Falls(),
            Residual.SuctionLine.Stays()),
    ];
}
