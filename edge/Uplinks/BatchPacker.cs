using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using Reefer.Edge.Outboxes;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Wire;

namespace Reefer.Edge.Uplinks;

/// <summary>Packs the outbox's sealed entries into batches, as many to each as fit. So a backlog goes in large ones.</summary>
internal sealed partial class BatchPacker(Outbox outbox, ILogger logger)
{
    /// <summary>A batch stays below this, so that it fits a Storage Queue message inside Event Grid's envelope.</summary>
    public const int ByteLimit = 30_000;

    private const int EnoughSamples = 1_000;
    private const int EnoughEvents = 100;

    // Random, because a stored counter would repeat after a wiped folder or a restored image, and needs a disk that takes writes.
    private readonly string _run = Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(9));
    private long _packed;

    /// <summary>The oldest events, or else the oldest samples; null when nothing is sealed.</summary>
    public OutgoingBatch? Next() =>
        Pack(Lane.Events, EnoughEvents, entry => new[] { EntryFormat.Event(entry) }, EncodeEvents)
        ?? Pack(Lane.Samples, EnoughSamples, EntryFormat.Samples, ProtobufBatch.Encode);

    private static byte[] EncodeEvents(string id, IReadOnlyList<UnitEvent> events) =>
        JsonSerializer.SerializeToUtf8Bytes(new EventBatch(id, events), Json.Options);

    [LoggerMessage(LogLevel.Error, "An entry of the outbox is damaged and is left out ({Lane}: {Items}). Check the gateway's storage.")]
    private static partial void LogDamaged(ILogger logger, Lane lane, int items);

    private OutgoingBatch? Pack<T>(
        Lane lane, int enough, Func<Entry, IReadOnlyList<T>> decode, Func<string, IReadOnlyList<T>, byte[]> encode)
    {
        var entries = outbox.Oldest(lane, enough);
        if (entries.Count == 0)
        {
            return null;
        }

        var id = $"{_run}.{++_packed}";
        var contents = entries.Select(entry => Contents(entry, decode)).ToArray();
        var count = entries.Count;
        while (true)
        {
            // One entry always fits: it holds an hour of samples at most, which is under 12 KB whatever their values are.
            var payload = encode(id, contents.Take(count).SelectMany(items => items).ToArray());
            if (payload.Length < ByteLimit || count == 1)
            {
                return new OutgoingBatch(id, lane, entries[count - 1].Number, payload);
            }

            count = Math.Max((int)(0.95 * count * ByteLimit / payload.Length), 1);
        }
    }

    // A damaged entry must not hold up all that came after it.
    private IReadOnlyList<T> Contents<T>(Entry entry, Func<Entry, IReadOnlyList<T>> decode)
    {
        try
        {
            return decode(entry);
        }
        catch (Exception problem) when (problem is BadBatchException or JsonException)
        {
            LogDamaged(logger, entry.Lane, entry.Items);
            return [];
        }
    }
}
