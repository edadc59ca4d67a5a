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

    public static bool HoldsSamples(Lane lane) => lane is Lane.Samples or Lane.EarlySamples;

    public static byte[] Of(IReadOnlyList<Sample> samples) => ProtobufBatch.Encode("-", samples, ProtobufBatch.Packed);

    public static byte[] Of(UnitEvent happened) => JsonSerializer.SerializeToUtf8Bytes(
        happened.Text.Length > LongestText ? happened with { Text = happened.Text[..LongestText] } : happened, Json.Options);

    /// <exception cref="BadBatchException">The entry is damaged.</exception>
    public static IReadOnlyList<Sample> Samples(Entry entry) => ProtobufBatch.Decode(entry.Payload).Samples;

    /// <exception cref="JsonException">The entry is damaged.</exception>
    public static UnitEvent Event(Entry entry) =>
        JsonSerializer.Deserialize<UnitEvent>(entry.Payload, Json.Options) ?? throw new JsonException("The event is null.");

    /// <summary>Null for a damaged entry.</summary>
    public static T? TryRead<T>(Entry entry, Func<Entry, T> read)
        where T : class
    {
        try
        {
            return read(entry);
        }
        catch (Exception problem) when (problem is BadBatchException or JsonException or ArgumentOutOfRangeException)
        {
            return null;
        }
    }

    /// <summary>Null for a damaged entry.</summary>
    public static DateTimeOffset? LastTime(Entry entry) => HoldsSamples(entry.Lane)
        ? TryRead(entry, Samples)?.Max(sample => (DateTimeOffset?)sample.Time)
        : TryRead(entry, Event)?.Time;

    /// <summary>The entry with its times moved. A damaged one stays as it is.</summary>
    public static Entry Shifted(Entry entry, TimeSpan shift) => TryRead(entry, _ => entry with
    {
        Payload = HoldsSamples(entry.Lane)
            ? Of([.. Samples(entry).Select(sample => sample with { Time = sample.Time + shift })])
            : Of(Event(entry) with { Time = Event(entry).Time + shift }),
    }) ?? entry;
}
