using Reefer.Models;
using Reefer.Models.Cycle;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.ModelFree.Study;

/// <summary>
/// The simulated container as a test rig for two loops. Its walls let in what the unit takes out at the case's point, as a calorimeter's
/// would, and its fans keep their speed. The sensors have their noise, lag and resolution, but no bias, which no controller could remove.
/// </summary>
internal sealed class LoopRig
{
    /// <summary>Above the unit's usual superheat, so that a reference can step down without flooding the coil.</summary>
    public const double SuperheatRoomK = 2.5;

    private const double LeastOpeningPct = 1;

    // Of the speed for each kelvin of superheat at a given cooling: the suction gas thins by as much.
    private const double SpeedPerK = 0.045;

    // The economizer opens with the main valve, a little short of what it could boil.
    private const double EconomizerFeed = 0.8;

    private readonly LoopCase _case;
    private readonly SteadyCycle _cycle;
    private readonly SimulatedUnit _unit;
    private readonly double _economizerShare;

    /// <param name="warmingK">By how much the outside air gets warmer, at <paramref name="warmsAtS"/>.</param>
    public LoopRig(LoopCase tested, double warmsAtS = 0, double warmingK = 0)
    {
        (_case, _cycle) = (tested, new SteadyCycle(tested.Unit));
        var point = _cycle.Settle(tested.Hz, 1, tested.EvaporatorFan, tested.AirC, tested.AmbientC);
        var walls = tested.Unit.Box with { WallWPerK = point.NetCoolingW / (tested.AmbientC - tested.AirC) };
        var weather = new Warming(tested.AmbientC, warmsAtS, warmingK);
        var scenario = new Scenario(DateTimeOffset.UnixEpoch, tested.AirC, weather) { Seed = tested.Seed };
        _unit = new SimulatedUnit(scenario with { Profile = tested.Unit with { Box = walls } });
        _economizerShare = EconomizerFeed * point.Flows.EconomizerOpening / point.Flows.ExpansionOpening;
        Point = new Pair(
            tested.AirC - (point.Flows.CoolingW / tested.Unit.Evaporator.AirStreamWPerK(tested.EvaporatorFan, tested.AirC)),
            _cycle.SuperheatK(point.Flows.CoolingW, tested.EvaporatorFan, tested.AirC) + SuperheatRoomK);
        Inputs = new Pair(Math.Log(100 * point.Flows.ExpansionOpening), Math.Log(tested.Hz) + (SpeedPerK * SuperheatRoomK));
    }

    public static double PeriodS => UnitController.Period.TotalSeconds;

    /// <summary>About where supply air and superheat settle under the first inputs.</summary>
    public Pair Point { get; }

    public Pair Inputs { get; private set; }

    /// <summary>The valve's opening in percent, and the speed in Hz.</summary>
    public Pair Actuators => new(Math.Exp(Inputs.Temperature), Math.Exp(Inputs.Superheat));

    /// <summary>For judging. It never reaches a controller.</summary>
    public Pair Truth => new(_unit.Truth.SupplyC, _unit.Truth.SuctionC - _cycle.Refrigerant.SaturationC(_unit.Truth.SuctionPa));

    public Pair Read()
    {
        var sample = _unit.Read();
        var boilingC = _cycle.Refrigerant.SaturationC(sample[Channel.SuctionBar]!.Value * Units.PascalsPerBar);
        return new Pair(sample[Channel.SupplyC]!.Value, sample[Channel.SuctionC]!.Value - boilingC);
    }

    /// <summary>Changes the inputs as far as their limits allow, and runs on.</summary>
    public void Advance(Pair move, double durationS)
    {
        var (wanted, compressor) = (Inputs + move, _case.Unit.Compressor);
        Inputs = new Pair(
            Math.Clamp(wanted.Temperature, Math.Log(LeastOpeningPct), Math.Log(100)),
            Math.Clamp(wanted.Superheat, Math.Log(compressor.MinimumHz), Math.Log(compressor.MaximumHz)));
        var (openingPct, hz) = Actuators;
        _unit.Apply(new Commands(hz, openingPct, _economizerShare * openingPct, CondenserFan: 1, _case.EvaporatorFan, HeaterPct: 0));
        _unit.AdvanceTo(_unit.Time.AddSeconds(durationS));
    }

    private sealed record Warming(double FirstC, double AtS, double ByK) : IWeather
    {
        public double AmbientC(double elapsedS) => FirstC + (elapsedS >= AtS ? ByK : 0);

        public Position? PositionAt(double elapsedS) => null;
    }
}
