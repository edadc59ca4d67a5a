using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Mqtt;

/// <summary>The topics that a device may use.</summary>
internal static class TopicRights
{
    /// <summary>The part of the topic after the container's prefix; null when the device may not publish there.</summary>
    public static string? Publishable(ContainerNumber device, string? topic) => Leaf(device, topic) switch
    {
        (Topics.Telemetry or Topics.TelemetryJson or Topics.Status or Topics.Events or Topics.Reported) and var leaf => leaf,
        _ => null,
    };

    /// <summary>A wildcard after the prefix can match nothing outside it.</summary>
    public static bool MaySubscribe(ContainerNumber device, string? filter) => Leaf(device, filter) is not null;

    public static string Explanation(ContainerNumber device) =>
        $"It may subscribe under {Topics.Prefix(device)}, and publish there to telemetry, telemetry/json, status, events and reported.";

    private static string? Leaf(ContainerNumber device, string? topic)
    {
        var prefix = Topics.Prefix(device);
        return topic?.StartsWith(prefix, StringComparison.Ordinal) == true ? topic[prefix.Length..] : null;
    }
}
