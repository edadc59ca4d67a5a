using System.Text.Json;
using Reefer.Edge.Clocks;
using Reefer.Edge.Outboxes;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Wire;

namespace Reefer.Edge.Uplinks;

/// <summary>
/// Samples and events that the shore refused as lying in its future. Either clock may be the wrong one, so they are kept until the
/// shore's has reached them, in lanes where they hold up nothing else. For one thread at a time.
/// </summary>
internal sealed class EarlyItems(Outbox outbox, TimeProvider clock)
{
    private const int SamplesInEntry = 40;

    // For a shore that does not tell its time, or that has refused what seemed due.
    private static readonly TimeSpan BetweenTries = TimeSpan.FromHours(1);

    private long _refusedAt = clock.GetTimestamp();
    private DateTimeOffset? _shoreTime;

    /// <summary>Takes every acknowledgement, and keeps what it calls early.</summary>
    /// <returns>How many were kept.</returns>
    public int Keep(OutgoingBatch batch, Acknowledgement acknowledgement)
    {
        var isRefused = acknowledgement.Rejected.Any(reason => reason?.Contains(PlausibleTime.InFuture, StringComparison.Ordinal) == true);
        _shoreTime = acknowledgement.Time ?? (isRefused ? null : _shoreTime);
        if (!isRefused || batch.Lane is not { } lane)
        {
            return 0;
        }

        // Those in the future are the latest. If others were refused too, a few go twice.
        T[] Refused<T>(IEnumerable<T> all, Func<T, DateTimeOffset> time) =>
            [.. all.OrderBy(time).Skip(acknowledgement.Stored).Where(item => time(item) >= UnitClock.Earliest)];

        var early = EntryFormat.HoldsSamples(lane) ? Lane.EarlySamples : Lane.EarlyEvents;
        var entries = early == Lane.EarlySamples
            ? Refused(ProtobufBatch.Decode(batch.Payload).Samples, sample => sample.Time).Chunk(SamplesInEntry)
                .Select(samples => (Items: samples.Length, Payload: EntryFormat.Of(samples))).ToList()
            : [.. Refused(JsonSerializer.Deserialize<EventBatch>(batch.Payload, Json.Options)!.Events, one => one.Time)
                .Select(one => (1, EntryFormat.Of(one)))];
        entries.ForEach(entry => outbox.Add(early, entry.Items, entry.Payload));
        outbox.Seal(early);
        _refusedAt = lane == early ? clock.GetTimestamp() : _refusedAt;
        return entries.Sum(entry => entry.Items);
    }

    /// <summary>The next batch of an early lane that the shore should take by now.</summary>
    public OutgoingBatch? Due(Lane lane, BatchPacker packer)
    {
        bool IsDue(Entry entry) => _shoreTime is { } shore
            ? !(EntryFormat.LastTime(entry) - shore > PlausibleTime.MostAhead)
            : clock.GetElapsedTime(_refusedAt) >= BetweenTries;

        return outbox.Oldest(lane, 1) is [var first] && IsDue(first) ? packer.Oldest(lane, IsDue) : null;
    }
}
