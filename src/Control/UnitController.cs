using Reefer.Control.Ambient;
using Reefer.Control.Baselines;
using Reefer.Control.Defrost;
using Reefer.Control.Loops;
using Reefer.Control.Observation;
using Reefer.Control.Planning;
using Reefer.Control.SelfTests;
using Reefer.Control.Sensors;
using Reefer.Models.Components;
using Reefer.Models.Cycle;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Numerics.Optimization;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Control;

/// <summary>
/// Readings in, commands out: the observer, then the planner or the PI loop, then the inner loops (Sørensen, figure D.8).
/// </summary>
internal sealed class UnitController
{
    // The air sensors need this long in moving air before they tell of the hold.
    private const double SensorsFlushedS = 75;

    // The planner hands over to the PI loop when the air is this far from the set point, and takes over again when it is back.
    private const double FarK = 3.5, BackK = 0.5;
    private const double MissingSensorPatienceS = 120;

    // A longer pause between two steps is a clock that jumped, or an agent that was held up; the loops must not integrate over it.
    private const double LongestStepS = 30;

    private readonly UnitProfile _profile;
    private readonly HoldModel _hold;
    private readonly InnerLoops _inner;
    private readonly TemperatureLoop _pi;
    private readonly PulsedControl? _pulsed;
    private readonly AmbientPredictor _ambient;
    private readonly DemandDefrost _defrost;
    private readonly NoticeBoard _notices = new();
    private readonly SensorGuard _sensors;
    private readonly RecedingPlan? _plan;
    private HoldObserver? _observer;
    private DateTimeOffset? _lastTime;
    private Commands _commands;
    private double _ambientC = 25;
    private double _blowingS;
    private double _returnMissingS;
    private bool _isFar;

    /// <param name="solver">For the planner; our own unless given.</param>
    public UnitController(UnitProfile profile, ControllerKind kind, double setpointC, IMixedIntegerSolver? solver = null)
    {
        var cycle = new SteadyCycle(profile);
        (_profile, SetpointC) = (profile, setpointC);
        _hold = new HoldModel(profile.Box, Cargo.OfMass(Cargo.TypicalKg));
        _inner = new InnerLoops(cycle);
        _sensors = new SensorGuard(cycle, _notices);
        (_ambient, _defrost) = (new AmbientPredictor(_notices), new DemandDefrost(profile, _notices));
        _pi = new TemperatureLoop(profile);
        _pulsed = kind == ControllerKind.Pulsed ? new PulsedControl(cycle) : null;
        _plan = kind is ControllerKind.Pi or ControllerKind.Pulsed
            ? null
            : new RecedingPlan(new MixedIntegerPlanner(cycle, _hold, solver ?? new BranchAndBound()), _ambient, kind == ControllerKind.Mpc);
    }

    /// <summary>How often <see cref="Step"/> is to be called.</summary>
    public static TimeSpan Period { get; } = TimeSpan.FromSeconds(5);

    public Goal Goal { get; set; }

    /// <summary>Setting it gives the usual goal for that temperature.</summary>
    public double SetpointC { get => Goal.SetpointC; set => Goal = new Goal(value); }

    public PriceSignal? Prices { get; set; }

    public IReadOnlyList<PowerCut> PowerCuts { get; set; } = [];

    /// <summary>While it runs, it takes the place of the planner and the PI loop.</summary>
    public SelfTestRun? SelfTest { get; set; }

    /// <summary>Heat capacity and heat transfer, as the observer takes them; null until the return air has been measured.</summary>
    public Cargo? CargoEstimate => _observer is null ? null : Cargo.OfMass(Cargo.TypicalKg);

    public Forecast? Forecast { get => _ambient.Forecast; set => _ambient.Forecast = value; }

    /// <summary>Null until the return air has been measured.</summary>
    public double? CargoEstimateC => _observer?.State.CargoC;

    public double CoolingRequestW { get; private set; }

    /// <summary>Why the PI loop stands in for the planner; null while it does not, and for chilled cargo, which is never planned.</summary>
    public string? FallbackReason { get; private set; }

    /// <summary>The problems that the controller works around now. It is the same instance until they change.</summary>
    public IReadOnlyList<Notice> Notices => _notices.Standing;

