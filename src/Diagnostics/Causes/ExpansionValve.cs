using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// A restricted valve must open further for the same flow, though the liquid that reaches it is sound.
/// Once it is fully open, the evaporator starves.
/// </summary>
internal sealed class ExpansionValve() : Signature(Fault.ExpansionValve)
{
    public override string Advice => "Check the expansion valve's coil and orifice, and the filter drier before it.";

    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            Residual.ValveOpening.Rises(),
            Residual.Subcooling.DoesNotFall(),
            Residual.SupplyAir.Stays(),
            Residual.Power.DoesNotRise()),
        new(
            Residual.ValveOpening.Rises(),
            Residual.Superheat.Rises(),
            Residual.Subcooling.DoesNotFall()),
    ];
}
