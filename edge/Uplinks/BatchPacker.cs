using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using Reefer.Edge.Outboxes;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;

namespace Reefer.Edge.Uplinks;

/// <summary>Packs the outbox's sealed entries into batches, as many to each as fit. So a backlog goes in large ones.</summary>
internal sealed partial class BatchPacker(Outbox outbox, int byteLimit, ILogger logger)
{
    /// <summary>A batch stays below this, so that it fits a Storage Queue message inside Event Grid's envelope.</summary>
    public const int ByteLimit = 30_000;

    private const int EnoughSamples = 1_000;
    private const int EnoughEvents = 100;

    // Random, because a stored counter would repeat after a wiped folder or a restored image, and needs a disk that takes writes.
    private readonly string _run = Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(9));
    private long _packed;

    /// <summary>Of batches of samples. It is the one that every shore reads, until this shore says more.</summary>
    public int Version { get; set; } = ProtobufBatch.Plain;

    /// <summary>Whether the sealed samples may need more than one batch. A sample takes about 30 bytes at most.</summary>
    public bool HasBacklog => Math.Min(EnoughSamples, byteLimit / 30) is var enough
        && outbox.Oldest(Lane.Samples, enough).Sum(entry => entry.Items) >= enough;

    /// <summary>A batch without samples, whose acknowledgement tells the time.</summary>
    public OutgoingBatch Empty() => Apart([], 0);

    /// <summary>The newest sample alone. It goes again with its entry, which changes nothing on shore.</summary>
    public OutgoingBatch? Present() =>
        outbox.NewestSamples() is { } entry && EntryFormat.TryRead(entry, EntryFormat.Samples) is [.., var last]
            ? Apart([last], entry.Number)
            : null;

    /// <summary>The lane's oldest sealed entries; null when there are none.</summary>
    /// <param name="isDue">If given, the batch ends before the first entry that is not.</param>
    public OutgoingBatch? Oldest(Lane lane, Func<Entry, bool>? isDue = null) => EntryFormat.HoldsSamples(lane)
        ? Pack(lane, EnoughSamples, isDue, EntryFormat.Samples, (id, samples) => ProtobufBatch.Encode(id, samples, Version))
        : Pack(lane, EnoughEvents, isDue, entry => new[] { EntryFormat.Event(entry) }, EncodeEvents);

    private static byte[] EncodeEvents(string id, IReadOnlyList<UnitEvent> events) =>
        JsonSerializer.SerializeToUtf8Bytes(new EventBatch(id, events), Json.Options);

    [LoggerMessage(LogLevel.Error, "An entry of the outbox is damaged and is left out ({Lane}: {Items}). Check the gateway's storage.")]
    private static partial void LogDamaged(ILogger logger, Lane lane, int items);

    private string NextId() => $"{_run}.{++_packed}";

    private OutgoingBatch Apart(Sample[] samples, long number)
    {
        var id = NextId();
        return new OutgoingBatch(id, null, number, ProtobufBatch.Encode(id, samples, Version));
    }

    private OutgoingBatch? Pack<T>(
        Lane lane,
        int enough,
        Func<Entry, bool>? isDue,
        Func<Entry, IReadOnlyList<T>> decode,
        Func<string, IReadOnlyList<T>, byte[]> encode)
    {
        // Between reading and offering them, the entries must be neither thinned nor dated anew.
        lock (outbox.Gate)
        {
            var entries = outbox.Oldest(lane, enough).TakeWhile(isDue ?? (_ => true)).ToList();
            if (entries.Count == 0)
            {
                return null;
            }

            var id = NextId();
            var contents = entries.Select(entry => Contents(entry, decode)).ToArray();
            var count = entries.Count;
            while (true)
            {
                // One entry always fits 30 KB: it holds some 60 samples at most, which are under 12 KB whatever their values are.
                var payload = encode(id, contents.Take(count).SelectMany(items => items).ToArray());
                if (payload.Length < byteLimit || count == 1)
                {
                    outbox.Offer(lane, entries[count - 1].Number);
                    return new OutgoingBatch(id, lane, entries[count - 1].Number, payload);
                }

                count = Math.Max((int)(0.95 * count * byteLimit / payload.Length), 1);
            }
        }
    }

    // A damaged entry must not hold up all that came after it.
    private IReadOnlyList<T> Contents<T>(Entry entry, Func<Entry, IReadOnlyList<T>> decode)
    {
        var contents = EntryFormat.TryRead(entry, decode);
        if (contents is null)
        {
            LogDamaged(logger, entry.Lane, entry.Items);
        }

        return contents ?? [];
    }
}
