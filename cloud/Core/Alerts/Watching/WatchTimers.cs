using Reefer.Cloud.Core.Records;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Alerts.Watching;

/// <summary>When silent containers are to be looked at again. No batch of theirs will bring that about.</summary>
internal sealed class WatchTimers(IRecordStore records)
{
    private readonly RecordKind<Timer> _timers = new(records, "alert-timers");

    /// <summary>The time is put off to a whole minute, so that the pieces of a backlog mostly set one timer.</summary>
    public Task SetAsync(ContainerNumber container, DateTimeOffset due, CancellationToken cancellation)
    {
        var minute = DateTimeOffset.FromUnixTimeSeconds(60 * (long)Math.Ceiling(due.ToUnixTimeMilliseconds() / 60_000.0));
        return _timers.InsertAsync("", $"{RecordKey.OldestFirst(minute)}:{container}", new(container.Value), cancellation);
    }

    public Task<IReadOnlyList<Stored<Timer>>> ListDueAsync(DateTimeOffset now, int limit, CancellationToken cancellation) =>
        _timers.ListAsync("", KeyRange.Through(now), limit, cancellation);

    public Task RemoveAsync(Stored<Timer> timer, CancellationToken cancellation) => _timers.DeleteAsync("", timer.Key, null, cancellation);

    internal sealed record Timer(string Container);
}
