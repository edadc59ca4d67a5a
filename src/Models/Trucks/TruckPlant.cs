using Reefer.Models.Components;
using Reefer.Models.Simulation;
using Reefer.Numerics.Integration;

namespace Reefer.Models.Trucks;

/// <summary>
/// The true state of a simulated truck: cycle, the box's air (Huang, equation 10) and a cargo of one lump, under the unit's own pressure
/// switches. No controller may see it.
/// </summary>
internal sealed class TruckPlant : IPlant
{
    private const int Air = MovingBoundaryCycle.States, Load = Air + 1, Drawn = Load + 1;

    // Our estimate. A switch that is still open then starts the wait again.
    private const double RestartDelayS = 120;

    private readonly TruckProfile _profile;
    private readonly MovingBoundaryCycle _cycle;
    private readonly NdfSolver _solver;
    private readonly double[] _state, _rates = new double[Drawn + 1];
    private readonly double _cargoJPerK, _cargoWPerK, _breathW;
    private double? _imposedW;
    private double _waitS;

    /// <param name="profile">It is taken as it is, without tolerances.</param>
    public TruckPlant(TruckProfile profile, Scenario scenario)
    {
        (_profile, _cycle, Surroundings) = (profile, new MovingBoundaryCycle(profile), new Surroundings(scenario.Weather.AmbientC(0)));
        _cargoJPerK = scenario.CargoKg * scenario.Cargo.SpecificHeat;
        _cargoWPerK = scenario.Cargo.AirWPerK * Math.Pow(scenario.CargoKg / Cargo.TypicalKg, 2 / 3.0);
        _breathW = scenario.Cargo.BreathWPerTonne * scenario.CargoKg / 1000;
        var (inC, outC) = (scenario.InitialC, Surroundings.AmbientC);
        _state = [.. MovingBoundaryCycle.AtRest(inC, outC), inC, inC, 0];
        _solver = MovingBoundaryCycle.Solver((state, rates) => Evaluate(state, rates), 1e-3, 1e-3, 10);
        _cycle.Hold(default);
        Flows = Evaluate(_state, _rates);
    }

    public Commands Actuators { get; private set; }

    public Surroundings Surroundings { get; private set; }

    public TruckFlows Flows { get; private set; }

    public int CompressorStarts { get; private set; }

    public double DrawnJ => _state[Drawn];

    public double CargoC => _state[Load];

    public double AirC => _state[Air];

    public double CoilC => _state[MovingBoundaryCycle.EvaporatorC];

    public double CoolingW => Flows.CoolingW;

    public double SupplyC => _cycle.Drives.EvaporatorFan is > 0 and var fan
        ? AirC - ((CoolingW - _profile.Evaporator.FanPowerW(fan)) / _profile.Evaporator.StreamWPerK(fan))
        : AirC;

    /// <param name="imposedW">As on a test rig: the whole heat load on the air, in place of walls, door and cargo.</param>
    public void Advance(in Commands asked, in Surroundings surroundings, double stepS, double? imposedW = null)
    {
        var compressor = _profile.Compressor;
        var isTripped = Flows.DischargePa > compressor.CutOutPa || Flows.SuctionPa < compressor.LowCutOutPa;
        _waitS = isTripped || surroundings.PowerCut ? RestartDelayS : _waitS - stepS;
        var drives = surroundings.PowerCut
            ? default
            : Drives.Of(asked) with { CompressorHz = _waitS > 0 ? 0 : compressor.Nearest(asked.CompressorHz) };
        CompressorStarts += drives.CompressorHz > 0 && Actuators.CompressorHz == 0 ? 1 : 0;
        (Actuators, Surroundings, _imposedW) = (drives.ToCommands(), surroundings, imposedW);
        _cycle.Hold(drives);
        try
        {
            _solver.Advance(_state, stepS);
        }
        catch (ArithmeticException failure)
        {
            throw new ArithmeticException(Plant.OutOfRange, failure);
        }

        Flows = Evaluate(_state, _rates);
    }

    private TruckFlows Evaluate(ReadOnlySpan<double> state, Span<double> rates)
    {
        var (box, outside) = (_profile.Box, Surroundings);
        var flows = _cycle.Evaluate(state, state[Air], outside.AmbientC, rates);
        var fromCargoW = _cargoWPerK * (state[Load] - state[Air]);
        var wallsW = box.WallWPerK * (outside.AmbientC + (outside.SunWPerM2 * Plant.SunKPerWPerM2) - state[Air]);
        var loadW = _imposedW ?? (wallsW + fromCargoW + (outside.DoorOpen ? box.DoorWPerK * (outside.AmbientC - state[Air]) : 0));
        rates[Air] = (loadW + _profile.Evaporator.FanPowerW(_cycle.Drives.EvaporatorFan) - flows.CoolingW) / box.AirJPerK;
        rates[Load] = (_breathW - fromCargoW) / _cargoJPerK;
        rates[Drawn] = outside.PowerCut ? 0 : flows.PowerW;
        return flows;
    }
}
