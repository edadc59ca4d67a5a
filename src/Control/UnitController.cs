using Reefer.Control.Allocation;
using Reefer.Control.Ambient;
using Reefer.Control.Baselines;
using Reefer.Control.Defrost;
using Reefer.Control.Loops;
using Reefer.Control.Memory;
using Reefer.Control.ModelFree;
using Reefer.Control.Observation;
using Reefer.Control.Planning;
using Reefer.Control.Safety;
using Reefer.Control.SelfTests;
using Reefer.Control.Sensors;
using Reefer.Control.Supervision;
using Reefer.Models.Components;
using Reefer.Models.Cycle;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Numerics.Optimization;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Control;

/// <summary>
/// A container's controller: the observer, then the planner or the PI loop, then the inner loops (Sørensen, figure D.8).
/// </summary>
internal sealed class UnitController : IUnitController
{
    // A longer pause between two steps is a clock that jumped, or an agent that was held up; the loops must not integrate over it.
    public const double LongestStepS = 30;

    private readonly HoldWatch _hold;
    private readonly InnerLoops _inner;
    private readonly TemperatureLoop _pi;
    private readonly Scheduler _scheduler;
    private readonly PulsedControl? _pulsed;
    private readonly ModelFreeControl? _modelFree;
    private readonly AmbientPredictor _ambient;
    private readonly DemandDefrost _defrost;
    private readonly NoticeBoard _notices = new();
    private readonly SensorGuard _sensors;
    private readonly PlannedControl? _planned;
    private readonly SafetyLayer _safety;
    private readonly Interlock _supplyLimit = new("supply-limit", "The supply air went under its limit. The airflow may be weak.", 0, 0);
    private readonly SetpointGuide _guide;
    private readonly LearntState _learnt;
    private DateTimeOffset? _lastTime;
    private Commands _commands;
    private double _ambientC = 25;

    /// <param name="solver">For the planner; our own unless given.</param>
    public UnitController(UnitProfile profile, ControllerKind kind, double setpointC, IMixedIntegerSolver? solver = null)
    {
        var cycle = new SteadyCycle(profile);
        SetpointC = setpointC;
        _hold = new HoldWatch(profile);
        _inner = new InnerLoops(cycle);
        var isModelFree = kind is ControllerKind.MfacSiso or ControllerKind.MfacMimo;
        _sensors = new SensorGuard(cycle, _notices, feedsByPressure: !isModelFree);
        (_ambient, _defrost) = (new AmbientPredictor(_notices), new DemandDefrost(profile, _notices));
        (_pi, _scheduler) = (new TemperatureLoop(profile), new Scheduler(cycle, _inner));
        _pulsed = kind == ControllerKind.Pulsed ? new PulsedControl(cycle) : null;
        _modelFree = isModelFree
            ? new ModelFreeControl(profile.Compressor, cycle.Refrigerant, isCoupled: kind == ControllerKind.MfacMimo)
            : null;
        _planned = kind is ControllerKind.Mpc or ControllerKind.MpcFansOn
            ? new PlannedControl(cycle, _ambient, solver ?? new BranchAndBound(), fansMayStop: kind == ControllerKind.Mpc)
            : null;
        _safety = new SafetyLayer(profile.Compressor.Limits(), _notices);
        _guide = new SetpointGuide(kind);
        _learnt = new LearntState(profile, _hold, _ambient, _planned?.Condition ?? new UnitCondition(cycle));
    }

    /// <summary>How often <see cref="Step"/> is to be called.</summary>
    public static TimeSpan Period { get; } = TimeSpan.FromSeconds(5);

    public Goal Goal { get; set; }

    /// <summary>Setting it gives the usual goal for that temperature.</summary>
    public double SetpointC { get => Goal.SetpointC; set => Goal = new Goal(value); }

    public PriceSignal? Prices { get; set; }

    public IReadOnlyList<PowerCut> PowerCuts { get; set; } = [];

    public ControlTuning Tuning
    {
        get => _pi.Tuning;
        set => _pi.Tuning = value;
    }

    public SelfTestRun? SelfTest { get; set; }

    /// <summary>Heat capacity and heat transfer, as the observer takes them; null until the return air has been measured.</summary>
    public Cargo? CargoEstimate => _hold.Observer?.Cargo;

    public Forecast? Forecast { get => _ambient.Forecast; set => _ambient.Forecast = value; }

    /// <summary>Null until the return air has been measured.</summary>
    public double? CargoEstimateC => _hold.Observer?.CargoC;

    /// <summary>Null while nothing is asked of the unit.</summary>
    public double? CoolingRequestW { get; private set; }

    public string? FallbackReason => _planned?.FallbackReason;

    public Plan? Plan => _planned?.Plan;

    public bool MovesAirOnPurpose => Plan is not null;

    public HoldObserver? Observer => _hold.Observer;

    public IReadOnlyList<Notice> Notices => _notices.Standing;

    /// <inheritdoc cref="SensorGuard.AirDoubtK"/>
    public double AirDoubtK => _sensors.AirDoubtK;

    public int PlansOnForecast => _planned?.Receding.PlansOnForecast ?? 0;

    private Circumstances Circumstances => new(_ambientC, AirDoubtK, Prices, PowerCuts)
    {
        AirOffsetK = _sensors.AirOffsetK,
        CargoBandK = Tuning.CargoBandK,
        Quality = Tuning.Quality,
    };

