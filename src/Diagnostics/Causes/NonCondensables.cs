using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// Air adds its own pressure, which reads as a higher condensing temperature and as subcooling that is not there.
/// An overcharge looks the same, but a charge does not grow on a voyage.
/// </summary>
internal sealed class NonCondensables() : Signature(Fault.NonCondensables)
{
    public override string Advice =>
        "Let the unit rest and compare its pressure with the liquid's temperature. If it was just recharged, weigh the charge.";

    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            Residual.CondensingTemperature.Rises(),
            Residual.Subcooling.Rises()),
    ];
}
