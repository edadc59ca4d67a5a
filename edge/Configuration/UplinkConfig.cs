using Reefer.Edge.Uplinks;
using Reefer.Telemetry;

namespace Reefer.Edge.Configuration;

/// <summary>The keys of a configuration that say how to reach the shore.</summary>
internal static class UplinkConfig
{
    private const int MqttPort = 1883;

    public static string[] Keys { get; } = ["broker", "username", "password"];

    public static UplinkOptions Read(ConfigSection root)
    {
        var broker = root.Text("broker", ParseBroker);
        return new UplinkOptions(broker.DnsSafeHost, broker.IsDefaultPort ? MqttPort : broker.Port, root.Text("password"))
        {
            Username = root.Has("username") ? root.Text("username") : null,
        };
    }

    // The text is not repeated in the message, as it may hold a password.
    private static Uri ParseBroker(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url)
        && url is { Scheme: "mqtt", Host.Length: > 0, Port: not 0, UserInfo: "", PathAndQuery: "/", Fragment: "" }
            ? url
            : throw new BadInputException("It must be mqtt://HOST:PORT and no more, like mqtt://127.0.0.1:1883. TLS is not supported.");
}
