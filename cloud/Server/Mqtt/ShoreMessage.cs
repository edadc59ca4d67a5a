using MQTTnet;
using MQTTnet.Protocol;
using Reefer.Cloud.Core;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Mqtt;

/// <summary>A message from the shore to a unit, through whichever broker.</summary>
internal static class ShoreMessage
{
    /// <param name="content">Null makes an empty message, which removes the retained one before it.</param>
    public static MqttApplicationMessage Of<T>(ContainerNumber container, string topic, T? content) => new()
    {
        Topic = Topics.Of(container, topic),
        PayloadSegment = DownlinkPayload.Of(content),
        QualityOfServiceLevel = MqttQualityOfServiceLevel.AtLeastOnce,
        Retain = topic == Topics.Desired,
    };
}
