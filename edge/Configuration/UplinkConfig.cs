using Reefer.Edge.Uplinks;
using Reefer.Telemetry;
using Reefer.Telemetry.Tls;

namespace Reefer.Edge.Configuration;

/// <summary>The keys of a configuration that say how to reach the shore.</summary>
internal static class UplinkConfig
{
    public static string[] Keys { get; } = ["broker", "username", "password", "tls", "link"];

    public static UplinkOptions Read(ConfigSection root)
    {
        var broker = root.Text("broker", ParseBroker);
        var tls = !root.Has("tls") ? (broker.IsSecure ? new TlsSettings() : null)
            : broker.IsSecure ? ReadTls(root.Section("tls"))
            : throw root.Wrong("tls", "It needs a broker that begins with mqtts://.");
        var password = tls?.Identity is null || root.Has("password") ? root.Text("password") : null;
        var options = new UplinkOptions(broker.Host, broker.Port, password)
        {
            Username = root.Has("username") ? root.Text("username") : null,
            Tls = tls,
        };
        return root.Has("link") ? ReadLink(root.Section("link"), options) : options;
    }

    // The text is not repeated in the message, as it may hold a password.
    private static BrokerAddress ParseBroker(string text) => BrokerAddress.TryParse(text)
        ?? throw new BadInputException("It must be mqtt://HOST:PORT and no more, like mqtt://127.0.0.1:1883, or mqtts:// for TLS.");

    private static TlsSettings ReadTls(ConfigSection tls)
    {
        tls.AllowOnly("ca", "certificate", "key");
        var authorities = tls.Has("ca") ? tls.Text("ca", name => PemFile.Certificates(tls.Locate(name))) : null;
        if (!tls.Has("certificate") && !tls.Has("key"))
        {
            return new TlsSettings(authorities);
        }

        // Read alone first, so that a fault in it is reported under its own key.
        var certificate = tls.Text("certificate", tls.Locate);
        tls.Text("certificate", _ => PemFile.Certificates(certificate));
        return new TlsSettings(authorities, tls.Text("key", name => PemFile.Identity(certificate, tls.Locate(name))));
    }

    private static UplinkOptions ReadLink(ConfigSection link, UplinkOptions usual)
    {
        TimeSpan Seconds(string key, double least, double most, TimeSpan otherwise) =>
            link.Has(key) ? TimeSpan.FromSeconds(link.Number(key, least, most)) : otherwise;

        link.AllowOnly("budget_kb_per_day", "keep_alive_s", "ack_timeout_s", "longest_retry_s");
        var longestRetry = Seconds("longest_retry_s", 0.1, 21_600, usual.LongestRetry);
        return usual with
        {
            BytesPerDay = link.Has("budget_kb_per_day") ? 1000L * link.Whole("budget_kb_per_day", 50, 1_000_000) : null,
            KeepAlive = Seconds("keep_alive_s", 10, 43_200, usual.KeepAlive),
            AckTimeout = Seconds("ack_timeout_s", 0.1, 3600, usual.AckTimeout),
            FirstRetry = longestRetry < usual.FirstRetry ? longestRetry : usual.FirstRetry,
            LongestRetry = longestRetry,
        };
    }
}
