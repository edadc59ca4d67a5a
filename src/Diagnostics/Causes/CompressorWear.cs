using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// A worn compressor moves less gas for about the same power, and heats it more. The valve closes in, and everything that follows the
/// flow falls short of what the speed promises.
/// </summary>
internal sealed class CompressorWear() : Signature(Fault.CompressorWear, "compressor_efficiency", moderate: 0.16, severe: 0.28)
{
    public override string Advice => "Test the compressor's pumping, and inspect its valve plates.";

    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            0.06,
            0.6,
            Residual.Valve.Shifts(-1.15, 0.2),
            Residual.AirDrop.Scales(-1.05, 0.25),
            Residual.Condenser.Scales(-0.7, 0.3),
            Residual.Discharge.Scales(0.9, 0.6),
            Residual.Liquid.Scales(-0.7, 0.5),
            Residual.Coil.Scales(-0.2, 0.5),
            Residual.Suction.Follows(Effects.Load, 0.5, 1.5),
            Residual.Power.Follows(Effects.CompressorKw, 0, 250),
            Residual.RestingCondenser.Scales(-0.7, 0.5),
            Residual.HeatLoad.Follows(Effects.MeanCoolingKw, 1000, 450)),
    ];

    public override double Waste(double strength, Conditions at) => strength / Math.Max(1 - strength, 0.3);
}
