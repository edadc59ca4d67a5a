using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using MQTTnet.Adapter;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;
using MQTTnet.Packets;
using MQTTnet.Protocol;
using Reefer.Telemetry.Wire;

namespace Reefer.Cloud.Server.Mqtt;

/// <summary>
/// One client's socket, as MQTTnet sees it. MQTTnet's own adapter allocates whatever length a packet claims, up to 256 MB and before any
/// sign-in, and keeps all client ids in one name space, where any device could throw out another. This one does neither.
/// </summary>
internal sealed class DeviceConnection(Socket socket, Stream stream) : IMqttChannelAdapter
{
    /// <summary>The largest payload, with room for its topic and properties.</summary>
    public const int LargestPacket = Batch.MostBytes + 4096;

    private const int LargestConnect = 8192;

    // A client that reads nothing for this long is gone, and what waits for it would only pile up.
    private static readonly TimeSpan SendTimeout = TimeSpan.FromSeconds(60);

    private readonly SemaphoreSlim _sending = new(1);
    private readonly byte[] _header = new byte[2];
    private string? _assignedId;
    private bool _closed;

    /// <summary>The first packet, with the client's id as the broker knows it.</summary>
    public MqttConnectPacket? Connect { get; private set; }

    /// <summary>The length of the packet for which the connection was closed.</summary>
    public int? Oversize { get; private set; }

    public MqttPacketFormatterAdapter PacketFormatterAdapter { get; } = new(new MqttBufferWriter(512, 65_535));

    public EndPoint? RemoteEndPoint { get; } = socket.RemoteEndPoint;

    public EndPoint? LocalEndPoint { get; } = socket.LocalEndPoint;

    public long BytesReceived { get; private set; }

    public long BytesSent { get; private set; }

    /// <summary>The handshake has checked who signed it.</summary>
    public X509Certificate2? ClientCertificate { get; } = (stream as SslStream)?.RemoteCertificate as X509Certificate2;

    public bool IsClosed => Volatile.Read(ref _closed);

    public bool IsSecureConnection => stream is SslStream;

    public bool IsVersion5 => PacketFormatterAdapter.ProtocolVersion == MqttProtocolVersion.V500;

    public Task ConnectAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task DisconnectAsync(CancellationToken cancellationToken)
    {
        Dispose();
        return Task.CompletedTask;
    }

    /// <returns>Null when the connection has ended.</returns>
    public async Task<MqttPacket?> ReceivePacketAsync(CancellationToken cancellationToken)
    {
        try
        {
            await stream.ReadExactlyAsync(_header, cancellationToken);
            var length = await ReadLengthAsync(cancellationToken);
            if (length > (Connect is null ? LargestConnect : LargestPacket))
            {
                await RefuseOversizeAsync(length, cancellationToken);
                return null;
            }

            var body = new byte[length];
            await stream.ReadExactlyAsync(body, cancellationToken);
            BytesReceived += _header.Length + length;
            return Decode(new ReceivedMqttPacket(_header[0], body, _header.Length + length));
        }
        catch (Exception problem) when (problem is IOException or ObjectDisposedException or OperationCanceledException)
        {
            return null;
        }
    }

    public async Task SendPacketAsync(MqttPacket packet, CancellationToken cancellationToken)
    {
        if (packet is MqttConnAckPacket welcome)
        {
            // The largest packet is not announced: mosquitto_pub would then drop a larger one without a word, and we could not log it.
            welcome.AssignedClientIdentifier = _assignedId;
            welcome.TopicAliasMaximum = 16;
        }

        await _sending.WaitAsync(cancellationToken);
        try
        {
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
            deadline.CancelAfter(SendTimeout);
            var bytes = PacketFormatterAdapter.Encode(packet).Join();
            await stream.WriteAsync(bytes, deadline.Token);
            BytesSent += bytes.Count;
        }
        catch (Exception problem) when (problem is IOException or ObjectDisposedException or OperationCanceledException)
        {
            Dispose();
            throw new MqttCommunicationException(problem);
        }
        finally
        {
            PacketFormatterAdapter.Cleanup();
            _sending.Release();
        }
    }

    public void ResetStatistics() => (BytesReceived, BytesSent) = (0, 0);

    // The semaphore holds no handle, and a sender may still be on its way to release it.
    public void Dispose()
    {
        if (!Interlocked.Exchange(ref _closed, true))
        {
            stream.Dispose();
        }
    }

    private async ValueTask<int> ReadLengthAsync(CancellationToken cancellation)
    {
        var length = _header[1] & 0x7F;
        for (var shift = 7; _header[1] >= 0x80; shift += 7)
        {
            if (shift > 21)
            {
                throw new MqttProtocolViolationException("A packet's length has more than four bytes.");
            }

            await stream.ReadExactlyAsync(_header.AsMemory(1), cancellation);
            length |= (_header[1] & 0x7F) << shift;
        }

        return length;
    }

    private MqttPacket Decode(ReceivedMqttPacket received)
    {
        if (PacketFormatterAdapter.ProtocolVersion == MqttProtocolVersion.Unknown)
        {
            PacketFormatterAdapter.DetectProtocolVersion(received);
        }

        var packet = PacketFormatterAdapter.Decode(received);
        if (Connect is null && packet is MqttConnectPacket connect)
        {
            // No username that can sign in has a slash in it, so no device can choose an id that is another's.
            _assignedId = string.IsNullOrEmpty(connect.ClientId) ? Guid.NewGuid().ToString("N") : null;
            connect.ClientId = $"{connect.Username}/{_assignedId ?? connect.ClientId}";
            Connect = connect;
        }

        return packet;
    }

    private Task RefuseOversizeAsync(int length, CancellationToken cancellation)
    {
        Oversize = length;
        return Connect is not null && IsVersion5
            ? SendPacketAsync(new MqttDisconnectPacket { ReasonCode = MqttDisconnectReasonCode.PacketTooLarge }, cancellation)
            : Task.CompletedTask;
    }
}
