using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Jobs;
using Reefer.Cloud.Core.Records;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Notifications;

/// <summary>Hands each new alert to each channel once. A channel that fails holds up neither the others nor other alerts.</summary>
internal sealed partial class NotificationsJob(
    IStore store, IReadOnlyList<IAlertChannel> channels, TimeProvider clock, ShoreMetrics metrics, ILogger<NotificationsJob> logger)
    : IPeriodicJob
{
    private const int Page = 200;

    // For a run that has claimed an alert to announce it, and for a diagnosis that has entered one to commit it.
    private static readonly TimeSpan ClaimLife = TimeSpan.FromMinutes(10), CommitPatience = TimeSpan.FromHours(1);

    private readonly AnnouncementQueue _queue = new(store.Records, clock);
    private readonly RecordKind<Announcement> _announcements = new(store.Records, "announcements");

    public string Name => JobNames.Notifications;

    public TimeSpan Interval => TimeSpan.FromSeconds(15);

    public async Task RunAsync(CancellationToken cancellation)
    {
        for (string? after = null; ;)
        {
            var entries = await _queue.ListAsync(after, Page, cancellation);
            foreach (var entry in entries)
            {
                if (await SettleAsync(entry.Key, entry.Value, cancellation))
                {
                    await _queue.RemoveAsync(entry, cancellation);
                }
            }

            if (entries.Count < Page)
            {
                return;
            }

            after = entries[^1].Key;
        }
    }

    private async Task<bool> SettleAsync(string id, AnnouncementQueue.Entry entry, CancellationToken cancellation)
    {
        var alerts = await store.Alerts.ReadAsync(ContainerNumber.Parse(entry.Container), cancellation);
        if (alerts.FirstOrDefault(alert => alert.Id == id) is not { } raised)
        {
            return clock.GetUtcNow() - entry.Entered > CommitPatience;
        }

        // Late samples may have moved the alert. The one in its place was not entered, as it is no news to those who know this one.
        var standing = raised.Withdrawn ? alerts.FirstOrDefault(alert => !alert.Withdrawn && alert.Overlaps(raised)) : raised;
        return standing is null || await AnnounceAsync(id, standing, cancellation);
    }

    private async Task<bool> AnnounceAsync(string id, Alert alert, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var claim = await _announcements.UpdateAsync(
            alert.Container, id, held => held?.ClaimedUntil > now ? null : new(held?.Taken ?? [], now + ClaimLife), cancellation);
        if (claim is null)
        {
            return false;
        }

        Task NoteAsync(Func<Announcement, Announcement> change) =>
            _announcements.UpdateAsync(alert.Container, id, held => change(held!), CancellationToken.None);
        var isDone = true;
        foreach (var channel in channels.Where(channel => !claim.Taken.Contains(channel.Name)))
        {
            try
            {
                await channel.AnnounceAsync(alert, cancellation);
            }
            catch (Exception problem) when (!cancellation.IsCancellationRequested)
            {
                isDone = false;
                metrics.Failures.Add(1);
                LogFailed(problem, alert.Container, alert.Id, channel.Name);
                continue;
            }

            await NoteAsync(held => held with { Taken = [.. held.Taken, channel.Name] });
        }

        await NoteAsync(held => held with { ClaimedUntil = null });
        return isDone;
    }

    [LoggerMessage(LogLevel.Error, "{Container}: Alert {Id} could not be announced by {Channel}. It is tried again shortly.")]
    private partial void LogFailed(Exception problem, string container, string id, string channel);

    /// <summary>Outlives the queue's entry, which a slow worker may make again.</summary>
    private sealed record Announcement(IReadOnlyList<string> Taken, DateTimeOffset? ClaimedUntil);
}
