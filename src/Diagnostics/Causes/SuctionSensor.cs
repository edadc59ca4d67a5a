using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// The suction line disagrees with the return air, which the supply air bears out. The valve then holds the wrong superheat, and a
/// sensor that reads high can make it flood the coil.
/// </summary>
internal sealed class SuctionSensor() : Signature(Fault.SensorSuction, "suction_offset_k", moderate: 1.15, severe: 2.25)
{
    public override string Advice =>
        "Check that the suction line's sensor is clamped and insulated, and compare it with a reference thermometer.";

    public override IReadOnlyList<Pattern> Patterns { get; } = new Pattern(
        0.45,
        6,
        Residual.RestingSuction.Shifts(1, 0.1),
        Residual.Suction.Shifts(0.9, 0.25),
        Residual.Coil.Shifts(0, 0.3),
        Residual.Liquid.Scales(0, 0.1),
        Residual.Valve.Shifts(0, 0.02),
        Residual.Discharge.Shifts(0, 1)).EitherWay();

    public override double Waste(double strength, Conditions at) => 0;
}
