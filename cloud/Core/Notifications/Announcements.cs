using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Records;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Notifications;

/// <summary>
/// What people have been told of each problem, and so what is news. A problem keeps that history when late samples move it, undo it or
/// bring it back under another id. News is noted with the id of its message before that is queued, so a run that is cut off is finished
/// by the next with the same message.
/// </summary>
internal sealed class Announcements(IStore store, AlertAcknowledgements acknowledgements)
{
    // A unit in reach is at most a batch or two behind.
    private static readonly TimeSpan OldAfter = TimeSpan.FromHours(2);

    // For a diagnosis that has entered an alert to commit it.
    private static readonly TimeSpan CommitPatience = TimeSpan.FromHours(1);

    private readonly RecordKind<Told> _told = new(store.Records, "alerts-told");

    /// <summary>The alert that stands for this one: itself, or the one that late samples have put in its place.</summary>
    public static Alert? Standing(Alert alert, IReadOnlyList<Alert> all) =>
        alert.Withdrawn ? all.Where(other => !other.Withdrawn && other.Overlaps(alert)).MaxBy(other => other.Raised) : alert;

    /// <param name="round">Is new for each set of entries whose news may share messages.</param>
    /// <param name="wait">For how long a withdrawal is kept back: the rest of a backlog often brings the problem back.</param>
    /// <returns>The news, if any, and whether the entry will have been dealt with once that is sent.</returns>
    public async Task<(News? News, bool IsSettled)> TakeAsync(
        Stored<AnnouncementQueue.Entry> queued, string round, DateTimeOffset now, TimeSpan wait, CancellationToken cancellation)
    {
        var entry = queued.Value;
        var all = await store.Alerts.ReadAsync(ContainerNumber.Parse(entry.Container), cancellation);
        var isGivenUp = now - entry.Entered > CommitPatience;
        if (all.FirstOrDefault(alert => alert.Id == queued.Key) is not { } entered)
        {
            return (null, isGivenUp);
        }

        var alert = Standing(entered, all) ?? entered;
        var (held, told) = await FindAsync(alert, all, cancellation);
        if (held?.Value.Unsent is { } unsent)
        {
            return (new News(alert, unsent, IsRepeated: true), false);
        }

        if (alert.Withdrawn && now - entry.Entered < wait)
        {
            return (null, false);
        }

        var isSettled = isGivenUp || entry.Expected is null || entry.Expected == AnnouncementQueue.State.Of(entered);
        var step = EventOf(alert, told, entry.IsNew) is { } what ? StepOf(what, alert, told, entry, round, now) : null;
        if (step is null && (held is not null || told is null))
        {
            return (null, isSettled);
        }

        var next = step is null ? told! with { At = now } : new Told(step.Severity, alert.IsOpen(), now, step);
        var revision = held is null
            ? await _told.InsertAsync(alert.Container, alert.Id, next, cancellation)
            : await _told.ReplaceAsync(alert.Container, alert.Id, next, held.Revision, cancellation);
        return revision is null ? (null, false) : (step is null ? null : new News(alert, step, IsRepeated: false), isSettled);
    }

    public Task MarkSentAsync(News news, CancellationToken cancellation) => _told.UpdateAsync(
        news.Alert.Container, news.Alert.Id, told => told?.Unsent == news.Step ? told with { Unsent = null } : null, cancellation);

    // One that is no new problem and was never told of is from before the shore sent messages, or from the replay of old samples.
    private static NoticeEvent? EventOf(Alert alert, Told? told, bool isNew) => (told, alert.IsOpen()) switch
    {
        (null, var isOpen) when !alert.Withdrawn && (isNew || (isOpen && alert.Severity == AlertSeverity.Critical)) => NoticeEvent.Raised,
        ({ IsOpen: true }, false) => alert.Withdrawn ? NoticeEvent.Withdrawn : alert.Lapsed ? NoticeEvent.Lapsed : NoticeEvent.Cleared,
        ({ IsOpen: false }, true) => NoticeEvent.Reopened,
        (not null, true) when alert.Severity > told.Severity => NoticeEvent.Worsened,
        _ => null,
    };

    private static Step StepOf(NoticeEvent what, Alert alert, Told? told, AnnouncementQueue.Entry entry, string round, DateTimeOffset now)
    {
        var happened = what switch
        {
            NoticeEvent.Raised => alert.Raised,
            NoticeEvent.Cleared => alert.Cleared,
            NoticeEvent.Lapsed => null,
            _ => alert.Kind == AlertKind.Silence ? null : entry.Newest,
        };
        var isOld = (what == NoticeEvent.Raised ? alert.Noticed ?? entry.Entered : entry.Entered) - happened > OldAfter;

        // What a backlog shows to have come and gone is one message, however much it is.
        var shared = Gathering.IsGathered(alert.Kind) ? "gathered" : isOld && !alert.IsOpen() ? "backlog" : alert.Id;
        var severity = told?.Severity > alert.Severity ? told.Severity : alert.Severity;
        return new Step(what, Notice.IdOf(round, what.ToString(), shared), now, isOld, severity, told?.Severity);
    }

    private async Task<(Stored<Told>? Held, Told? Told)> FindAsync(Alert alert, IReadOnlyList<Alert> all, CancellationToken cancellation)
    {
        var held = await _told.FindAsync(alert.Container, alert.Id, cancellation);
        var told = held?.Value;
        foreach (var earlier in all.Where(other => !alert.Withdrawn && other.Withdrawn && other.Overlaps(alert)))
        {
            await acknowledgements.CarryOverAsync(earlier, alert, cancellation);
            var its = held is null ? (await _told.FindAsync(earlier.Container, earlier.Id, cancellation))?.Value : null;

            // News that is still to be sent is sent for the alert in its place.
            if (its is not null && !(told?.At >= its.At))
            {
                told = its;
            }
        }

        return held is null && told?.Unsent is not null
            && await _told.InsertAsync(alert.Container, alert.Id, told, cancellation) is { } added
            ? (new(alert.Id, told, added), told)
            : (held, told);
    }

    /// <param name="Severity">The worst that was told.</param>
    private sealed record Told(AlertSeverity Severity, bool IsOpen, DateTimeOffset At, Step? Unsent);
}

/// <param name="IsRepeated">Whether a run that was cut off had taken it already.</param>
internal sealed record News(Alert Alert, Step Step, bool IsRepeated);

/// <param name="Message">Is shared by all the news that goes in one message.</param>
/// <param name="Severity">The worst that the alert has been, by which rules take it.</param>
/// <param name="Before">The same before this step; null at the first.</param>
internal sealed record Step(
    NoticeEvent Event, string Message, DateTimeOffset At, bool IsOld, AlertSeverity Severity, AlertSeverity? Before);
