using System.Net;
using System.Net.Sockets;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Notifications.Sending;

/// <summary>
/// Where a webhook may lead. Whoever can add one must not reach the server's own network through it, so only public addresses are
/// open, over HTTPS, and the networks that the operator names at start-up.
/// </summary>
internal sealed class WebhookNetworks(IReadOnlyList<IPNetwork> allowed)
{
    // The special-purpose blocks of IANA's registries, multicast, and the address at which Azure's hosts reach their platform.
    private static readonly IPNetwork[] NotPublic =
    [
        .. ("0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 168.63.129.16/32 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.0.2.0/24 "
            + "192.88.99.0/24 192.168.0.0/16 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3 "
            + "2001::/23 2001:db8::/32 2002::/16 3fff::/20").Split(' ').Select(block => IPNetwork.Parse(block)),
    ];

    // All else in IPv6 is local, or wraps an IPv4 address.
    private static readonly IPNetwork GlobalUnicast = IPNetwork.Parse("2000::/3");

    public static WebhookNetworks PublicOnly { get; } = new([]);

    /// <exception cref="BadInputException">It is no list of networks.</exception>
    public static WebhookNetworks Parse(string setting, string text) => new(
    [
        .. text.Split(',', StringSplitOptions.TrimEntries).Select(one => IPNetwork.TryParse(one, out var network)
            ? network
            : throw new BadInputException($"{setting} has {Quoted.Text(one)}. Give networks with commas, like 10.1.0.0/16,127.0.0.1/32.")),
    ]);

    /// <returns>Why the address may not be reached, or null.</returns>
    public string? Problem(IPAddress address, bool isEncrypted)
    {
        var plain = address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;
        var isPublic = (plain.AddressFamily == AddressFamily.InterNetwork || GlobalUnicast.Contains(plain))
            && !NotPublic.Any(block => block.Contains(plain));
        return allowed.Any(network => network.Contains(plain)) ? null
            : !isPublic ? $"{plain} is not a public address. To reach it, start the shore with its network in --webhook-allow."
            : isEncrypted ? null
            : "The message would cross the internet in the clear. Give an address with https.";
    }
}
