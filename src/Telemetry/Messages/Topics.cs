using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Messages;

/// <summary>The MQTT topics. All of a container's lie under its own prefix.</summary>
internal static class Topics
{
    public const string Root = "reefer/v1/";

    public const string Telemetry = "telemetry";
    public const string TelemetryJson = "telemetry/json";
    public const string Ack = "ack";
    public const string Status = "status";
    public const string Events = "events";
    public const string Desired = "desired";
    public const string Reported = "reported";

    /// <summary>The payloads of <see cref="Status"/>, as plain text.</summary>
    public const string Online = "online", Offline = "offline";

    public static string Prefix(ContainerNumber container) => $"{Root}{container}/";

    public static string Of(ContainerNumber container, string leaf) => Prefix(container) + leaf;
}
