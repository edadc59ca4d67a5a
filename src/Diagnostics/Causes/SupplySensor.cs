using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>The supply air disagrees with the return air by the same amount at any load, and at rest too.</summary>
internal sealed class SupplySensor() : Signature(Fault.SensorSupply, "supply_offset_k", moderate: 1.15, severe: 2.25)
{
    public override string Advice => "Compare the supply air sensor with a reference thermometer, and replace it if it is off.";

    // Where it is the controlling sensor, the cargo is driven to another temperature, which takes or gives heat for days.
    public override IReadOnlyList<Pattern> Patterns { get; } = new Pattern(
        0.35,
        6,
        Residual.AirDrop.Shifts(-1, 0.08),
        Residual.RestingAir.Shifts(1, 0.08),
        Residual.HeatLoad.Shifts(0, 150)).EitherWay();

    public override double Waste(double strength, Conditions at) => 0;
}
