using System.Text;
using System.Text.Json;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Wire;

/// <summary>The payload of the topic telemetry/json, which other makers' gateways send.</summary>
internal static class JsonBatch
{
    private const string Form =
        "A batch is {\"batch\": \"an id\", \"samples\": [{\"time\": \"2026-03-02T12:00:00Z\", \"supply_c\": -18.2}]}.";

    /// <exception cref="BadBatchException">The payload is not a batch.</exception>
    public static Batch Decode(ReadOnlySpan<byte> payload, ContainerNumber topicContainer)
    {
        BatchRules.RequireSize(payload);
        var reader = new Utf8JsonReader(JsonText.WithoutByteOrderMark(payload));
        string? id = null;
        List<Sample> samples = [];
        List<string> rejected = [];
        var hasSamples = false;
        try
        {
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            {
                throw new BadBatchException(null, $"The payload is not a JSON object. {Form}");
            }

            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                var key = JsonText.At(ref reader);
                reader.Read();
                if (key == "batch")
                {
                    id = ReadId(ref reader);
                }
                else if (key == "samples" && reader.TokenType == JsonTokenType.StartArray)
                {
                    hasSamples = true;
                    ReadSamples(ref reader, topicContainer, id, samples, rejected);
                }

                reader.Skip();
            }

            // Throws for anything after the object, such as a second batch that would otherwise be lost without a word.
            reader.Read();
        }
        catch (JsonException problem)
        {
            var place = $"line {problem.LineNumber + 1}, byte {problem.BytePositionInLine + 1}";
            throw new BadBatchException(id, $"The payload is not JSON, or is cut off ({place}). {Form}");
        }

        return (id, hasSamples) switch
        {
            (null, _) => throw new BadBatchException(null, $"The payload has no \"batch\". {Form}"),
            (_, false) => throw new BadBatchException(id, $"The payload has no list of \"samples\". {Form}"),
            _ => new Batch(id, samples, rejected),
        };
    }

    // A gateway that counts its batches may send the count as a number.
    private static string ReadId(ref Utf8JsonReader reader)
    {
        var id = reader.TokenType == JsonTokenType.Number ? Encoding.UTF8.GetString(reader.ValueSpan) : JsonText.At(ref reader);
        return BatchRules.IsId(id) ? id : throw BatchRules.BadId();
    }

    private static void ReadSamples(
        ref Utf8JsonReader reader, ContainerNumber owner, string? id, List<Sample> samples, List<string> rejected)
    {
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            var index = samples.Count + rejected.Count;
            if (index == Batch.MostSamples)
            {
                throw BatchRules.TooManySamples(id);
            }

            if (SampleJson.Read(ref reader, owner, out var sample, out var timed) is { } problem)
            {
                rejected.Add(BatchRules.Rejection(index, timed ? sample.Time : null, problem));
            }
            else
            {
                samples.Add(sample);
            }
        }
    }
}
