using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// A wrong suction pressure makes the twin expect the wrong flow, so valve, air and power are all off together.
/// </summary>
internal sealed class PressureSensor() : Signature(Fault.SensorPressure)
{
    public override string Advice => "Compare the suction pressure transmitter with a gauge.";

    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            Residual.ValveOpening.Falls(),
            Residual.SupplyAir.Rises(),
            Residual.Power.Falls(),
            Residual.DischargeTemperature.DoesNotFall()),
        new(
            Residual.ValveOpening.Rises(),
            Residual.SupplyAir.Falls(),
            Residual.Power.Rises()),
    ];
}
