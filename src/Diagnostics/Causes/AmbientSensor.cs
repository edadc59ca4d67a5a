using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// The condenser seems too hot for the reported air while its liquid is not subcooled to match, or the other way round.
/// </summary>
internal sealed class AmbientSensor() : Signature(Fault.SensorAmbient)
{
    public override string Advice =>
        "Compare the ambient sensor with a reference thermometer, and see that the condenser does not draw its own warm air.";

    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            Residual.CondensingTemperature.Rises(),
            Residual.Subcooling.Falls(),
            Residual.ValveOpening.Stays()),
        new(
            Residual.CondensingTemperature.Falls(),
            Residual.Subcooling.Rises()),
    ];
}
