using Reefer.Models.Faults;
using Reefer.Models.Hold;
using Reefer.Numerics;
using Reefer.Telemetry.Samples;

namespace Reefer.Models.Simulation;

/// <summary>A simulated unit's sensors, which are all that anything outside learns of it. Their lags are our estimates.</summary>
internal sealed class Instruments
{
    private const double AirLagS = 15;
    private const double DischargeLagS = 45;
    private const double StagnantLagS = 600;

    // In still air the sensors, which sit in the unit's own compartment, stray this far towards the outside temperature.
    private const double StagnantStray = 0.03;

    // The return sensor sits above the coil, and in a defrost it is reached by this share of the coil's warmth.
    private const double DefrostStray = 0.4;

    private readonly Plant _plant;
    private readonly FaultSizes _faults;
    private readonly Sensor _supply, _return, _ambient, _suction, _discharge, _liquid, _coil, _cargo, _lowSide, _highSide, _power;
    private readonly Sensor? _humidity;
    private double _supplyC, _returnC, _dischargeC;

    public Instruments(Plant plant, FaultSizes faults, SeededRandom random, bool biased)
    {
        var kit = new SensorKit(random, biased);
        (_plant, _faults) = (plant, faults);
        _supply = kit.InHold();
        _return = kit.InHold();
        _cargo = kit.InHold();
        _ambient = kit.Ambient();
        _suction = kit.OnPipe();
        _liquid = kit.OnPipe();
        _coil = kit.OnPipe();
        _discharge = kit.DischargeGas();
        _lowSide = kit.SuctionBar();
        _highSide = kit.DischargeBar();
        _power = kit.PowerW();
        _humidity = plant.Parts.Box.Air.Humidity > 0 ? kit.HumidityPct() : null;
        _supplyC = _returnC = plant.AirC;
        _dischargeC = plant.Surroundings.AmbientC;
    }

    /// <summary>Lets the probes follow the plant through one step.</summary>
    public void Follow(double stepS)
    {
        var (blowing, pumping) = (_plant.Actuators.EvaporatorFan > 0, _plant.Actuators.CompressorHz > 0);
        var ambientC = _plant.Surroundings.AmbientC;
        var stagnantC = double.Lerp(_plant.AirC, ambientC, StagnantStray);
        var airShare = Share(stepS, blowing ? AirLagS : StagnantLagS);
        _supplyC = double.Lerp(_supplyC, blowing ? _plant.SupplyC : stagnantC, airShare);
        _returnC = _plant.IsDefrosting
            ? double.Lerp(_returnC, double.Lerp(_plant.AirC, _plant.CoilC, DefrostStray), Share(stepS, DischargeLagS))
            : double.Lerp(_returnC, blowing ? _plant.AirC : stagnantC, airShare);
        var pipeShare = Share(stepS, pumping ? DischargeLagS : StagnantLagS);
        _dischargeC = double.Lerp(_dischargeC, pumping ? _plant.DischargeC : ambientC, pipeShare);
    }

    public Sample Read(DateTimeOffset time)
    {
        var (actuators, surroundings, air) = (_plant.Actuators, _plant.Surroundings, _plant.Parts.Box.Air);
        var suctionBar = (_plant.SuctionPa / Units.PascalsPerBar) + _faults[Fault.SensorPressure];
        return new Sample(time)
        {
            [Channel.SupplyC] = _supply.Read(_supplyC + _faults[Fault.SensorSupply]),
            [Channel.ReturnC] = _return.Read(_returnC + _faults[Fault.SensorReturn]),
            [Channel.AmbientC] = _ambient.Read(surroundings.AmbientC + _faults[Fault.SensorAmbient]),
            [Channel.SuctionC] = _suction.Read(_plant.SuctionC + _faults[Fault.SensorSuction]),
            [Channel.DischargeC] = _discharge.Read(_dischargeC),
            [Channel.LiquidC] = _liquid.Read(_plant.LiquidC),
            [Channel.EvaporatorC] = _coil.Read(_plant.CoilC),
            [Channel.Cargo1C] = _cargo.Read(_plant.Parts.Load.CoreC),
            [Channel.SuctionBar] = Math.Max(0, _lowSide.Read(suctionBar)),
            [Channel.DischargeBar] = Math.Max(0, _highSide.Read(_plant.DischargePa / Units.PascalsPerBar)),
            [Channel.PowerW] = surroundings.PowerCut ? 0 : Math.Max(0, _power.Read(_plant.PowerW)),
            [Channel.EnergyKwh] = _plant.DrawnJ / Units.JoulesPerKilowattHour,
            [Channel.CompressorHz] = actuators.CompressorHz,
            [Channel.ExpansionPct] = actuators.ExpansionPct,
            [Channel.EconomizerPct] = actuators.EconomizerPct,
            [Channel.HeaterPct] = actuators.HeaterPct,
            [Channel.CondenserFan] = actuators.CondenserFan,
            [Channel.EvaporatorFan] = actuators.EvaporatorFan,
            [Channel.Defrost] = _plant.IsDefrosting ? 1 : 0,
            [Channel.Mains] = surroundings.PowerCut ? 0 : 1,
            [Channel.Door] = surroundings.DoorOpen ? 1 : 0,
            [Channel.HumidityPct] = _humidity?.Read(100 * air.Humidity / MoistAir.SaturationHumidity(air.TemperatureC)) is { } pct
                ? Math.Clamp(pct, 0, 100)
                : null,
        };
    }

    // How far a first-order lag gets in a step, by the trapezoidal rule.
    private static double Share(double stepS, double lagS) => stepS / (lagS + (stepS / 2));
}
