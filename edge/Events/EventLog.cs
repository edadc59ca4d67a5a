using Microsoft.Extensions.Logging;
using Reefer.Edge.Outboxes;
using Reefer.Telemetry.Messages;

namespace Reefer.Edge.Events;

/// <summary>Where the agent's events go: to the outbox, the log and the panel. For one thread at a time.</summary>
internal sealed partial class EventLog(Outbox outbox, ILogger logger)
{
    private const int MostRecent = 12;

    private static readonly string[] Warnings =
    [
        "fallback", "treatment-restarted", "diagnosis-restarted", "outbox-thinned", "outbox-replaced",
        "clock-jump", "clock-unknown", "clock-doubted", "clock-disputed", "tuning-rolled-back", "settings-lost", "panel-locked",
    ];

    private readonly Queue<UnitEvent> _recent = [];
    private readonly Dictionary<string, DateTimeOffset> _lastOfKind = [];
    private bool _hasNews;

    /// <summary>Since this start, newest first.</summary>
    public IReadOnlyList<UnitEvent> Recent => [.. _recent.Reverse()];

    /// <summary>For what a person should hear of at once.</summary>
    public void Tell(UnitEvent happened)
    {
        var isWarning = Warnings.Contains(happened.Kind) || (happened.Kind.Split('-') is ["notice" or "finding", .., not "ended"]);
        LogEvent(logger, isWarning ? LogLevel.Warning : LogLevel.Information, happened.Text);
        Note(happened);
        outbox.Seal(Lane.Events);
        _hasNews = true;
        _recent.Enqueue(happened);
        if (_recent.Count > MostRecent)
        {
            _recent.Dequeue();
        }
    }

    /// <summary>Says so if the file that the agent found could not be used.</summary>
    public void TellTrouble(OutboxFile file, DateTimeOffset now)
    {
        if (file.Trouble is { } trouble)
        {
            Tell(new UnitEvent(now, "outbox-replaced", trouble));
        }
    }

    /// <summary>For routine, which goes to the shore with the next batch of samples.</summary>
    public void Note(UnitEvent happened)
    {
        // The shore keeps one event of a kind for each time, and two messages may be answered in the same instant.
        if (_lastOfKind.TryGetValue(happened.Kind, out var last) && (last - happened.Time).TotalSeconds is > -0.001 and < 1)
        {
            happened = happened with { Time = last.AddMilliseconds(1) };
        }

        _lastOfKind[happened.Kind] = happened.Time;
        outbox.Add(Lane.Events, 1, EntryFormat.Of(happened));
    }

    /// <summary>Whether anything has been told since the last call.</summary>
    public bool TakeNews()
    {
        (var had, _hasNews) = (_hasNews, false);
        return had;
    }

    [LoggerMessage("{Text}")]
    private static partial void LogEvent(ILogger logger, LogLevel level, string text);
}
