using Reefer.Models.Faults;
using Reefer.Numerics;
using Reefer.Telemetry.Samples;

namespace Reefer.Models.Simulation;

/// <summary>
/// A simulated unit's sensors, which are all that anything outside learns of it. Tolerances, noise and lags are our estimates for
/// sensors of the usual grade.
/// </summary>
internal sealed class Instruments
{
    private const double AirLagS = 15;
    private const double PipeLagS = 8;
    private const double DischargeLagS = 45;
    private const double StagnantLagS = 600;

    // In still air the sensors, which sit in the unit's own compartment, stray this far towards the outside temperature.
    private const double StagnantStray = 0.03;

    private readonly Plant _plant;
    private readonly FaultSizes _faults;
    private readonly Sensor _supply, _return, _ambient, _suction, _discharge, _liquid, _coil, _cargo, _lowSide, _highSide, _power;
    private double _supplyC, _returnC, _suctionC, _dischargeC;

    public Instruments(Plant plant, FaultSizes faults, SeededRandom random, bool biased)
    {
        Sensor Fit(double tolerance, double noise, double resolution) =>
            new(random, biased ? random.Between(-tolerance, tolerance) : 0, noise, resolution);

        (_plant, _faults) = (plant, faults);
        _supply = Fit(0.15, 0.04, 0.05);
        _return = Fit(0.15, 0.04, 0.05);
        _cargo = Fit(0.15, 0.04, 0.05);
        _ambient = Fit(0.5, 0.1, 0.1);
        _suction = Fit(0.3, 0.08, 0.1);
        _liquid = Fit(0.3, 0.08, 0.1);
        _coil = Fit(0.3, 0.08, 0.1);
        _discharge = Fit(1, 0.2, 0.1);
        _lowSide = Fit(0.015, 0.004, 0.005);
        _highSide = Fit(0.08, 0.02, 0.01);
        _power = Fit(10, 8, 1);
        _supplyC = _returnC = _suctionC = plant.Box.AirC;
        _dischargeC = plant.AmbientC;
    }

    /// <summary>Lets the probes follow the plant through one step.</summary>
    public void Follow()
    {
        var (blowing, pumping) = (_plant.Actuators.EvaporatorFan > 0, _plant.Actuators.CompressorHz > 0);
        var stagnantC = double.Lerp(_plant.Box.AirC, _plant.AmbientC, StagnantStray);
        Approach(ref _supplyC, blowing ? _plant.SupplyC : stagnantC, blowing ? AirLagS : StagnantLagS);
        Approach(ref _returnC, blowing ? _plant.Box.AirC : stagnantC, blowing ? AirLagS : StagnantLagS);
        Approach(ref _suctionC, _plant.Circuit.SuctionC, PipeLagS);
        Approach(ref _dischargeC, pumping ? _plant.Circuit.Compressor.DischargeC : _plant.AmbientC, pumping ? DischargeLagS : StagnantLagS);
    }

    public Sample Read(DateTimeOffset time)
    {
        var (circuit, actuators) = (_plant.Circuit, _plant.Actuators);
        var suctionBar = (circuit.Evaporator.Tubes.Pressure / Units.PascalsPerBar) + _faults[Fault.SensorPressure];
        return new Sample(time)
        {
            [Channel.SupplyC] = _supply.Read(_supplyC + _faults[Fault.SensorSupply]),
            [Channel.ReturnC] = _return.Read(_returnC + _faults[Fault.SensorReturn]),
            [Channel.AmbientC] = _ambient.Read(_plant.AmbientC + _faults[Fault.SensorAmbient]),
            [Channel.SuctionC] = _suction.Read(_suctionC + _faults[Fault.SensorSuction]),
            [Channel.DischargeC] = _discharge.Read(_dischargeC),
            [Channel.LiquidC] = _liquid.Read(circuit.Receiver.TemperatureC),
            [Channel.EvaporatorC] = _coil.Read(circuit.Evaporator.WetMetalC),
            [Channel.Cargo1C] = _cargo.Read(_plant.Box.CargoC),
            [Channel.SuctionBar] = Math.Max(0, _lowSide.Read(suctionBar)),
            [Channel.DischargeBar] = Math.Max(0, _highSide.Read(circuit.DischargePa / Units.PascalsPerBar)),
            [Channel.PowerW] = Math.Max(0, _power.Read(_plant.PowerW)),
            [Channel.EnergyKwh] = _plant.DrawnJ / Units.JoulesPerKilowattHour,
            [Channel.CompressorHz] = actuators.CompressorHz,
            [Channel.ExpansionPct] = actuators.ExpansionPct,
            [Channel.EconomizerPct] = actuators.EconomizerPct,
            [Channel.HeaterPct] = actuators.HeaterPct,
            [Channel.CondenserFan] = actuators.CondenserFan,
            [Channel.EvaporatorFan] = actuators.EvaporatorFan,
            [Channel.Defrost] = 0,
            [Channel.Mains] = 1,
        };
    }

    private static void Approach(ref double probeC, double targetC, double lagS) => probeC += (targetC - probeC) * Plant.StepS / lagS;
}
