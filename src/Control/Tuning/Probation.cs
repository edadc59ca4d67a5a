using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Messages.TuningSets;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tuning;

/// <summary>
/// Tries a new tuning, and rolls it back if control gets worse. To compare with the day before would blame the tuning for the weather,
/// so a poor stretch under the new tuning is followed by one under the old. The new one goes only if it did clearly worse both before
/// and after that: a change of weather that lasts shows in the old one's stretch too, and one that passes does not come twice.
/// </summary>
internal sealed class Probation(TuningState? saved = null)
{
    private const int StretchMinutes = 120, ShortestStretchMinutes = 20, SettlingMinutes = 30;
    private const int DayMinutes = 24 * 60, ValveMinutes = 6 * 60;
    private const int MostRestarts = 3;

    private readonly QualityMeter _meter = new();
    private LoopMinutes _served = new();

    /// <summary>Null until the first tuning. It is the same instance until it changes, which is at most once in a stretch.</summary>
    public TuningState? State { get; private set; } = saved;

    public ControlTuning InForce => State?.Trial is { Suspect: null } trial ? trial.Tuning : State?.Proven ?? ControlTuning.BuiltIn;

    /// <summary>The state that a message would bring. The built-in tuning needs no probation, so it can always be had back.</summary>
    public TuningState Offered(ControlTuning tuning, long version) => State switch
    {
        _ when tuning == ControlTuning.BuiltIn || tuning == State?.Proven => new(version, tuning),
        { Trial.Tuning: var tried } when tried == tuning => State with { Version = version },
        _ => new(version, State?.Proven ?? ControlTuning.BuiltIn) { Trial = new Trial(tuning) },
    };

    /// <param name="offered">From <see cref="Offered"/>.</param>
    public UnitEvent Take(TuningState offered, DateTimeOffset now)
    {
        // The same tuning under a new version must not put off the end of its stretch.
        if (offered.Trial is not null && offered.Trial == State?.Trial)
        {
            State = offered;
        }
        else
        {
            Enter(offered);
        }

        return new UnitEvent(now, "tuning", Describe()!);
    }

    /// <summary>Once at each start. A tuning that never gets through a stretch cannot be judged, and may be why it does not.</summary>
    public UnitEvent? Resume(DateTimeOffset now)
    {
        if (State?.Trial is not { } trial)
        {
            return null;
        }

        Enter(State with { Trial = trial with { Restarts = trial.Restarts + 1 } });
        return trial.Restarts + 1 < MostRestarts
            ? null
            : RollBack(now, $"The agent was restarted {MostRestarts} times before control could be judged.");
    }

    /// <summary>Once at each start, which may be with another profile than that of the saved tunings.</summary>
    public UnitEvent? Refit(ProfileMark profile, DateTimeOffset now)
    {
        var unfit = State?.Proven.ProblemFor(profile);
        if ((unfit ?? State?.Trial?.Tuning.ProblemFor(profile)) is not { } problem)
        {
            return null;
        }

        State = unfit is null ? State : State! with { Proven = ControlTuning.BuiltIn };
        return RollBack(now, $"The unit's profile was changed. {problem}");
    }

    /// <summary>Takes the sample of each minute. The caller then gives the controller <see cref="InForce"/>.</summary>
    /// <returns>The end of the probation, if this is it.</returns>
    public UnitEvent? Follow(in Sample sample, IUnitController controller)
    {
        var (isPlanned, isTesting) = (controller.MovesAirOnPurpose, controller.SelfTest is { HasBegun: true });
        if (State?.Trial is not { } trial || !_meter.Observe(sample, controller.Goal, isPlanned, isTesting))
        {
            return null;
        }

        // The model-free loops request no cooling.
        var (isModelFree, running) = (!isPlanned && sample[Channel.CoolingRequestW] is null, sample[Channel.CompressorHz] > 0 ? 1 : 0);
        var (pi, isChilled) = (isPlanned || isModelFree ? 0 : 1, controller.Goal.IsChilled);
        _served = _served.Plus(
            new(isChilled ? 0 : pi, isChilled ? pi : 0, Valve: isModelFree ? 0 : running, Any: 1, ModelFree: isModelFree ? running : 0));
        var quality = _meter.Quality;
        var isCutShort = trial.Suspect is null && _meter.Minutes >= ShortestStretchMinutes
            && quality.IsAlarming() && quality.IsSuspectBeside(trial.Reference);
        return _meter.Minutes >= StretchMinutes || isCutShort ? Judge(trial with { Restarts = 0 }, quality, sample.Time) : null;
    }

