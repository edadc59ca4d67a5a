using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core.Jobs;
using Reefer.Cloud.Core.Notifications.Rules;
using Reefer.Cloud.Core.Records;
using Reefer.Models.Faults;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Notifications;

/// <summary>Turns changes of alerts into messages, and puts one into the outbox for each destination that the rules name.</summary>
internal sealed partial class NotificationsJob(
    IStore store, Alerting alerting, TimeProvider clock, ShoreMetrics metrics, ILogger<NotificationsJob> logger) : IPeriodicJob
{
    private const int Page = 1000, MostEntries = 100_000;

    private readonly Announcements _announcements = new(store, alerting.Acknowledgements);
    private readonly Escalations _escalations = new(store, alerting.Acknowledgements, alerting.Outbox);

    public string Name => JobNames.Notifications;

    public TimeSpan Interval => TimeSpan.FromSeconds(15);

    public async Task RunAsync(CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var wait = TimeSpan.FromMinutes((await alerting.Limits.CurrentAsync(cancellation)).GatherMinutes);
        var entries = (await alerting.Queue.ListAsync(MostEntries, cancellation)).ToLookup(entry => Gathering.IsGathered(entry.Value.Kind));
        List<IReadOnlyList<Stored<AnnouncementQueue.Entry>>> sets =
            [.. entries[false].Chunk(Page), .. Gathering.Ready(entries[true], now, wait)];
        var due = await _escalations.ListDueAsync(now, cancellation);
        if (sets.Count + due.Count == 0)
        {
            return;
        }

        // Two runs at once would repeat nothing, but would split a ship's containers between them.
        await using var turn = await JobTurn.TakeAsync(store.Records, Name, clock, cancellation);
        if (turn is null)
        {
            return;
        }

        var routing = await alerting.Rules.RoutingAsync(cancellation);
        foreach (var set in sets.Where((_, index) => index == 0 || turn.HasTime))
        {
            await AnnounceAsync(set, routing, now, wait, cancellation);
        }

        await _escalations.SendAsync(due, routing, cancellation);
        await alerting.Outbox.PruneAsync(cancellation);
    }

    // Each step can be repeated, and the entries go last.
    private async Task AnnounceAsync(
        IReadOnlyList<Stored<AnnouncementQueue.Entry>> entries,
        Routing routing,
        DateTimeOffset now,
        TimeSpan wait,
        CancellationToken cancellation)
    {
        var round = Guid.NewGuid().ToString("N");
        async Task<(News? News, bool IsSettled)> TakeAsync(Stored<AnnouncementQueue.Entry> entry)
        {
            try
            {
                return await _announcements.TakeAsync(entry, round, now, wait, cancellation);
            }
            catch (Exception problem) when (!cancellation.IsCancellationRequested)
            {
                metrics.Failures.Add(1);
                LogFailed(problem, entry.Value.Container, entry.Key);
                return (null, false);
            }
        }

        var taken = await Several.SelectAsync(entries, TakeAsync);
        var news = taken.Select(one => one.News).OfType<News>().OrderBy(one => one.IsRepeated).DistinctBy(one => one.Alert.Id).ToList();
        foreach (var alert in news.Where(one => one is { IsRepeated: false, Step.Event: NoticeEvent.Raised }).Select(one => one.Alert))
        {
            var (name, raised) = (alert.Fault is { } fault ? FaultNames.Of(fault) : alert.Title, IsoTime.Format(alert.Raised));
            LogAlert(alert.Container, name, raised, alert.Id, alert.Advice);
        }

        foreach (var message in news.GroupBy(one => one.Step.Message))
        {
            await AddressAsync([.. message], routing, cancellation);
        }

        await Several.ForEachAsync(news, one => _announcements.MarkSentAsync(one, cancellation));
        await Several.ForEachAsync(
            entries.Where((_, index) => taken[index].IsSettled), entry => alerting.Queue.RemoveAsync(entry, cancellation));
    }

    private async Task AddressAsync(List<News> news, Routing routing, CancellationToken cancellation)
    {
        var step = news[0].Step;
        var alerts = await alerting.Acknowledgements.FillAsync(news.Select(one => one.Alert), cancellation);
        news = [.. news.Zip(alerts, (one, alert) => one with { Alert = alert })];
        foreach (var own in from one in news from destination in routing.Of(one) group one by destination)
        {
            var notice = Notice.Of(step.Event, step.At, own.All(one => one.Step.IsOld), [.. own.Select(one => one.Alert)]);
            await alerting.Outbox.AddAsync(step.Message, own.Key, notice, cancellation);
        }

        await Several.ForEachAsync(
            from one in news from rule in routing.Escalating(one) select (one, rule),
            pair => _escalations.SetAsync(pair.one, pair.rule, cancellation));
    }

    [LoggerMessage(LogLevel.Information, "{Container}: {Name}, raised at {Raised} (alert {Id}). {Advice}")]
    private partial void LogAlert(string container, string name, string raised, string id, string advice);

    [LoggerMessage(LogLevel.Error, "{Container}: Alert {Id} could not be announced. It is tried again shortly.")]
    private partial void LogFailed(Exception problem, string container, string id);
}
