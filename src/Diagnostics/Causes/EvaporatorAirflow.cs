using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// Less air takes the same cooling, so it leaves colder in proportion. With the compressor at rest the sensors still agree.
/// </summary>
internal sealed class EvaporatorAirflow() : Signature(Fault.EvaporatorAirflow, "evaporator_airflow", moderate: 0.28, severe: 0.45)
{
    private static readonly Shape FanKw = Shape.Of(Condition.EvaporatorFanKw);

    public override string Advice => "Check the evaporator fans, look for ice on the coil, and see that the cargo does not block the air.";

    // A fan that is throttled draws a little less, and one that has failed much less.
    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            0.07,
            2,
            Residual.AirDrop.Scales(1, 0.12),
            Residual.Suction.Follows(Effects.Load, -0.7, 1.5),
            Residual.Coil.Scales(-0.2, 0.3),
            Residual.Discharge.Shifts(0, 3),
            Residual.RestingAir.Follows(FanKw, 0.1, 0.3),
            Residual.RestingSuction.Shifts(0, 0.4),
            Residual.RestingPressure.Shifts(0, 0.5),
            Residual.Power.Follows(FanKw, -100, 300) with { Saturates = true },
            Residual.FanPower.Follows(FanKw, -100, 300) with { Saturates = true },
            Residual.HeatLoad.Follows(FanKw, 0, 300) with { Saturates = true })
        { Weight = 1.5 },
    ];

    public override double SizeOf(double strength) => ShareLost(strength);

    // The coil must be colder by about half of what the air's drop, some 2 K, has grown.
    public override double Waste(double strength, Conditions at) => WasteOfLift(strength, at);
}
