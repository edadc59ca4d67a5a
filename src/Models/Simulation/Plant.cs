using Reefer.Models.Faults;
using Reefer.Models.Hold;
using Reefer.Models.Systems;

namespace Reefer.Models.Simulation;

/// <summary>
/// The true state of a simulated container, under the unit's own defrost and protections. No controller or detector may see it.
/// </summary>
internal sealed class Plant : IPlant
{
    /// <summary>The unit's own logic looks at its switches at least this often.</summary>
    public const double LogicPeriodS = 5;

    // Estimate for a weathered white box: 0.35 of the sun absorbed, on 0.4 of the skin, against 17 W/(m² K) to the wind.
    public const double SunKPerWPerM2 = 0.35 * 0.4 / 17;

    public const string OutOfRange = "The simulated unit has left the range of its model. Check the profile's values against one another.";

    private readonly Protections _protections;
    private readonly DefrostTimer _defrost;
    private readonly double[] _rates;

    /// <param name="scenario">Its profile and cargo are taken as they are, without tolerances.</param>
    public Plant(Scenario scenario, FaultSizes faults)
    {
        Parts = new Parts(scenario, faults);
        Solver = new MultiRateSolver(System);
        _protections = new Protections(scenario.Profile.Compressor);
        _defrost = new DefrostTimer(scenario.DefrostEveryH * Units.SecondsPerHour);
        _rates = new double[System.State.Length];
        Hold(default, new Surroundings(scenario.Weather.AmbientC(0)));
        Refresh();
    }

    public Parts Parts { get; }

    public ComponentSystem System => Parts.System;

    public ISystemSolver Solver { get; set; }

    public Commands Actuators { get; private set; }

    public Surroundings Surroundings { get; private set; }

    public bool IsDefrosting => _defrost.IsActive;

    /// <summary>The protection that holds the compressor or the heater off.</summary>
    public Trip Tripped => _protections.Tripped;

    public int CompressorStarts { get; private set; }

    public double AirC => Parts.Box.Air.TemperatureC;

    /// <summary>The mean of surface and core, by mass.</summary>
    public double CargoC => Parts.Load.MeanC;

    public double SupplyC => Parts.Evaporator.LeavingC + Parts.Heater.RiseK;

    public double CoolingW => -Parts.Evaporator.Hold.Sent.EnthalpyFlow;

    public double SuctionC => Parts.Evaporator.OutletC;

    public double DischargeC => Parts.SecondStage.OutletC;

    public double LiquidC => Parts.Receiver.Pool.TemperatureC;

    public double CoilC => Parts.Evaporator.Fins.WetC;

    public double SuctionPa => Parts.Evaporator.Tubes.Pressure;

    public double DischargePa => Parts.Condenser.Inlet.Pressure;

    public double PowerW => Parts.Outside.PowerW;

    public double DrawnJ => Parts.Outside.DrawnJ;

    public void Advance(in Commands asked, in Surroundings surroundings, double durationS)
    {
        for (var leftS = durationS; leftS > 0; leftS -= LogicPeriodS)
        {
            var stepS = Math.Min(leftS, LogicPeriodS);
            var wanted = _defrost.Override(asked, this, surroundings.PowerCut, stepS);
            var allowed = _protections.Allow(wanted, this, surroundings.PowerCut, stepS);
            CompressorStarts += allowed.CompressorHz > 0 && Actuators.CompressorHz == 0 ? 1 : 0;
            Hold(allowed, surroundings);
            Solver.Advance(stepS);
        }

        if (!double.IsFinite(AirC + SuctionPa + DischargePa))
        {
            throw new ArithmeticException(OutOfRange);
        }
    }

    /// <summary>Sets the system's inputs as given, past the unit's own logic.</summary>
    public void Hold(in Commands actuators, in Surroundings surroundings)
    {
        (Actuators, Surroundings) = (actuators, surroundings);
        var outside = Parts.Outside;
        (outside.CompressorHz.Value, outside.HeaterPct.Value) = (actuators.CompressorHz, actuators.HeaterPct);
        (outside.ExpansionPct.Value, outside.EconomizerPct.Value) = (actuators.ExpansionPct, actuators.EconomizerPct);
        (outside.CondenserFan.Value, outside.EvaporatorFan.Value) = (actuators.CondenserFan, actuators.EvaporatorFan);
        (outside.Door.Value, outside.IsPowered) = (surroundings.DoorOpen ? 1 : 0, !surroundings.PowerCut);
        (outside.Air.TemperatureC, outside.Air.SunK) = (surroundings.AmbientC, surroundings.SunWPerM2 * SunKPerWPerM2);
        outside.Air.Humidity = surroundings.HumidityPct / 100 * MoistAir.SaturationHumidity(surroundings.AmbientC);
    }

    /// <summary>
    /// Works out the supply air, the discharge temperature and the power from the present state and inputs.
    /// Without this they are as the solver last evaluated them, up to a step ago.
    /// </summary>
    public void Refresh() => System.Rates(System.State, _rates);
}
