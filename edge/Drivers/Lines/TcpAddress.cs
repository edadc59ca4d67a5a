using System.Net;
using System.Net.Sockets;
using Reefer.Telemetry;

namespace Reefer.Edge.Drivers.Lines;

internal sealed record TcpAddress(string Host, int Port) : LineAddress
{
    /// <exception cref="BadInputException">It is not <c>HOST</c> or <c>HOST:PORT</c>.</exception>
    public static TcpAddress Parse(string text, int usualPort) =>
        Uri.TryCreate($"tcp://{text}", UriKind.Absolute, out var url)
        && url is { Host.Length: > 0 and < 254, Port: not 0, UserInfo: "", PathAndQuery: "/", Fragment: "" }
        && !text.Contains('/', StringComparison.Ordinal)
        && !text.EndsWith(':')

        // "502" would pass for the address 0.0.1.246, and "192.168.001.010" for one in octal.
        && (text.Split(':')[0] is var host && (!IPAddress.TryParse(host, out var address) || $"{address}" == host))
            ? new TcpAddress(url.DnsSafeHost, url.IsDefaultPort ? usualPort : url.Port)
            : throw new BadInputException($"It must be HOST or HOST:PORT and no more, like 127.0.0.1:{usualPort}.");

    public override ILine Open(TimeSpan patience)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        try
        {
            using var deadline = new CancellationTokenSource(patience);
            EndPoint device = IPAddress.TryParse(Host, out var address) ? new IPEndPoint(address, Port) : new DnsEndPoint(Host, Port);

            // A look-up of a name cannot always be cancelled, so the wait has the deadline too.
            socket.ConnectAsync(device, deadline.Token).AsTask().Wait(deadline.Token);
            return new SocketLine(socket, patience);
        }
        catch (Exception problem) when (problem is AggregateException or OperationCanceledException or SocketException)
        {
            socket.Dispose();
            throw new IOException(
                problem.GetBaseException() is SocketException cause ? SocketLine.Describe(cause) : "No connection came about in time.",
                problem);
        }
    }

    public override string ToString() => Host.Contains(':', StringComparison.Ordinal) ? $"[{Host}]:{Port}" : $"{Host}:{Port}";
}
