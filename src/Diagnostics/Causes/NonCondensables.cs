using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>Air adds its own pressure, at any load and at rest too. It reads as a hot condenser whose liquid is no warmer.</summary>
internal sealed class NonCondensables() : Signature(Fault.NonCondensables, "air_pressure_bar", moderate: 0.9, severe: 1.8)
{
    private static readonly Shape KPerBar = Shape.Of(Condition.DischargeKPerBar);

    public override string Advice =>
        "Let the unit rest and compare its pressure with the liquid's temperature. If it is higher, recover, evacuate and recharge.";

    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            0.25,
            4,
            Residual.Condenser.Follows(KPerBar, 1, 0.1),
            Residual.RestingCondenser.Follows(KPerBar, 1.1, 0.15),
            Residual.Liquid.Shifts(0, 0.4),
            Residual.AirDrop.Scales(0, 0.08)),
    ];

    public override double Waste(double strength, Conditions at) => WasteOfLift(strength * at[Condition.DischargeKPerBar], at);
}
