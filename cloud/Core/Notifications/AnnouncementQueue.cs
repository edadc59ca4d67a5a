using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Records;

namespace Reefer.Cloud.Core.Notifications;

/// <summary>
/// The alerts that may hold news, by id. One is entered before the commit that changes it, so no change is made and forgotten; and only
/// what is found stored is announced, so a diagnosis that failed or was overtaken announces nothing.
/// </summary>
internal sealed class AnnouncementQueue(IRecordStore records, TimeProvider clock)
{
    private readonly RecordKind<Entry> _entries = new(records, "announcement-queue", version: 2);

    /// <param name="newest">The container's newest sample.</param>
    public async Task EnqueueAsync(AlertChanges changes, DateTimeOffset newest, CancellationToken cancellation)
    {
        foreach (var alert in changes.Notable)
        {
            Entry Entered(Entry? held) => new(alert.Container, clock.GetUtcNow())
            {
                IsNew = held?.IsNew == true || changes.Raised.Contains(alert),
                Expected = State.Of(alert),
                Kind = alert.Kind,
                Since = alert.Since,
                Place = alert.Place,
                Newest = newest,
            };
            await _entries.UpdateAsync("", alert.Id, Entered, cancellation);
        }
    }

    public ValueTask<List<Stored<Entry>>> ListAsync(int limit, CancellationToken cancellation) =>
        _entries.ReadAllAsync("", KeyRange.All, cancellation).Take(limit).ToListAsync(cancellation);

    /// <summary>One that has been entered again since it was listed stays.</summary>
    public Task RemoveAsync(Stored<Entry> entry, CancellationToken cancellation) =>
        _entries.DeleteAsync("", entry.Key, entry.Revision, cancellation);

    /// <summary>Version 1 had only the container and the time, and only new findings.</summary>
    internal sealed record Entry(string Container, DateTimeOffset Entered)
    {
        public bool IsNew { get; init; } = true;

        /// <summary>By which the commit is known to have been made.</summary>
        public State? Expected { get; init; }

        public AlertKind Kind { get; init; }

        public DateTimeOffset Since { get; init; }

        public AlertPlace? Place { get; init; }

        public DateTimeOffset? Newest { get; init; }
    }

    internal sealed record State(AlertSeverity Severity, bool IsOpen, bool IsWithdrawn)
    {
        public static State Of(Alert alert) => new(alert.Severity, alert.IsOpen(), alert.Withdrawn);
    }
}
