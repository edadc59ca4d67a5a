using System.Text.Encodings.Web;
using System.Text.Json;
using MQTTnet;
using MQTTnet.Protocol;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Mqtt;

/// <summary>A message from the shore to a unit, through whichever broker.</summary>
internal static class ShoreMessage
{
    // People read an acknowledgement's reasons in a terminal. The default would write each quote and plus sign as a \u escape, for HTML.
    private static readonly JsonSerializerOptions Readable = new(Json.Options) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <param name="content">Null makes an empty message, which removes the retained one before it.</param>
    public static MqttApplicationMessage Of<T>(ContainerNumber container, string topic, T? content) => new()
    {
        Topic = Topics.Of(container, topic),
        PayloadSegment = content is null ? [] : JsonSerializer.SerializeToUtf8Bytes(content, Readable),
        QualityOfServiceLevel = MqttQualityOfServiceLevel.AtLeastOnce,
        Retain = topic == Topics.Desired,
    };
}
