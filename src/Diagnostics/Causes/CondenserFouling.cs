using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// The condenser runs hotter for the same heat, and the liquid is subcooled as far as that heat explains.
/// A failing condenser fan looks the same.
/// </summary>
internal sealed class CondenserFouling() : Signature(Fault.CondenserFouling)
{
    public override string Advice => "Clean the condenser coil, and check that its fan turns freely and at full speed.";

    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            Residual.CondensingTemperature.Rises(),
            Residual.Subcooling.Stays()),
    ];
}
