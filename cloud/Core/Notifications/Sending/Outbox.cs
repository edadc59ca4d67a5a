using Reefer.Cloud.Core.Notifications.Rules;
using Reefer.Cloud.Core.Records;

namespace Reefer.Cloud.Core.Notifications.Sending;

/// <summary>The log of deliveries, newest first, and for each destination a queue of those that are waiting, oldest first.</summary>
internal sealed class Outbox(IRecordStore records, TimeProvider clock)
{
    private static readonly TimeSpan Kept = TimeSpan.FromDays(30);

    private const int PrunedAtOnce = 200;

    // For a host that has taken a delivery to try it, and to note the outcome.
    private static readonly TimeSpan ClaimLife = TimeSpan.FromMinutes(5);

    private readonly RecordKind<Delivery> _log = new(records, "deliveries");
    private readonly RecordKind<Slot> _queues = new(records, "delivery-queue");

    public static string KeyOf(Delivery delivery) => $"{RecordKey.NewestFirst(delivery.Notice.Time)}:{delivery.Id}";

    /// <summary>Adding the same message for the same destination again changes nothing.</summary>
    public async Task<Delivery> AddAsync(string message, Destination destination, Notice notice, CancellationToken cancellation)
    {
        var delivery = new Delivery($"msg_{Notice.IdOf(message, destination.Id)}", destination.Id, destination.Name, notice);
        var key = KeyOf(delivery);
        await _log.InsertAsync("", key, delivery, cancellation);
        await _queues.InsertAsync(
            destination.Id, $"{RecordKey.OldestFirst(notice.Time)}:{delivery.Id}", new(key, notice.Time), cancellation);
        return delivery;
    }

    /// <param name="after">The <see cref="KeyOf"/> of the last that was listed.</param>
    public async Task<List<Delivery>> ListAsync(string? after, int limit, CancellationToken cancellation) =>
        [.. (await _log.ListAsync("", KeyRange.All.After(after), limit, cancellation)).Select(stored => stored.Value)];

    /// <summary>Those of a destination that are due by then, oldest first.</summary>
    public ValueTask<List<Stored<Slot>>> ListDueAsync(string destination, DateTimeOffset time, CancellationToken cancellation) =>
        _queues.ReadAllAsync(destination, KeyRange.All, cancellation).Where(slot => slot.Value.Due <= time).ToListAsync(cancellation);

    /// <returns>Null if another host has taken it, or it is done.</returns>
    public async Task<Delivery?> TakeAsync(string destination, Stored<Slot> slot, CancellationToken cancellation)
    {
        var claimed = slot.Value with { Due = clock.GetUtcNow() + ClaimLife };
        if (await _queues.ReplaceAsync(destination, slot.Key, claimed, slot.Revision, cancellation) is null)
        {
            return null;
        }

        if (await _log.FindAsync("", slot.Value.Delivery, cancellation) is { Value: { State: DeliveryState.Waiting } waiting })
        {
            return waiting;
        }

        await _queues.DeleteAsync(destination, slot.Key, null, cancellation);
        return null;
    }

    /// <summary>Notes what became of one that was taken. It is not cancelled: what has been sent must be known to have been.</summary>
    public async Task NoteAsync(Stored<Slot> slot, Delivery delivery)
    {
        await _log.UpdateAsync("", slot.Value.Delivery, _ => delivery, CancellationToken.None);
        await (delivery.NextTry is { } next
            ? (Task)_queues.UpdateAsync(delivery.Destination, slot.Key, _ => slot.Value with { Due = next }, CancellationToken.None)
            : _queues.DeleteAsync(delivery.Destination, slot.Key, null, CancellationToken.None));
    }

    /// <summary>For a destination that has been removed.</summary>
    public async Task GiveUpAsync(string destination, CancellationToken cancellation) =>
        await Several.ForEachAsync(await ListDueAsync(destination, DateTimeOffset.MaxValue, cancellation), async slot =>
        {
            if (await TakeAsync(destination, slot, cancellation) is { } waiting)
            {
                const string Problem = "Its destination was removed.";
                await NoteAsync(slot, waiting with { State = DeliveryState.Failed, NextTry = null, Problem = Problem });
            }
        });

    public async Task PruneAsync(CancellationToken cancellation) => await Several.ForEachAsync(
        await _log.ListAsync("", KeyRange.All.After(RecordKey.NewestFirst(clock.GetUtcNow() - Kept)), PrunedAtOnce, cancellation),
        old => _log.DeleteAsync("", old.Key, null, cancellation));

    /// <param name="Delivery">Its key in the log.</param>
    internal sealed record Slot(string Delivery, DateTimeOffset Due);
}
