using Reefer.Control;
using Reefer.Control.Events;
using Reefer.Control.SelfTests;
using Reefer.Edge.Diagnoses;
using Reefer.Edge.Drivers;
using Reefer.Edge.Events;
using Reefer.Edge.Outboxes;
using Reefer.Edge.Settings;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Cycle;

/// <summary>Read, decide and apply, once in each control period; on the minute, a sample. For one thread at a time.</summary>
internal sealed class ControlCycle(
    AgentOptions options,
    IUnitDriver driver,
    BookedSetpoint booked,
    ShoreSettings settings,
    OnboardDiagnosis diagnosis,
    ControllerMemory memory,
    Outbox outbox,
    EventLog events,
    DateTimeOffset start)
{
    private static readonly TimeSpan SamplePeriod = TimeSpan.FromMinutes(1);

    // Beyond these, the clock was set or the gateway slept. Waiting for a clock that went back would leave the unit without
    // control, and catching up with one that left 1970 would never end.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LongestCatchUp = TimeSpan.FromHours(1);

    // A unit that goes on by itself can be read only as it stands now, which must not pass for a cycle that is long due.
    private static readonly TimeSpan LatestLiveCycle = UnitController.Period / 2;

    private readonly List<Sample> _taken = [];
    private readonly ControlEvents _changes = new(events.Tell);
    private readonly ControlEvents _faults = new(events.Tell);
    private readonly ControlEvents _booking = new(events.Tell);
    private readonly Briefings _briefings = new(events.Note);
    private DateTimeOffset _nextCycle = NextMultiple(start, UnitController.Period);
    private DateTimeOffset _nextSeal = start + options.BatchInterval;
    private DateTimeOffset _nextSample = NextMultiple(start, SamplePeriod);
    private double? _unitSetpointC;
    private int _earlierPlansOnForecast;
    private bool _sealed;
    private long _cyclesRun;

    public IUnitController Controller { get; private set; } =
        memory.Restored(UnitControllers.Create(options.Profile, options.Controller, settings.SetpointC));

    /// <summary>Null before the first minute.</summary>
    public Sample? Latest { get; private set; }

    /// <summary>The booked one. In <see cref="Mode.Monitor"/> that is the unit's own, once it has been read.</summary>
    public double SetpointC => _unitSetpointC ?? settings.SetpointC;

    /// <summary>What is wrong on the way to the unit, and what the controller works around.</summary>
    public IReadOnlyList<Notice> Notices => [.. driver.Faults, .. booked.Notices, .. Controller.Notices];

    public long SamplesTaken { get; private set; }

    /// <summary>That have run to their end. Any thread may read it.</summary>
    public long CyclesRun => Volatile.Read(ref _cyclesRun);

    /// <summary>Is given each sample as it is taken.</summary>
    public Action<Sample>? Sampled { get; set; }

    public int PlansOnForecast => _earlierPlansOnForecast + Controller.PlansOnForecast;

    /// <summary>Runs the cycles that are due, and commits their samples and events together.</summary>
    /// <returns>Whether there is something new to send.</returns>
    public bool RunThrough(DateTimeOffset now)
    {
        _sealed = false;
        if (_nextCycle - now > LongestWait || now - _nextCycle > LongestCatchUp)
        {
            StartAgainAt(now);
        }

        TakeSettings();
        for (; _nextCycle <= now; _nextCycle += UnitController.Period)
        {
            if (!driver.IsLive || now - _nextCycle < LatestLiveCycle)
            {
                Run(_nextCycle);
            }
        }

        // The states come after their events: an agent that is killed in between tells a thing twice, and loses nothing.
        _sealed |= events.TakeNews();
        if (_taken.Count > 0 || _sealed)
        {
            StoreTaken();
            outbox.Commit();
            settings.SaveProgress();
            diagnosis.SaveIfDue();
            memory.SaveIfDue(Controller, SamplesTaken);
        }

        return _sealed;
    }

    /// <summary>Ends the self-test that was accepted, if any. It is not taken up again, as it may be what brought the agent down.</summary>
    public void GiveUpSelfTest(DateTimeOffset now, string reason)
    {
        if (settings.SelfTest is { } request)
        {
            var run = Controller.SelfTest ?? new SelfTestRun(request, options.Profile);
            run.Abort(now, reason);
            events.Tell(run.Result!);
            settings.EndSelfTest(now, run.HasBegun);
            Controller.SelfTest = null;
        }
    }

    /// <summary>Hands the unit back to its own controller at once.</summary>
    public void Release() => driver.Release();

    private static DateTimeOffset NextMultiple(DateTimeOffset time, TimeSpan period) =>
        new((time.UtcTicks + period.Ticks - 1) / period.Ticks * period.Ticks, TimeSpan.Zero);

    // A broken sensor reads -999 or the like. It must not steer the unit, nor make the shore refuse the whole sample.
    private static void DropImpossibleValues(ref Sample sample)
    {
        foreach (var channel in sample.Channels)
        {
            if (sample[channel] is { } value && ChannelInfo.Of(channel) is var info
                && !info.Allows(value) && !info.Allows(info.Round(value)))
            {
                sample[channel] = null;
            }
        }
    }

    private void TakeSettings()
    {
        Controller.Tuning = settings.Tuning.InForce;
        (Controller.Forecast, Controller.Prices, Controller.PowerCuts) = (settings.Forecast, settings.Prices, settings.PowerCuts);
        Controller.SelfTest ??= settings.SelfTest is { } request ? new SelfTestRun(request, options.Profile) : null;
    }

    private void Run(DateTimeOffset time)
    {
        var readings = driver.Read(time);
        readings.Time = time;
        DropImpossibleValues(ref readings);

        // A real unit's registers do not tell its kind.
        readings[Channel.UnitKind] = options.Profile.UnitKind ?? readings[Channel.UnitKind];
        var sample = Decide(readings);

        if (Controller.SelfTest is { Result: not null } ended)
        {
            settings.EndSelfTest(time, ended.HasBegun);
        }

        _faults.FollowNotices(driver.Faults, time);
        _booking.FollowNotices(booked.Notices, time);
        _changes.Follow(Controller, time);
        if (time >= _nextSample)
        {
            _nextSample = NextMultiple(time.AddTicks(1), SamplePeriod);
            Take(sample);
        }

        if (time >= _nextSeal)
        {
            StoreTaken();
            outbox.Seal(Lane.Samples);
            outbox.Seal(Lane.Events);
            _nextSeal = time + options.BatchInterval;
            _sealed = true;
        }

        Interlocked.Increment(ref _cyclesRun);
    }

    // Returns the readings, with what the agent believes and asks for.
    private Sample Decide(in Sample readings)
    {
        var isGoalKnown = options.Mode == Mode.Monitor || booked.Follow(readings);
        _unitSetpointC = options.Mode == Mode.Monitor ? readings[Channel.SetpointC] ?? _unitSetpointC : null;
        Controller.Goal = _unitSetpointC is { } unitC ? new Goal(unitC) : settings.Goal;
        if (options.Mode != Mode.Control)
        {
            GiveUpSelfTest(readings.Time, $"A self-test moves the actuators, which the mode {ModeNames.Of(options.Mode)} does not.");
        }

        // Nothing is written, so what the agent asked for expires. The unit's own controller may see what the agent cannot.
        if (driver.IsLive && (!isGoalKnown || (readings[Channel.SupplyC] ?? readings[Channel.ReturnC]) is null))
        {
            GiveUpSelfTest(readings.Time, "The unit's air temperatures or its set point are not known.");
            return readings;
        }

        double? commandedC = null;
        if (options.Mode == Mode.Monitor)
        {
            Controller.Watch(readings);
        }
        else if (options.Mode == Mode.Supervise)
        {
            commandedC = driver.Guide(Controller.Supervise(readings));
        }
        else
        {
            if (!driver.HasActuators)
            {
                Controller.TakeOver();
            }

            driver.Apply(Controller.Step(readings));
        }

        var sample = Controller.Report(readings);
        sample[Channel.CommandedSetpointC] = commandedC;
        if (options.Mode == Mode.Monitor)
        {
            sample[Channel.SetpointC] = readings[Channel.SetpointC];
        }

        return sample;
    }

    private void Take(Sample sample)
    {
        sample = sample.Rounded();
        DropImpossibleValues(ref sample);
        _taken.Add(sample);
        Latest = sample;
        SamplesTaken++;
        Sampled?.Invoke(sample);

        diagnosis.Observe(sample);
        _briefings.Follow(Controller, sample.Time);
        if (settings.Program?.Follow(sample) is { } milestone)
        {
            events.Tell(milestone);
        }
    }

    private void StoreTaken()
    {
        if (_taken.Count > 0)
        {
            outbox.Add(_taken);
            if (outbox.MakeRoom() is { } thinning)
            {
                events.Tell(new UnitEvent(_taken[^1].Time, "outbox-thinned", thinning.Describe()));
            }

            _taken.Clear();
        }
    }

    /// <summary>For a clock that was set. Timers and plan are tied to the old time, so only what was learnt stays.</summary>
    public void StartAgainAt(DateTimeOffset now)
    {
        events.Tell(new UnitEvent(now, "clock-jump", $"The clock jumped from {IsoTime.Format(_nextCycle)} to {IsoTime.Format(now)}."));
        GiveUpSelfTest(now, "The clock jumped.");
        _earlierPlansOnForecast = PlansOnForecast;
        var learnt = Controller.Save();
        Controller = UnitControllers.Create(options.Profile, options.Controller, settings.SetpointC);
        Controller.Restore(learnt, clockSetTo: now);
        (_nextCycle, _nextSample) = (NextMultiple(now, UnitController.Period), NextMultiple(now, SamplePeriod));
        _nextSeal = now;
    }
}
