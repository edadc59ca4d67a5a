using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>The supply air, the suction line and the resting evaporator all disagree with the return air, by the same amount.</summary>
internal sealed class ReturnSensor() : Signature(Fault.SensorReturn, "return_offset_k", moderate: 1.15, severe: 2.25)
{
    public override string Advice => "Compare the return air sensor with a reference thermometer, and replace it if it is off.";

    public override IReadOnlyList<Pattern> Patterns { get; } = new Pattern(
        0.35,
        6,
        Residual.AirDrop.Shifts(1, 0.1),
        Residual.Suction.Shifts(-1, 0.12),
        Residual.RestingAir.Shifts(-1, 0.08),
        Residual.RestingSuction.Shifts(-1, 0.1),
        Residual.RestingPressure.Shifts(-1, 0.12),
        Residual.Coil.Scales(0, 0.2),
        Residual.HeatLoad.Shifts(0, 300)).EitherWay();

    public override double Waste(double strength, Conditions at) => 0;
}
