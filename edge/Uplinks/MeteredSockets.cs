using System.Net;
using System.Net.Sockets;
using MQTTnet.Channel;
using Reefer.Edge.Clocks;

namespace Reefer.Edge.Uplinks;

/// <summary>Gives the MQTT client its connections, and counts what passes over their sockets. So the counts include TLS.</summary>
internal sealed class MeteredSockets(UplinkOptions options, UnitClock clock) : IMqttClientStreamProvider
{
    private long _bytesSent, _bytesReceived;

    public long BytesSent => Interlocked.Read(ref _bytesSent);

    public long BytesReceived => Interlocked.Read(ref _bytesReceived);

    public async Task<Stream> ConnectAsync(EndPoint remoteEndPoint, CancellationToken cancellationToken)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(remoteEndPoint, cancellationToken);
            var stream = new MeteredStream(socket, this);
            return options.Tls is { } tls
                ? await tls.ConnectAsync(stream, options.Host, clock.Now, clock.IsKnown, cancellationToken)
                : stream;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    // The client reads and writes only asynchronously.
    private sealed class MeteredStream(Socket socket, MeteredSockets meter) : NetworkStream(socket, ownsSocket: true)
    {
        public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
            WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

        public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            await base.WriteAsync(buffer, cancellationToken);
            Interlocked.Add(ref meter._bytesSent, buffer.Length);
        }

        public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
            ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

        public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            var length = await base.ReadAsync(buffer, cancellationToken);
            Interlocked.Add(ref meter._bytesReceived, length);
            return length;
        }
    }
}
