using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using MQTTnet.Adapter;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;
using MQTTnet.Packets;
using MQTTnet.Protocol;
using Reefer.Cloud.Server.Mqtt.Routing;
using Reefer.Telemetry.Wire;

namespace Reefer.Cloud.Server.Mqtt;

/// <summary>
/// One client's socket, as MQTTnet sees it. MQTTnet's own adapter allocates whatever length a packet claims, up to 256 MB and before any
/// sign-in, and keeps all client ids in one name space, where any device could throw out another. This one does neither.
/// </summary>
internal sealed class DeviceConnection : IMqttChannelAdapter
{
    /// <summary>The largest payload, with room for its topic and properties.</summary>
    public const int LargestPacket = Batch.MostBytes + 4096;

    private const int LargestConnect = 8192;

    // Short packets, and a PUBACK with the packet after it, come in one read.
    private readonly byte[] _input = new byte[1024];
    private readonly Stream _stream;
    private readonly PacketOutput _output;
    private int _inputStart, _inputEnd;
    private string? _assignedId;
    private bool _closed;

    public DeviceConnection(Socket socket, Stream stream)
    {
        (_stream, RemoteEndPoint, LocalEndPoint) = (stream, socket.RemoteEndPoint, socket.LocalEndPoint);
        ClientCertificate = (stream as SslStream)?.RemoteCertificate as X509Certificate2;
        _output = new PacketOutput(stream, PacketFormatterAdapter, Dispose);
    }

    /// <summary>Called once, when MQTTnet has finished with the connection.</summary>
    public Action? Ended { get; set; }

    /// <summary>That of the SUBSCRIBE packet that is being handled; zero for none.</summary>
    public uint SubscriptionIdentifier { get; private set; }

    /// <summary>The first packet, with the client's id as the broker knows it.</summary>
    public MqttConnectPacket? Connect { get; private set; }

    /// <summary>The length of the packet for which the connection was closed.</summary>
    public int? Oversize { get; private set; }

    public MqttPacketFormatterAdapter PacketFormatterAdapter { get; } = new(new MqttBufferWriter(512, 65_535));

    public EndPoint? RemoteEndPoint { get; }

    public EndPoint? LocalEndPoint { get; }

    public long BytesReceived { get; private set; }

    public long BytesSent => _output.BytesSent;

    /// <summary>The handshake has checked who signed it.</summary>
    public X509Certificate2? ClientCertificate { get; }

    public bool IsClosed => Volatile.Read(ref _closed);

    public bool IsSecureConnection => _stream is SslStream;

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
            int length, headerLength;
            while (!TryReadHeader(out length, out headerLength))
            {
                _input.AsSpan(_inputStart.._inputEnd).CopyTo(_input);
                (_inputStart, _inputEnd) = (0, _inputEnd - _inputStart);
                var read = await _stream.ReadAsync(_input.AsMemory(_inputEnd), cancellationToken);
                if (read == 0)
                {
                    return null;
                }

                _inputEnd += read;
            }

            if (length > (Connect is null ? LargestConnect : LargestPacket))
            {
                await RefuseOversizeAsync(length, cancellationToken);
                return null;
            }

            var (kind, body) = (_input[_inputStart], new byte[length]);
            var held = Math.Min(length, _inputEnd - _inputStart - headerLength);
            _input.AsSpan(_inputStart + headerLength, held).CopyTo(body);
            _inputStart += headerLength + held;
            await _stream.ReadExactlyAsync(body.AsMemory(held), cancellationToken);
            BytesReceived += headerLength + length;
            return Decode(new ReceivedMqttPacket(kind, body, headerLength + length));
        }
        catch (Exception problem) when (problem is IOException or ObjectDisposedException or OperationCanceledException)
        {
            return null;
        }
    }

    public void Deliver(MqttPublishPacket message) => _output.Deliver(message);

    public Task SendPacketAsync(MqttPacket packet, CancellationToken cancellationToken)
    {
        if (packet is MqttConnAckPacket welcome)
        {
            // The largest packet is not announced: mosquitto_pub would then drop a larger one without a word, and we could not log it.
            welcome.AssignedClientIdentifier = _assignedId;
            welcome.TopicAliasMaximum = 16;
        }

        return _output.SendAsync(packet).WaitAsync(cancellationToken);
    }

    public void ResetStatistics() => (BytesReceived, _output.BytesSent) = (0, 0);

    public void Dispose()
    {
        if (!Interlocked.Exchange(ref _closed, true))
        {
            _stream.Dispose();
        }
    }

    private bool TryReadHeader(out int length, out int headerLength)
    {
        var held = _input.AsSpan(_inputStart.._inputEnd);
        for ((length, headerLength) = (0, 2); headerLength <= held.Length; headerLength++)
        {
            length |= (held[headerLength - 1] & 0x7F) << (7 * (headerLength - 2));
            if (held[headerLength - 1] < 0x80)
            {
                return true;
            }

            if (headerLength == 5)
            {
                throw new MqttProtocolViolationException("A packet's length has more than four bytes.");
            }
        }

        return false;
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

            // Or MQTTnet would hand the session of a connection that is being replaced to the new one.
            connect.CleanSession = true;
            Connect = connect;
        }
        else if (packet is MqttSubscribePacket or MqttPublishPacket { QualityOfServiceLevel: not MqttQualityOfServiceLevel.AtMostOnce })
        {
            SubscriptionIdentifier = (packet as MqttSubscribePacket)?.SubscriptionIdentifier ?? 0;
            _output.AwaitAnswer();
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
