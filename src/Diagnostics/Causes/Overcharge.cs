using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// Liquid backs up into the condenser and takes surface from it. The pressure rises with the load, while the liquid, which lies longer
/// in the coil, leaves colder; or, with a receiver behind the coil, hardly warmer.
/// </summary>
internal sealed class Overcharge() : Signature(Fault.Overcharge, "charge_gained", moderate: 0.33, severe: 0.48)
{
    public override string Advice => "Recover the charge and weigh it. Ask whether the unit was topped up of late.";

    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            0.08,
            2,
            Residual.Condenser.Scales(1, 0.2),
            Residual.Liquid.Scales(-1, 0.7) with { Saturates = true },
            Residual.RestingCondenser.Scales(1, 0.7))
        { Weight = 0.3 },
        new(0.08, 2, Residual.Condenser.Scales(1, 0.2), Residual.Liquid.Scales(0.3, 0.25), Residual.RestingCondenser.Scales(1, 0.7))
        { Weight = 0.5 },

        // A unit whose receiver ran low first regains its subcooling, at the same pressure.
        new(0.06, 0.2, Residual.Liquid.Scales(-4, 1.2), Residual.Valve.Shifts(-0.1, 0.3)) { Weight = 0.2 },
    ];

    // As with a leak, the receiver takes up the first of it.
    public override double SizeOf(double strength) => (0.25 * Math.Clamp(strength / 0.1, -1, 1)) + (0.4 * ShareLost(strength));

    public override double Waste(double strength, Conditions at) => WasteOfLift(at[Condition.ApproachK] * ShareLost(strength), at);
}
