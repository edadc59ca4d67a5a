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
    ShoreSettings settings,
    OnboardDiagnosis diagnosis,
    Outbox outbox,
    EventLog events,
    DateTimeOffset start)
{
    // Beyond these, the clock was set or the gateway slept. Waiting for a clock that went back would leave the unit without
    // control, and catching up with one that left 1970 would never end.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LongestCatchUp = TimeSpan.FromHours(1);

    private static readonly ChannelInfo[] Channels = [.. ChannelInfo.All];

    private readonly List<Sample> _taken = [];
    private readonly ControlEvents _changes = new(events.Tell);
    private readonly Briefings _briefings = new(events.Note);
    private DateTimeOffset _nextCycle = FirstCycleFrom(start);
    private DateTimeOffset _nextSeal = start + options.BatchInterval;
    private int _earlierPlansOnForecast;
    private bool _sealed;

    public UnitController Controller { get; private set; } = new(options.Profile, options.Controller, settings.SetpointC);

    /// <summary>Null before the first minute.</summary>
    public Sample? Latest { get; private set; }

    public long SamplesTaken { get; private set; }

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
            Run(_nextCycle);
        }

        // The states come after their events: an agent that is killed in between tells a thing twice, and loses nothing.
        _sealed |= events.TakeNews();
        if (_taken.Count > 0 || _sealed)
        {
            StoreTaken();
            outbox.Commit();
            settings.SaveProgress();
            diagnosis.SaveIfDue();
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

    private static DateTimeOffset FirstCycleFrom(DateTimeOffset time)
    {
        var period = UnitController.Period.Ticks;
        return new DateTimeOffset((time.UtcTicks + period - 1) / period * period, TimeSpan.Zero);
    }

    // A broken sensor reads -999 or the like. It must not steer the unit, nor make the shore refuse the whole sample.
    private static void DropImpossibleValues(ref Sample sample)
    {
        foreach (var info in Channels)
        {
            if (sample[info.Channel] is { } value && !info.Allows(value) && !info.Allows(info.Round(value)))
            {
                sample[info.Channel] = null;
            }
        }
    }

    private void TakeSettings()
    {
        (Controller.Goal, Controller.Forecast) = (settings.Goal, settings.Forecast);
        (Controller.Prices, Controller.PowerCuts) = (settings.Prices, settings.PowerCuts);
        Controller.SelfTest ??= settings.SelfTest is { } request ? new SelfTestRun(request, options.Profile) : null;
    }

    private void Run(DateTimeOffset time)
    {
        var readings = driver.Read(time);
        readings.Time = time;
        DropImpossibleValues(ref readings);
        driver.Apply(Controller.Step(readings));

        if (Controller.SelfTest is { Result: not null } ended)
        {
            settings.EndSelfTest(time, ended.HasBegun);
        }

        _changes.Follow(Controller, time);
        if (time.UtcTicks % TimeSpan.TicksPerMinute == 0)
        {
            Take(readings);
        }

        if (time >= _nextSeal)
        {
            StoreTaken();
            outbox.Seal(Lane.Samples);
            outbox.Seal(Lane.Events);
            _nextSeal = time + options.BatchInterval;
            _sealed = true;
        }
    }

    private void Take(in Sample readings)
    {
        var sample = Controller.Report(readings);
        DropImpossibleValues(ref sample);
        _taken.Add(sample);
        Latest = sample;
        SamplesTaken++;

        diagnosis.Observe(sample);
        _briefings.Follow(Controller, sample.Time);
        if (settings.Program?.Follow(sample) is { } milestone)
        {
            events.Tell(milestone);
        }

        Controller.Goal = settings.Goal;
    }

    private void StoreTaken()
    {
        if (_taken.Count > 0)
        {
            outbox.Add(Lane.Samples, _taken.Count, EntryFormat.Of(_taken));
            _taken.Clear();
        }
    }

    // The controller's timers and estimates are tied to the old time, so it starts afresh.
    private void StartAgainAt(DateTimeOffset now)
    {
        events.Tell(new UnitEvent(now, "clock-jump", $"The clock jumped from {IsoTime.Format(_nextCycle)} to {IsoTime.Format(now)}."));
        GiveUpSelfTest(now, "The clock jumped.");
        _earlierPlansOnForecast = PlansOnForecast;
        Controller = new UnitController(options.Profile, options.Controller, settings.SetpointC);
        _nextCycle = FirstCycleFrom(now);
        _nextSeal = now;
    }
}
