using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Notifications.Rules;
using Reefer.Cloud.Core.Notifications.Sending;
using Reefer.Cloud.Core.Records;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Notifications;

/// <summary>Tells a rule's second line, once, of what is still open and has not been acknowledged in the rule's time.</summary>
internal sealed class Escalations(IStore store, AlertAcknowledgements acknowledgements, Outbox outbox)
{
    private readonly RecordKind<Timer> _timers = new(store.Records, "alert-escalations");

    public Task SetAsync(News news, AlertRule rule, CancellationToken cancellation)
    {
        var (alert, step) = (news.Alert, news.Step);
        var timer = new Timer(alert.Container, alert.Id, rule.Id, step.Message, step.At.AddMinutes(rule.EscalateAfterMinutes!.Value));
        return _timers.InsertAsync("", $"{RecordKey.OldestFirst(timer.Due)}:{step.Message}:{rule.Id}:{alert.Id}", timer, cancellation);
    }

    public ValueTask<List<Stored<Timer>>> ListDueAsync(DateTimeOffset now, CancellationToken cancellation) =>
        _timers.ReadAllAsync("", KeyRange.Through(now), cancellation).ToListAsync(cancellation);

    /// <summary>What was one message is one again.</summary>
    public async Task SendAsync(IEnumerable<Stored<Timer>> due, Routing routing, CancellationToken cancellation)
    {
        foreach (var timers in due.GroupBy(timer => (timer.Value.Message, timer.Value.Due)))
        {
            var waiting = await Several.SelectAsync(
                timers, async timer => (timer.Value.Rule, Alert: await WaitingAsync(timer.Value, cancellation)));
            var addressed =
                from one in waiting
                where one.Alert is not null
                from destination in routing.SecondLine(one.Rule)
                group one.Alert! by destination;
            var (message, time) = timers.Key;
            foreach (var alerts in addressed)
            {
                var notice = Notice.Of(NoticeEvent.Unacknowledged, time, isOld: false, [.. alerts.DistinctBy(alert => alert.Id)]);
                await outbox.AddAsync(Notice.IdOf(message, RecordKey.OldestFirst(time)), alerts.Key, notice, cancellation);
            }

            await Several.SelectAsync(timers, timer => _timers.DeleteAsync("", timer.Key, null, cancellation));
        }
    }

    private async Task<Alert?> WaitingAsync(Timer timer, CancellationToken cancellation)
    {
        var all = await store.Alerts.ReadAsync(ContainerNumber.Parse(timer.Container), cancellation);
        return all.FirstOrDefault(alert => alert.Id == timer.Alert) is { } told
            && Announcements.Standing(told, all) is { Cleared: null } open
            && (await acknowledgements.FindAsync(open, cancellation) ?? await acknowledgements.FindAsync(told, cancellation)) is null
            ? open
            : null;
    }

    internal sealed record Timer(string Container, string Alert, string Rule, string Message, DateTimeOffset Due);
}
