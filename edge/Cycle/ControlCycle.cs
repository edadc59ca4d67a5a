using Microsoft.Extensions.Logging;
using Reefer.Control;
using Reefer.Edge.Drivers;
using Reefer.Edge.Outboxes;
using Reefer.Edge.Settings;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Cycle;

/// <summary>Read, decide and apply, once in each control period; on the minute, a sample. For one thread at a time.</summary>
internal sealed partial class ControlCycle(
    AgentOptions options, IUnitDriver driver, ShoreSettings settings, Outbox outbox, DateTimeOffset start, ILogger logger)
{
    // Beyond these, the clock was set or the gateway slept. Waiting for a clock that went back would leave the unit without
    // control, and catching up with one that left 1970 would never end.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LongestCatchUp = TimeSpan.FromHours(1);

    private static readonly ChannelInfo[] Channels = [.. ChannelInfo.All];

    private readonly List<Sample> _taken = [];
    private UnitController _controller = new(options.Profile, options.Controller, settings.SetpointC);
    private DateTimeOffset _nextCycle = FirstCycleFrom(start);
    private DateTimeOffset _nextSeal = start + options.BatchInterval;
    private string? _fallbackReason;
    private int _earlierPlansOnForecast;
    private bool _sealed;

    public long SamplesTaken { get; private set; }

    public int PlansOnForecast => _earlierPlansOnForecast + _controller.PlansOnForecast;

    /// <summary>Runs the cycles that are due, and commits their samples and events together.</summary>
    /// <returns>Whether there is something new to send.</returns>
    public bool RunThrough(DateTimeOffset now)
    {
        _sealed = false;
        if (_nextCycle - now > LongestWait || now - _nextCycle > LongestCatchUp)
        {
            StartAgainAt(now);
        }

        (_controller.SetpointC, _controller.Forecast) = (settings.SetpointC, settings.Forecast);
        for (; _nextCycle <= now; _nextCycle += UnitController.Period)
        {
            Run(_nextCycle);
        }

        if (_taken.Count > 0 || _sealed)
        {
            StoreTaken();
            outbox.Commit();
        }

        return _sealed;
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

    [LoggerMessage(LogLevel.Warning, "{Text}")]
    private static partial void LogEvent(ILogger logger, string text);

    private void Run(DateTimeOffset time)
    {
        var readings = driver.Read(time);
        readings.Time = time;
        DropImpossibleValues(ref readings);
        driver.Apply(_controller.Step(readings));

        if (_controller.FallbackReason != _fallbackReason)
        {
            _fallbackReason = _controller.FallbackReason;
            Announce(_fallbackReason is null
                ? new UnitEvent(time, "planner-resumed", "The planner is in control again.")
                : new UnitEvent(time, "fallback", $"PI control stands in for the planner. {_fallbackReason}"));
        }

        if (time.UtcTicks % TimeSpan.TicksPerMinute == 0)
        {
            Take(readings);
        }

        if (time >= _nextSeal)
        {
            StoreTaken();
            outbox.Seal(Lane.Samples);
            _nextSeal = time + options.BatchInterval;
            _sealed = true;
        }
    }

    private void Take(in Sample readings)
    {
        var sample = _controller.Report(readings);
        DropImpossibleValues(ref sample);
        _taken.Add(sample);
        SamplesTaken++;
    }

    private void StoreTaken()
    {
        if (_taken.Count > 0)
        {
            outbox.Add(Lane.Samples, _taken.Count, EntryFormat.Of(_taken));
            _taken.Clear();
        }
    }

    private void Announce(UnitEvent happened)
    {
        LogEvent(logger, happened.Text);
        outbox.Add(Lane.Events, 1, EntryFormat.Of(happened));
        outbox.Seal(Lane.Events);
        _sealed = true;
    }

    // The controller's timers and estimates are tied to the old time, so it starts afresh.
    private void StartAgainAt(DateTimeOffset now)
    {
        Announce(new UnitEvent(now, "clock-jump", $"The clock jumped from {IsoTime.Format(_nextCycle)} to {IsoTime.Format(now)}."));
        _earlierPlansOnForecast = PlansOnForecast;
        _controller = new UnitController(options.Profile, options.Controller, settings.SetpointC);
        _nextCycle = FirstCycleFrom(now);
        _nextSeal = now;
    }
}
