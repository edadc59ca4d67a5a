using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// A worn compressor moves less gas for the same power: the valve closes in, the air is cooled less, and the discharge is hotter.
/// </summary>
internal sealed class CompressorWear() : Signature(Fault.CompressorWear)
{
    public override string Advice => "Test the compressor's pumping, and inspect its valve plates.";

    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            Residual.ValveOpening.Falls(),
            Residual.SupplyAir.Rises(),
            Residual.Power.DoesNotFall(),
            Residual.CoilTemperature.DoesNotFall(),
            Residual.DischargeTemperature.DoesNotFall()),
    ];
}
