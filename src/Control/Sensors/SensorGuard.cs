using Reefer.Models;
using Reefer.Models.Cycle;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Sensors;

/// <summary>Screens each sample before the controller sees it, and says why a sensor is not believed.</summary>
internal sealed class SensorGuard
{
    // A sensor that is held back for a verdict counts as a suspicion, but not a gross one: it does no harm meanwhile.
    private const double HeldSuspicion = 2;

    private readonly SteadyCycle _cycle;
    private readonly NoticeBoard _notices;
    private readonly SensorSet _sensors = new();
    private readonly Activity _activity = new();
    private readonly RestSchedule _rests = new();
    private readonly AirSideWitness _airSide;
    private readonly HighSideWitness _highSide;
    private readonly ProbeCheck _probes;

    /// <inheritdoc cref="SuctionPressureCheck" path="/param"/>
    public SensorGuard(SteadyCycle cycle, NoticeBoard notices, bool feedsByPressure)
    {
        (_cycle, _notices) = (cycle, notices);
        _airSide = new AirSideWitness(cycle, _sensors);
        _highSide = new HighSideWitness(cycle, _sensors);
        _probes = new ProbeCheck(cycle, _sensors, feedsByPressure);
    }

    /// <summary>The best guess of the return air's reading less the truth; 0 when the probes agree closely, or nothing is known.</summary>
    public double AirOffsetK => AreAirProbesSound ? _probes.Agreement.ErrorK : 0;

    /// <summary>
    /// How far the return air's error may be from <see cref="AirOffsetK"/>: near 0 when the probes agree closely, and the sensor's
    /// tolerance when they have not been compared in the last days.
    /// </summary>
    public double AirDoubtK => AreAirProbesSound ? _probes.Agreement.DoubtK : SensorSpec.AirToleranceK;

    public Activity Activity => _activity;

    private bool AreAirProbesSound => _sensors.Return.Problem is null && _sensors.Supply.Problem is null;

    private double Suspicion => Math.Max(_airSide.Suspicion, _probes.IsAwaited ? HeldSuspicion : 0);

    /// <summary>
    /// The readings without those that cannot be believed. Two are replaced and not just left out, so that a loop keeps its
    /// feedback: the suction pressure, and the supply air when the return air is lost as well.
    /// </summary>
    /// <param name="told">The last commands.</param>
    /// <param name="coolingW">What the controller takes the evaporator to deliver.</param>
    public Sample Screen(in Sample readings, in Commands told, double coolingW, double stepS)
    {
        var screened = readings;
        _activity.Observe(readings, told, stepS);
        foreach (var sensor in _sensors.All)
        {
            sensor.Observe(readings, _activity, stepS);
            screened[sensor.Spec.Channel] = sensor.Trusted;
            _notices.Post(sensor.Spec.Kind, sensor.Problem);
        }

        screened[Channel.SuctionBar] ??= SuctionBarByCoil();
        _airSide.Observe(_activity, coolingW, stepS);
        screened[Channel.SupplyC] ??= screened[Channel.ReturnC] is null ? _airSide.SupplyBySuctionC : null;
        _highSide.Observe(screened, _activity, coolingW, stepS);
        var hasVoted = _probes.Observe(_activity, _airSide.Choking, stepS);
        if (hasVoted)
        {
            _airSide.Accept();
        }

        var needsMore = _probes.Agreement is { Windows: > 0 and < ProbeAgreement.EnoughWindows };
        _rests.Observe(hasVoted, needsMore, Suspicion, _activity, stepS);
        return screened;
    }

    /// <summary>The readings without those of sensors that a notice stands for. Spikes and unconfirmed jumps are left in.</summary>
    public Sample WithoutFailed(Sample readings)
    {
        foreach (var sensor in _sensors.All)
        {
            readings[sensor.Spec.Channel] = sensor.Problem is null ? readings[sensor.Spec.Channel] : null;
        }

        return readings;
    }

    /// <summary>Whether compressor and heater are to be off and the fans on, for a probe check of some minutes.</summary>
    /// <param name="routinely">Also soon after the start and daily, for <see cref="AirDoubtK"/>; otherwise only on a suspicion.</param>
    public bool WantsRest(in Goal goal, bool routinely)
    {
        var airC = _sensors.EnteringC ?? _sensors.Supply.Trusted;
        var roomK = goal.SetpointC + CargoLimits.AirAboveK - airC;
        roomK = goal.IsChilled && airC - goal.LowestSupplyC < roomK ? airC - goal.LowestSupplyC : roomK;
        return _rests.Wants(routinely, roomK, Suspicion, _probes.IsAwaited, _activity);
    }

    private double? SuctionBarByCoil() => (_sensors.EnteringC, _sensors.Coil.Trusted) is ({ } airC, { } coilC)
        ? _cycle.Refrigerant.SaturatedAt(_cycle.Profile.Evaporator.BoilingC(_activity.Fan, airC, coilC)).Pressure / Units.PascalsPerBar
        : null;
}
