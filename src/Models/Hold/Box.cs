using Reefer.Models.Components;
using Reefer.Models.Faults;
using Reefer.Models.Refrigerants;
using Reefer.Models.Systems;

namespace Reefer.Models.Hold;

/// <summary>
/// The hold's air and floor behind the insulation (Sørensen, equations C.70, C.71 and C.73 to C.77), and the water in the air.
/// The air is well mixed, so it returns to the unit at its own temperature.
/// </summary>
internal sealed class Box : Component
{
    // Estimate of the time in which air that is more than saturated drops the excess, as mist or rime.
    private const double MistS = 20;

    private readonly BoxDesign _design;
    private readonly FaultSizes _faults;
    private readonly double _airKg;

    /// <param name="initialSaturation">The air's relative humidity, from 0 to 1.</param>
    public Box(BoxDesign design, FaultSizes faults, double initialC, double initialSaturation)
        : base("box")
    {
        (_design, _faults, _airKg) = (design, faults, design.AirJPerK / MoistAir.SpecificHeat);
        var waterKg = initialSaturation * MoistAir.SaturationHumidity(initialC) * _airKg;
        Declare(
            StateInfo.Temperature("air_c", initialC, design.AirJPerK),
            StateInfo.Temperature("floor_c", initialC, design.FloorJPerK),
            new StateInfo("water_kg", "kg", 0.04, waterKg) { JoulesPerUnit = MoistAir.EvaporationJPerKg });
        Air = Offer<Air>("air");
        Outside = Sending<Air>("outside");
        LongestStepS = design.AirJPerK / design.FloorWPerK / 2;
    }

    public Air Air { get; }

    public Port<Air> Outside { get; }

    public double FloorC { get; private set; }

    public override void Publish(ReadOnlySpan<double> state) =>
        (Air.TemperatureC, FloorC, Air.Humidity) = (state[0], state[1], state[2] / _airKg);

    public override void Evaluate(ReadOnlySpan<double> state, Span<double> rates)
    {
        var (airC, outside) = (state[0], Outside.At);
        var wallWPerK = _design.WallWPerK * (1 + _faults[Fault.Insulation]);
        var outsideToAirW = wallWPerK * (1 - _design.FloorShare) * (outside.TemperatureC + outside.SunK - airC);
        var outsideToFloorW = wallWPerK * _design.FloorShare * (outside.TemperatureC - FloorC);
        var floorToAirW = _design.FloorWPerK * (FloorC - airC);
        var mist = state[2] > 0 ? double.MaxNative(state[2] - (_airKg * MoistAir.SaturationHumidity(airC)), 0) / MistS : 0;

        // The excess settles on the cold metal around it, which takes its latent heat.
        rates[2] = Air.Inflow.MassFlow - mist;
        var sensibleW = Air.Inflow.EnthalpyFlow - (Air.Inflow.MassFlow * MoistAir.EvaporationJPerKg);
        rates[0] = (outsideToAirW + floorToAirW + sensibleW) / _design.AirJPerK;
        rates[1] = (outsideToFloorW - floorToAirW + (mist * MoistAir.EvaporationJPerKg)) / _design.FloorJPerK;
        Outside.Sent = Flow.Power(-outsideToAirW - outsideToFloorW);
    }
}
