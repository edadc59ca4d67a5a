using System.Net;
using System.Net.Sockets;

namespace Reefer.Cloud.Server.Limits;

internal static class Source
{
    /// <summary>What counts as one place: an IPv4 address, or an IPv6 /64, since any one host may use all of that.</summary>
    public static string Of(IPAddress? address) => Plain(address) switch
    {
        null => "",
        { AddressFamily: AddressFamily.InterNetworkV6 } wide => Convert.ToHexString(wide.GetAddressBytes(), 0, 8),
        var narrow => narrow.ToString(),
    };

    /// <summary>A socket that listens for both kinds gives an IPv4 address in the form of IPv6.</summary>
    public static IPAddress? Plain(IPAddress? address) => address is { IsIPv4MappedToIPv6: true } ? address.MapToIPv4() : address;
}
