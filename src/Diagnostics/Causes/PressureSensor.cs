using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// A wrong suction pressure makes the twin expect the wrong flow, much as a worn compressor does. But the coil's own sensor, the
/// resting evaporator and the power all contradict the pressure.
/// </summary>
internal sealed class PressureSensor() : Signature(Fault.SensorPressure, "suction_offset_bar", moderate: 0.15, severe: 0.3)
{
    private static readonly Shape KPerBar = Shape.Of(Condition.SuctionKPerBar);
    private static readonly Shape OfFlow = Shape.ShareTimes(Condition.CoolingPerBar);

    public override string Advice => "Compare the suction pressure transmitter with a gauge.";

    public override IReadOnlyList<Pattern> Patterns { get; } = new Pattern(
        0.05,
        0.8,
        Residual.Coil.Follows(KPerBar, -1, 0.3),
        Residual.RestingPressure.Follows(KPerBar, 0.9, 0.2),
        Residual.Valve.Follows(Shape.Of(Condition.CoolingPerBar), -1.1, 0.25),
        Residual.AirDrop.Follows(OfFlow, -1, 0.25),
        Residual.Condenser.Follows(OfFlow, -0.8, 0.3),
        Residual.Power.Follows(Shape.Of(Condition.PowerPerBar, Condition.CompressorKw), -1000, 300),
        Residual.Discharge.Follows(OfFlow, 0.3, 0.3),
        Residual.Liquid.Follows(OfFlow, -0.8, 0.7),
        Residual.Suction.Follows(KPerBar, 0, 0.3),
        Residual.RestingCondenser.Follows(OfFlow, -0.8, 0.5),
        Residual.HeatLoad.Follows(Shape.Of(Condition.CoolingPerBar, Condition.MeanCoolingKw), 1000, 450)).EitherWay();

    public override double Waste(double strength, Conditions at) => 0;
}
