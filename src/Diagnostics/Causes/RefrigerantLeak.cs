using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// Subcooling goes first. Then the receiver lets vapour into the liquid line, so the valve opens further and each kilogram cools less.
/// </summary>
internal sealed class RefrigerantLeak() : Signature(Fault.RefrigerantLeak)
{
    public override string Advice => "Look at the receiver's sight glass, find the leak, and recharge by weight.";

    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            Residual.Subcooling.Falls(),
            Residual.CondensingTemperature.DoesNotRise(),
            Residual.ValveOpening.DoesNotFall(),
            Residual.CoilTemperature.Stays()),
        new(
            Residual.ValveOpening.Rises(),
            Residual.Subcooling.Falls(),
            Residual.SupplyAir.DoesNotFall()),
        new(
            Residual.ValveOpening.Rises(),
            Residual.SupplyAir.Rises(),
            Residual.Subcooling.DoesNotRise()),
    ];
}
