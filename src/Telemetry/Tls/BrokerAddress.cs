namespace Reefer.Telemetry.Tls;

/// <summary>Where a broker is: <c>mqtt://HOST:PORT</c>, or <c>mqtts://HOST:PORT</c> for TLS.</summary>
internal sealed record BrokerAddress(string Host, int Port, bool IsSecure)
{
    public const int PlainPort = 1883, SecurePort = 8883;

    /// <summary>Null for any other text, and for one with credentials or a path.</summary>
    public static BrokerAddress? TryParse(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url)
        && url is { Scheme: "mqtt" or "mqtts", Host.Length: > 0, Port: not 0, UserInfo: "", PathAndQuery: "/", Fragment: "" }
            ? new(url.DnsSafeHost, !url.IsDefaultPort ? url.Port : url.Scheme == "mqtts" ? SecurePort : PlainPort, url.Scheme == "mqtts")
            : null;

    public override string ToString() =>
        $"{(IsSecure ? "mqtts" : "mqtt")}://{(Host.Contains(':', StringComparison.Ordinal) ? $"[{Host}]" : Host)}:{Port}";
}
