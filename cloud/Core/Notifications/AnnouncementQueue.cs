using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Records;

namespace Reefer.Cloud.Core.Notifications;

/// <summary>
/// The alerts that are yet to be announced, by id. One is entered before the commit that raises it, so none is raised and forgotten;
/// and only one that is found stored is announced, so a diagnosis that failed or was overtaken announces nothing.
/// </summary>
internal sealed class AnnouncementQueue(IRecordStore records, TimeProvider clock)
{
    private readonly RecordKind<Entry> _entries = new(records, "announcement-queue");

    public async Task EnqueueAsync(IReadOnlyList<Alert> alerts, CancellationToken cancellation)
    {
        foreach (var alert in alerts)
        {
            await _entries.UpdateAsync("", alert.Id, _ => new(alert.Container, clock.GetUtcNow()), cancellation);
        }
    }

    public Task<IReadOnlyList<Stored<Entry>>> ListAsync(string? after, int limit, CancellationToken cancellation) =>
        _entries.ListAsync("", KeyRange.All.After(after), limit, cancellation);

    /// <summary>One that has been entered again since it was listed stays.</summary>
    public Task RemoveAsync(Stored<Entry> entry, CancellationToken cancellation) =>
        _entries.DeleteAsync("", entry.Key, entry.Revision, cancellation);

    internal sealed record Entry(string Container, DateTimeOffset Entered);
}
