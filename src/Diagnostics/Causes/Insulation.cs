using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>More heat comes in, in proportion to the difference across the walls, while the machine itself is sound.</summary>
internal sealed class Insulation() : Signature(Fault.Insulation, "wall_leakage", moderate: 0.48, severe: 0.9)
{
    public override string Advice => "Look for damaged or waterlogged panels, and check the door seals, the drains and the fresh-air vent.";

    public override IReadOnlyList<Pattern> Patterns { get; } = [new(0.22, 1.4, Residual.HeatLoad.Follows(Effects.WallKw, 950, 200))];

    // A day, so that it is not the sun.
    public override int LeastBlocks => 12;

    public override double Waste(double strength, Conditions at) => WasteOfLoad(strength * at[Condition.WallKw], at);
}
