using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// The condenser and its liquid both seem off by the same amount at any load, and the walls seem to let in the wrong heat.
/// </summary>
internal sealed class AmbientSensor() : Signature(Fault.SensorAmbient, "ambient_offset_k", moderate: 2.25, severe: 4.5)
{
    public override string Advice =>
        "Compare the ambient sensor with a reference thermometer, and see that the condenser does not draw its own warm air.";

    public override IReadOnlyList<Pattern> Patterns { get; } = new Pattern(
        1,
        8,
        Residual.Condenser.Shifts(-1, 0.08),
        Residual.Liquid.Shifts(-1, 0.08),
        Residual.RestingCondenser.Shifts(-1, 0.1),
        Residual.HeatLoad.Shifts(-45, 25))
    { Weight = 0.6 }.EitherWay();

    public override double Waste(double strength, Conditions at) => 0;
}
