using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// A wrong suction pressure makes the twin expect the wrong flow through the valve, and the coil's own sensor contradicts it.
/// </summary>
internal sealed class PressureSensor() : Signature(Fault.SensorPressure)
{
    public override string Advice => "Compare the suction pressure transmitter with a gauge.";

    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            Residual.ValveOpening.Falls(),
            Residual.CoilTemperature.Falls(),
            Residual.SupplyAir.DoesNotFall(),
            Residual.Power.DoesNotRise()),
        new(
            Residual.ValveOpening.Rises(),
            Residual.CoilTemperature.Rises(),
            Residual.SupplyAir.DoesNotRise(),
            Residual.Power.DoesNotFall()),
    ];
}
