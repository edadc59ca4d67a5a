using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// A worn compressor moves less gas for the same power, so the valve closes in and the air is cooled less.
/// </summary>
internal sealed class CompressorWear() : Signature(Fault.CompressorWear)
{
    public override string Advice => "Test the compressor's pumping, and inspect its valve plates.";

    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            Residual.ValveOpening.Falls(),
            Residual.SupplyAir.DoesNotFall(),
            Residual.CoilTemperature.DoesNotFall(),
            Residual.Power.DoesNotFall()),
    ];
}
