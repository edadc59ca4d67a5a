using System.Net;
using System.Net.Sockets;

namespace Reefer.Cli.Tests.Links;

/// <summary>The network between agent and broker, which can break in the middle of a message.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Func<int> _brokerPort;
    private Cut? _cut;

    public Relay(Func<int> brokerPort)
    {
        _brokerPort = brokerPort;
        _listener.Start();
        _ = AcceptAsync();
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    /// <summary>Completes when a share of the next batch or acknowledgement has passed, and the connection is closed.</summary>
    public Task CutAsync(bool isUpward, double share) => (_cut = new Cut(isUpward, share, new())).Done.Task;

    public void Dispose() => _listener.Dispose();

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = CarryAsync(await _listener.AcceptSocketAsync());
        }
    }

    private async Task CarryAsync(Socket agent)
    {
        using var closed = agent;
        using var broker = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = agent.NoDelay = true };
        await broker.ConnectAsync(IPAddress.Loopback, _brokerPort());
        await Task.WhenAny(CopyAsync(agent, broker, isUpward: true), CopyAsync(broker, agent, isUpward: false));
    }

    private async Task CopyAsync(Socket from, Socket to, bool isUpward)
    {
        // Nothing else that either end sends at a sign-in is as long, but for the CONNECT packet.
        const int ShortestBatch = 80, Connect = 0x10;
        var buffer = new byte[64 * 1024];
        while (await from.ReceiveAsync(buffer) is var length and > 0)
        {
            if (_cut is { } cut && cut.IsUpward == isUpward && length >= ShortestBatch && buffer[0] != Connect)
            {
                _cut = null;
                await to.SendAsync(buffer.AsMemory(0, 1 + (int)(cut.Share * (length - 1))));
                cut.Done.TrySetResult();
                return;
            }

            await to.SendAsync(buffer.AsMemory(0, length));
        }
    }

    private sealed record Cut(bool IsUpward, double Share, TaskCompletionSource Done);
}
