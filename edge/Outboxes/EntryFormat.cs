using System.Text.Json;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;

namespace Reefer.Edge.Outboxes;

/// <summary>Entries are kept in the wire's own formats, which every later release can read.</summary>
internal static class EntryFormat
{
    // Even with every character escaped, an event then fits a batch.
    private const int LongestText = 2000;

    public static byte[] Of(IReadOnlyList<Sample> samples) => ProtobufBatch.Encode("-", samples);

    public static byte[] Of(UnitEvent happened) => JsonSerializer.SerializeToUtf8Bytes(
        happened.Text.Length > LongestText ? happened with { Text = happened.Text[..LongestText] } : happened, Json.Options);

    /// <exception cref="BadBatchException">The entry is damaged.</exception>
    public static IReadOnlyList<Sample> Samples(Entry entry) => ProtobufBatch.Decode(entry.Payload).Samples;

    /// <exception cref="JsonException">The entry is damaged.</exception>
    public static UnitEvent Event(Entry entry) =>
        JsonSerializer.Deserialize<UnitEvent>(entry.Payload, Json.Options) ?? throw new JsonException("The event is null.");
}
