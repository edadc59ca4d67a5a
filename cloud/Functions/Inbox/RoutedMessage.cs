using System.Text;
using System.Text.Json;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Functions.Inbox;

/// <summary>An MQTT message, out of the CloudEvent in which Event Grid routes it ("Event Schema for MQTT Routed Messages").</summary>
/// <param name="Leaf">The topic after the container's prefix.</param>
/// <param name="Received">When the broker had it.</param>
internal sealed record RoutedMessage(ContainerNumber Container, string Leaf, DateTimeOffset Received, byte[] Payload)
{
    public const int MostBytes = 64 * 1024;

    private const string Published = "MQTT.EventPublished";
    private static readonly JsonDocumentOptions Strict = new() { AllowDuplicateProperties = false };

    /// <exception cref="BadInputException">It is no such event, or not one of a container's own.</exception>
    public static RoutedMessage Parse(ReadOnlyMemory<byte> body)
    {
        try
        {
            using var document = body.Length <= MostBytes
                ? JsonDocument.Parse(body, Strict)
                : throw new BadInputException($"The message has {body.Length} bytes, and a queue carries {MostBytes}.");
            return Read(document.RootElement);
        }
        catch (Exception problem) when (problem is JsonException or InvalidOperationException or FormatException)
        {
            throw new BadInputException($"The message is not a CloudEvent in JSON. {problem.Message}", problem);
        }
    }

    private static RoutedMessage Read(JsonElement root)
    {
        string? Text(string name) => root.TryGetProperty(name, out var value) ? value.GetString() : null;
        if (Text("type") != Published || !root.TryGetProperty("time", out var time))
        {
            throw new BadInputException($"The event is not a {Published} with a time.");
        }

        // A unit that sends a CloudEvent of its own chooses its type and subject. The two enrichments are the broker's word.
        var topic = Text("mqtttopic") ?? Text("subject") ?? "";
        if (topic.Split('/', 4) is not [_, _, var number, var leaf]
            || !ContainerNumber.TryParse(number, out var container, out _) || topic != Topics.Of(container, leaf))
        {
            throw new BadInputException($"The topic {Quoted.Text(topic)} names no container in capitals and with its check digit.");
        }

        if (leaf is not (Topics.Ack or Topics.Desired) && Text("clientname") is { } client
            && !client.Equals(number, StringComparison.OrdinalIgnoreCase))
        {
            throw new BadInputException($"{Quoted.Text(client)} published under the number of {container}.");
        }

        // A payload that was declared to be text comes as JSON, or as a string if it is not JSON.
        var payload = root.TryGetProperty("data_base64", out var bytes) ? bytes.GetBytesFromBase64()
            : !root.TryGetProperty("data", out var data) || data.ValueKind == JsonValueKind.Null ? []
            : Encoding.UTF8.GetBytes(data.ValueKind == JsonValueKind.String ? data.GetString()! : data.GetRawText());
        return new(container, leaf, time.GetDateTimeOffset(), payload);
    }
}
