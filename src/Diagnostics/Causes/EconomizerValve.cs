using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// Without the economizer each kilogram cools less, and the second stage has less to pump and the condenser less to give off.
/// On chilled cargo the economizer does so little that its loss does not show.
/// </summary>
internal sealed class EconomizerValve() : Signature(Fault.EconomizerValve)
{
    public override string Advice => "Check the economizer valve's coil and orifice.";

    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            Residual.SupplyAir.Rises(),
            Residual.CondensingTemperature.Falls(),
            Residual.ValveOpening.Stays(),
            Residual.Power.DoesNotRise()),
    ];
}