    /// <summary>Null until the first tuning.</summary>
    public string? Describe() => State switch
    {
        null => null,
        { Trial: { } trial } => $"On probation: {trial.Tuning.Describe()}."
            + (trial.Suspect is null ? "" : $" Control was poor, so for comparison it runs on {State.Proven.Describe()} for now."),
        { Failure: { } failure } => $"The tuning of version {State.Version} was rolled back to {State.Proven.Describe()}. {failure}",
        _ => $"Control runs on {State.Proven.Describe()}.",
    };

    // Time counts only for a loop that is at work: the PI loop's gains are not proven by a day in which the planner was in control.
    private static bool HasServed(Trial trial, ControlTuning proven)
    {
        var (tried, served) = (trial.Tuning, trial.Served);
        return served.Any >= DayMinutes
            && (served.Frozen >= DayMinutes || Json.AreAlike(AirGains(tried, isChilled: false), AirGains(proven, isChilled: false)))
            && (served.Chilled >= DayMinutes || Json.AreAlike(AirGains(tried, isChilled: true), AirGains(proven, isChilled: true)))
            && (served.Valve >= ValveMinutes || Json.AreAlike(ValveSettings(tried), ValveSettings(proven)))
            && (served.ModelFree >= ValveMinutes || tried.Loops is null || tried.Loops == proven.Loops);
    }

    private static object?[] ValveSettings(ControlTuning tuning) => [tuning.SuperheatGainPerK, tuning.Gains, tuning.Allocation];

    private static object?[] AirGains(ControlTuning tuning, bool isChilled) =>
    [
        isChilled ? tuning.ChilledGainWPerK : tuning.FrozenGainWPerK,
        isChilled ? tuning.ChilledIntegralS : tuning.FrozenIntegralS,
        .. (tuning.Gains?.Schedules ?? [])
            .Where(one => Setpoint.IsChilled(one.SetpointC) == isChilled && (one.AirGainWPerK ?? one.AirIntegralS) is not null)
            .Select(one => one with { SuperheatGainPerK = null, SuperheatIntegralS = null }),
    ];

    private UnitEvent? Judge(Trial trial, ControlQuality quality, DateTimeOffset now)
    {
        if (trial.Suspect is { } suspect)
        {
            trial = trial with { Suspect = null, Reference = quality, HasLost = suspect.ComplaintBeside(quality) is not null };
        }
        else if (trial is { HasLost: true, Reference: { } reference } && quality.ComplaintBeside(reference) is { } complaint)
        {
            return RollBack(now, $"Control was worse in two trials. In the second, {complaint} with the tuning before it.");
        }
        else if (quality.IsSuspectBeside(trial.Reference))
        {
            trial = trial with { Suspect = quality };
        }
        else if (HasServed(trial = trial with { HasLost = false, Served = trial.Served.Plus(_served) }, State!.Proven))
        {
            Enter(new TuningState(State.Version, trial.Tuning));
            return new UnitEvent(now, "tuning-kept", $"The tuning of version {State.Version} has passed its probation. {Describe()}");
        }

        Enter(State! with { Trial = trial });
        return null;
    }

    private UnitEvent RollBack(DateTimeOffset now, string reason)
    {
        Enter(State! with { Trial = null, Failure = reason });
        return new UnitEvent(now, "tuning-rolled-back", Describe()!);
    }

    // What one tuning has stirred up is not held against the next.
    private void Enter(TuningState next)
    {
        var before = InForce;
        (State, _served) = (next, new());
        _meter.Restart(InForce == before ? 0 : SettlingMinutes);
    }
}