    /// <inheritdoc cref="SensorGuard.AirDoubtK"/>
    public double AirDoubtK => _sensors.AirDoubtK;

    public int PlansOnForecast => _plan?.PlansOnForecast ?? 0;

    public Commands Step(in Sample raw)
    {
        var stepS = Math.Clamp((raw.Time - (_lastTime ?? raw.Time)).TotalSeconds, 0, LongestStepS);
        _lastTime = raw.Time;
        var readings = _sensors.Screen(raw, _commands, _inner.DeliveredW, stepS);
        Observe(readings, stepS);

        var airC = _observer?.AirC ?? SetpointC;
        var testing = SelfTest?.Step(readings, Goal, PowerCuts);
        if (readings[Channel.Defrost] == 1 || readings[Channel.Mains] == 0)
        {
            // The unit does not listen, and its air sensors do not tell of the hold. The loops wait, and start afresh afterwards.
            CoolingRequestW = 0;
            return _commands = _inner.Step(new Demand(0, EvaporatorFan: 1), readings, airC, _ambientC, stepS);
        }

        var planned = testing ?? _pulsed?.Step(readings, Goal, _ambientC, CoolingRequestW, stepS) ?? Planned(readings.Time, stepS);
        if (planned is not null)
        {
            _pi.Reset();
        }

        var demand = _sensors.WantsRest(Goal, routinely: planned is not null && testing is null)
            ? new Demand(0, Math.Max(_commands.EvaporatorFan, 1))
            : planned ?? _pi.Step(readings, Goal, _ambientC, airC, _inner, stepS);
        CoolingRequestW = demand.CoolingW;
        _commands = _inner.Step(demand, readings, airC, _ambientC, stepS) with { Defrost = _defrost.IsDue && testing is null };
        return _commands = SelfTest?.Adjust(_commands) ?? _commands;
    }

    /// <summary>The sample to keep: the readings, with the set point and what the controller believes and asks for.</summary>
    public Sample Report(Sample readings)
    {
        readings[Channel.SetpointC] = SetpointC;
        readings[Channel.CargoEstimateC] = CargoEstimateC;
        readings[Channel.CoolingRequestW] = CoolingRequestW;
        return readings.Rounded();
    }

    private void Observe(in Sample readings, double stepS)
    {
        _ambientC = _ambient.Step(readings.Time, readings[Channel.AmbientC], stepS) ?? _ambientC;
        _defrost.Observe(readings, _sensors.Activity, _inner.DeliveredW, stepS);

        var returnC = readings[Channel.ReturnC];
        _returnMissingS = returnC is null ? _returnMissingS + stepS : 0;

        // The unit's own logic may have overruled us, so what it reports counts before what it was told.
        var fan = (int)(readings[Channel.EvaporatorFan] ?? _commands.EvaporatorFan);
        _blowingS = fan > 0 ? _blowingS + stepS : 0;
        _observer ??= returnC is { } firstC ? new HoldObserver(_hold, firstC) : null;

        var heaterW = _profile.HeaterW * (readings[Channel.HeaterPct] ?? _commands.HeaterPct) / 100;
        var unitHeatW = _profile.Evaporator.FanW(fan) + heaterW - _inner.DeliveredW;
        _observer?.Update(unitHeatW, _ambientC, _blowingS >= SensorsFlushedS ? returnC : null, stepS);
    }

    private Demand? Planned(DateTimeOffset now, double stepS)
    {
        FallbackReason = null;
        if (_plan is null || Goal.IsChilled || Goal.IsSteady)
        {
            return null;
        }

        if (_observer is null || _returnMissingS > MissingSensorPatienceS)
        {
            FallbackReason = "The return air sensor does not answer.";
            return null;
        }

        // Frozen cargo comes to no harm by being too cold, and the planner knows to coast, so only warmth counts.
        _isFar = _observer.AirC - SetpointC > (_isFar ? BackK : FarK);
        if (_isFar)
        {
            FallbackReason = "The air is far above its set point, and is being pulled down.";
            return null;
        }

        var demand = _plan.Step(now, _observer, SetpointC, _ambientC, stepS);
        FallbackReason = demand is null ? "The planner found no plan within its bound on iterations." : null;
        return demand;
    }
}
