using System.Net;
using System.Net.Sockets;
using Reefer.Telemetry;

namespace Reefer.Cloud.Server;

/// <summary>Says why a server cannot listen, and which option to change.</summary>
internal static class ListenProblem
{
    public static BadInputException Of(SocketException cause, IPEndPoint address, string protocol, string portOption)
    {
        var message = cause.SocketErrorCode switch
        {
            SocketError.AddressAlreadyInUse =>
                $"The {protocol} port {address.Port} is in use. Stop what uses it, or give {portOption} another (0 takes any free one).",
            SocketError.AccessDenied => $"This user may not open the {protocol} port {address.Port}. Give {portOption} one above 1023.",
            SocketError.AddressNotAvailable =>
                $"{address.Address} is not an address of this machine. Give --listen one that is, or 0.0.0.0 for all.",
            _ => $"Cannot listen for {protocol} on {address}: {cause.Message}. Change --listen or {portOption}.",
        };
        return new BadInputException(message, cause);
    }
}
