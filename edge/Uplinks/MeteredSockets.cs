using System.Net;
using System.Net.Sockets;
using MQTTnet.Channel;

namespace Reefer.Edge.Uplinks;

/// <summary>Gives the MQTT client its TCP connections, and counts what it writes to them.</summary>
internal sealed class MeteredSockets : IMqttClientStreamProvider
{
    private long _bytesSent;

    public long BytesSent => Interlocked.Read(ref _bytesSent);

    public async Task<Stream> ConnectAsync(EndPoint remoteEndPoint, CancellationToken cancellationToken)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(remoteEndPoint, cancellationToken);
            return new MeteredStream(socket, this);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    // The client writes only asynchronously.
    private sealed class MeteredStream(Socket socket, MeteredSockets meter) : NetworkStream(socket, ownsSocket: true)
    {
        public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
            WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

        public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            await base.WriteAsync(buffer, cancellationToken);
            Interlocked.Add(ref meter._bytesSent, buffer.Length);
        }
    }
}