    private double AirC => _hold.Observer?.AirC ?? SetpointC;

    public Commands Step(in Sample raw)
    {
        var readings = Observe(raw, out var stepS);
        _defrost.Observe(readings, _sensors.Activity, _inner.DeliveredW, stepS);
        return _commands = _safety.Apply(Decide(readings, stepS), _sensors.WithoutFailed(raw), Goal, stepS);
    }

    public void Watch(in Sample raw) => Follow(raw);

    /// <summary>Observes and plans, for the unit's own controller to carry out.</summary>
    public Guidance Supervise(in Sample raw)
    {
        var stepS = Follow(raw);
        var demand = _planned?.Step(raw.Time, SetpointGuide.ForPlanner(Goal), SetpointGuide.ForPlanner(Circumstances), _hold, stepS);
        CoolingRequestW = demand?.CoolingW;
        return _guide.Step(raw.Time, Goal, Plan, AirC, stepS);
    }

    public void TakeOver() => _safety.TakeOver();

    /// <summary>What has been learnt of cargo, box, unit and weather.</summary>
    public byte[] Save() => _learnt.Save();

    public bool Restore(ReadOnlySpan<byte> saved, DateTimeOffset? clockSetTo = null) => _learnt.Restore(saved, clockSetTo);

    public Sample Report(Sample readings)
    {
        readings[Channel.SetpointC] = SetpointC;
        readings[Channel.CargoEstimateC] = CargoEstimateC;
        readings[Channel.CoolingRequestW] = CoolingRequestW;
        return readings.Rounded();
    }

    private double Follow(in Sample raw)
    {
        var readings = Observe(raw, out var stepS);
        _commands = _inner.Follow(readings, AirC, _ambientC, stepS);
        _planned?.Condition.Observe(readings, _inner, AirC, _ambientC, stepS);
        CoolingRequestW = null;
        return stepS;
    }

    private Commands Decide(in Sample readings, double stepS)
    {
        var airC = AirC;
        var testing = SelfTest?.Step(readings, Goal, PowerCuts);
        if (_modelFree is not null && testing is null && ModelFreeControl.Holds(Goal))
        {
            // The profile's model still tells the observer and the sensor checks what is delivered. It sets no actuator.
            _inner.Follow(readings, airC, _ambientC, stepS);
            _pi.Reset();
            CoolingRequestW = null;
            var mustRest = _sensors.WantsRest(Goal, routinely: false);
            return _modelFree.Step(readings, Goal, Tuning.Loops, airC, mustRest, stepS) with { Defrost = _defrost.IsDue };
        }

        _inner.Settings =
            _scheduler.Step(Tuning, Goal, airC, _ambientC, CoolingRequestW ?? 0, _commands.EvaporatorFan, testing is null, stepS);
        if (readings[Channel.Defrost] == 1 || readings[Channel.Mains] == 0)
        {
            // The unit does not listen, and its air sensors do not tell of the hold. The PI loop waits, and keeps its integral.
            CoolingRequestW = 0;
            return _inner.Step(new Demand(0, EvaporatorFan: 1), readings, airC, _ambientC, stepS);
        }

        var planned = testing
            ?? (Goal.HasContinuousFans ? null : _pulsed)?.Step(readings, Goal, _ambientC, CoolingRequestW ?? 0, stepS)
            ?? _planned?.Step(readings.Time, Goal, Circumstances, _hold, stepS);
        if (planned is not null)
        {
            _pi.Reset();
        }

        var demand = _sensors.WantsRest(Goal, routinely: planned is not null && testing is null)
            ? new Demand(0, Math.Max(_commands.EvaporatorFan, 1))
            : planned ?? _scheduler.WithFans(_pi.Step(readings, Goal, _ambientC, airC, _inner, stepS), Goal);
        CoolingRequestW = demand.CoolingW;
        demand = WithSupplyLimit(demand);
        _supplyLimit.Observe(_sensors.Activity.BlowingS > 0 && readings[Channel.SupplyC] < demand.LowestSupplyC, stepS, _notices);
        var commands = _inner.Step(demand, readings, airC, _ambientC, stepS);
        commands = commands with { Defrost = _defrost.IsDue && testing is null };
        _planned?.Condition.Observe(readings, _inner, airC, _ambientC, stepS);
        return SelfTest?.Adjust(commands) ?? commands;
    }

    private Sample Observe(in Sample raw, out double stepS)
    {
        stepS = Math.Clamp((raw.Time - (_lastTime ?? raw.Time)).TotalSeconds, 0, LongestStepS);
        _lastTime = raw.Time;
        var readings = _sensors.Screen(raw, _commands, _inner.DeliveredW, stepS);
        _ambientC = _ambient.Step(readings.Time, readings[Channel.AmbientC], stepS) ?? _ambientC;
        _hold.Observe(readings, Goal, _commands, _inner.DeliveredW, _ambientC, stepS);
        return readings;
    }

    // The baselines run as units in the trade do, with pulses of cold air that no limit holds back unless a program sets one.
    private Demand WithSupplyLimit(in Demand demand) =>
        Goal.IsChilled && (_planned is not null || Goal.IsSteady || Goal.IsSupplyLimitBinding)
            ? demand with { LowestSupplyC = Goal.LowestSupplyC }
            : demand;
}
