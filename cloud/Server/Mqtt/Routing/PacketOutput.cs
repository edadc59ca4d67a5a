using System.Buffers;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;
using MQTTnet.Packets;
using MQTTnet.Protocol;

namespace Reefer.Cloud.Server.Mqtt.Routing;

/// <summary>
/// What goes out on one connection. Messages that come up while the client's own packet is being handled wait for the answer to that
/// packet, and go in the same write: a batch's PUBACK and its acknowledgement cost one system call and one TCP segment.
/// </summary>
/// <param name="close">Called when the client cannot be written to, or reads too little.</param>
internal sealed class PacketOutput(Stream stream, MqttPacketFormatterAdapter formatter, Action close)
{
    // A client that reads nothing for this long, or leaves this much unread, is gone. Nothing is dropped from a connection that stays.
    private const int MostWaitingBytes = 16 << 20, BytesOfWaiting = 256;
    private static readonly TimeSpan SendTimeout = TimeSpan.FromSeconds(60);

    private readonly Lock _gate = new();
    private readonly Queue<MqttPublishPacket> _waiting = new();
    private Task _writing = Task.CompletedTask;
    private long _waitingBytes;
    private int _answersDue;
    private bool _isFlushDue;
    private ushort _identifier;

    public long BytesSent { get; set; }

    /// <summary>Holds messages back until a PUBACK, PUBREC or SUBACK is sent.</summary>
    public void AwaitAnswer()
    {
        lock (_gate)
        {
            _answersDue++;
        }
    }

    public void Deliver(MqttPublishPacket message)
    {
        lock (_gate)
        {
            _waitingBytes += BytesOfWaiting + message.Payload.Length;
            if (_waitingBytes > MostWaitingBytes)
            {
                close();
                return;
            }

            _waiting.Enqueue(message);
            if (_answersDue == 0 && !_isFlushDue)
            {
                _isFlushDue = true;
                _writing = WriteAsync(_writing, null);
            }
        }
    }

    /// <exception cref="MqttCommunicationException">The connection has ended.</exception>
    public async Task SendAsync(MqttPacket packet)
    {
        Task<bool> written;
        lock (_gate)
        {
            _writing = written = WriteAsync(_writing, packet);
        }

        if (!await written)
        {
            throw new MqttCommunicationException("The client cannot be written to.");
        }
    }

    private async Task<bool> WriteAsync(Task before, MqttPacket? packet)
    {
        await before;
        try
        {
            var bytes = Take(packet);
            var write = bytes.IsEmpty ? default : stream.WriteAsync(bytes);
            await (write.IsCompleted ? write : new(write.AsTask().WaitAsync(SendTimeout, TimeProvider.System)));
            BytesSent += bytes.Length;
            return true;
        }
        catch (Exception problem) when (problem is IOException or ObjectDisposedException or TimeoutException or MqttCommunicationException
            or MqttProtocolViolationException)
        {
            close();
            return false;
        }
    }

    private ReadOnlyMemory<byte> Take(MqttPacket? packet)
    {
        var bytes = new ArrayBufferWriter<byte>(256);
        lock (_gate)
        {
            var isAnswer = packet is MqttPubAckPacket or MqttPubRecPacket or MqttSubAckPacket;
            _answersDue -= isAnswer ? 1 : 0;
            _isFlushDue &= packet is not null;
            if (packet is not null)
            {
                Encode(packet, bytes);
            }

            while ((isAnswer || (packet is null && _answersDue == 0)) && _waiting.TryDequeue(out var message))
            {
                _waitingBytes -= BytesOfWaiting + message.Payload.Length;
                if (message.QualityOfServiceLevel != MqttQualityOfServiceLevel.AtMostOnce)
                {
                    message.PacketIdentifier = _identifier = (ushort)((_identifier % ushort.MaxValue) + 1);
                }

                Encode(message, bytes);
            }
        }

        return bytes.WrittenMemory;
    }

    private void Encode(MqttPacket packet, ArrayBufferWriter<byte> bytes)
    {
        var encoded = formatter.Encode(packet);
        bytes.Write(encoded.Packet);
        foreach (var part in encoded.Payload)
        {
            bytes.Write(part.Span);
        }

        formatter.Cleanup();
    }
}
