using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>The condenser runs hotter in proportion to its heat, and so does the liquid that leaves it.</summary>
internal sealed class CondenserFouling() : Signature(Fault.CondenserFouling, "condenser_conductance", moderate: 0.28, severe: 0.45)
{
    public override string Advice => "Clean the condenser coil, and check that its fan turns freely and at full speed.";

    public override IReadOnlyList<Pattern> Patterns { get; } = [new(0.1, 2.5, LessAir) { Weight = 2 }];

    /// <summary>The air side is most of a condenser's resistance.</summary>
    public static Effect[] LessAir =>
    [
        Residual.Condenser.Scales(0.7, 0.12),
        Residual.Liquid.Scales(0.85, 0.35),
        Residual.RestingCondenser.Scales(1, 0.4),
    ];

    public override double SizeOf(double strength) => ShareLost(strength);

    public override double Waste(double strength, Conditions at) => WasteOfLift(at[Condition.ApproachK] * ShareLost(0.7 * strength), at);
}
