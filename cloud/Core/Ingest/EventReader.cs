using System.Text.Json;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Wire;

namespace Reefer.Cloud.Core.Ingest;

/// <summary>Reads an <see cref="EventBatch"/> one event at a time, so that a bad event costs only itself.</summary>
internal static class EventReader
{
    private const int MostEvents = 10_000;
    public const int LongestKind = 64;
    private const int LongestText = 4000;

    private const string Form = "A batch of events is {\"batch\": \"an id\", \"events\": [{\"time\": …, \"kind\": …, \"text\": …}]}.";

    /// <exception cref="BadBatchException">The payload is not a batch of events.</exception>
    public static (EventBatch Batch, IReadOnlyList<string> Rejected) Read(ReadOnlyMemory<byte> payload, DateTimeOffset now)
    {
        using var document = Parse(payload);
        var root = document.RootElement;
        if (Text(root, "batch") is not { Length: > 0 and <= Batch.LongestId } id)
        {
            throw new BadBatchException(null, $"The payload has no \"batch\" of 1 to {Batch.LongestId} characters. {Form}");
        }

        if (Member(root, "events") is not { ValueKind: JsonValueKind.Array } list || list.GetArrayLength() > MostEvents)
        {
            throw new BadBatchException(id, $"The payload has no list of up to {MostEvents} \"events\". {Form}");
        }

        List<UnitEvent> events = [];
        List<string> rejected = [];
        foreach (var item in list.EnumerateArray())
        {
            var timed = IsoTime.TryParse(Text(item, "time"), out var time);
            var unitEvent = new UnitEvent(time, Text(item, "kind") ?? "", Text(item, "text") ?? "");
            var problem = unitEvent switch
            {
                _ when !timed => "It needs a time in ISO 8601, like \"2026-03-02T12:00:00Z\".",
                { Kind.Length: 0 or > LongestKind } => $"It needs a kind of 1 to {LongestKind} characters.",
                { Text.Length: > LongestText } => $"Its text is longer than {LongestText} characters.",
                _ => PlausibleTime.Problem(time, now),
            };
            if (problem is null)
            {
                events.Add(unitEvent);
            }
            else
            {
                rejected.Add($"Event {events.Count + rejected.Count + 1}: {problem}");
            }
        }

        return (new EventBatch(id, events), rejected);
    }

    private static JsonDocument Parse(ReadOnlyMemory<byte> payload)
    {
        try
        {
            return payload.Length <= Batch.MostBytes
                ? JsonDocument.Parse(payload[^JsonText.WithoutByteOrderMark(payload.Span).Length..])
                : throw new BadBatchException(null, "The payload is larger than 512 KB. Send fewer events at a time.");
        }
        catch (JsonException)
        {
            throw new BadBatchException(null, $"The payload is not JSON, or is cut off. {Form}");
        }
    }

    // JsonDocument checks text only when it is read, and throws InvalidOperationException for what is not Unicode.
    private static JsonElement? Member(JsonElement owner, string key)
    {
        try
        {
            return owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(key, out var member) ? member : null;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    private static string? Text(JsonElement owner, string key)
    {
        try
        {
            return Member(owner, key) switch
            {
                { ValueKind: JsonValueKind.String } text => text.GetString(),
                { ValueKind: JsonValueKind.Number } number => number.GetRawText(),
                _ => null,
            };
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }
}
