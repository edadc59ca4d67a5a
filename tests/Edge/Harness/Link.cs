using System.Net;
using System.Net.Sockets;

namespace Reefer.Edge.Tests.Harness;

/// <summary>The network between agent and broker: a relay on loopback that counts the agent's bytes and can be cut.</summary>
internal sealed class Link : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Func<int> _brokerPort;
    private CancellationTokenSource _cut = new();
    private long _bytesUp;

    public Link(Func<int> brokerPort)
    {
        _brokerPort = brokerPort;
        _listener.Start();
        Port = ((IPEndPoint)_listener.LocalEndpoint).Port;
        _ = AcceptAsync();
    }

    public int Port { get; }

    public long BytesUp => Interlocked.Read(ref _bytesUp);

    /// <summary>One item for each connection that has ended, after its last byte was counted.</summary>
    public Inbox<bool> Ended { get; } = new();

    public void Cut() => _cut.Cancel();

    public void Mend() => _cut = new();

    public void Dispose()
    {
        _listener.Dispose();
        Cut();
    }

    private static async Task CopyAsync(Socket from, Socket to, Action<int> count, CancellationToken cut)
    {
        var buffer = new byte[16 * 1024];
        while (await from.ReceiveAsync(buffer, cut) is var length and > 0)
        {
            count(length);
            await to.SendAsync(buffer.AsMemory(0, length), cut);
        }
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            var agent = await _listener.AcceptSocketAsync();
            _ = RelayAsync(agent, _cut.Token).ContinueWith(_ => Ended.Add(true), TaskScheduler.Default);
        }
    }

    private async Task RelayAsync(Socket agent, CancellationToken cut)
    {
        using var closed = agent;
        using var broker = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = agent.NoDelay = true };
        await broker.ConnectAsync(IPAddress.Loopback, _brokerPort(), cut);
        await Task.WhenAny(
            CopyAsync(agent, broker, length => Interlocked.Add(ref _bytesUp, length), cut), CopyAsync(broker, agent, _ => { }, cut));
    }
}
