using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// Subcooling goes first: the liquid leaves as warm as it condensed, and a condenser that held liquid gains surface. Then vapour gets
/// into the liquid line, so the valve opens further, and each kilogram cools less.
/// </summary>
internal sealed class RefrigerantLeak() : Signature(Fault.RefrigerantLeak, "charge_lost", moderate: 0.38, severe: 0.52)
{
    public override string Advice => "Look at the receiver's sight glass, find the leak, and recharge by weight.";

    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            0.12,
            2,
            Residual.Valve.Shifts(1, 0.15),
            Residual.Liquid.Scales(1.5, 1.2) with { Saturates = true },
            Residual.AirDrop.Scales(-0.12, 0.15),
            Residual.Condenser.Scales(-0.08, 0.15),
            Residual.Power.Follows(Effects.CompressorKw, -30, 60),
            Residual.Discharge.Scales(0.05, 0.15),
            Residual.Coil.Scales(0, 0.4),
            Residual.Suction.Follows(Effects.Load, 0, 0.3),
            Residual.RestingCondenser.Scales(0, 0.4),
            Residual.RestingPressure.Shifts(0, 1),
            Residual.HeatLoad.Follows(Effects.MeanCoolingKw, 100, 200)),
        new(0.05, 0.3, Residual.Liquid.Scales(4, 1.2), Residual.Valve.Shifts(0.2, 0.4), Residual.RestingCondenser.Scales(0, 1))
        { Weight = 0.5 },
        new(0.05, 0.3, Residual.Condenser.Scales(-1, 0.3), Residual.Liquid.Scales(0.5, 0.8)) { Weight = 0.3, Needs = Residual.Liquid },
    ];

    // A receiver hides the first quarter of the charge or so. What is lost beyond that can be told only roughly.
    public override double SizeOf(double strength) => (0.25 * Math.Clamp(strength / 0.1, -1, 1)) + (0.5 * ShareLost(strength));

    public override double Waste(double strength, Conditions at) => 0.15 * strength;
}
