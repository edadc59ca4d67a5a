using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Reefer.Bench.Fleet;

/// <summary>
/// The least of MQTT 3.1.1 at QoS 1 that a load needs. The load shares its machine with the broker that it measures, and ten thousand
/// clients of a library would take more of it than the broker does.
/// </summary>
internal sealed class LeanClient(int bufferBytes) : IDisposable
{
    private const byte Connect = 0x10, Publish = 0x32, PubAck = 0x40, Subscribe = 0x82;

    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
    private readonly byte[] _input = new byte[bufferBytes];
    private readonly MemoryStream _output = new();
    private int _held;
    private ushort _identifier;

    /// <summary>Of CONNECT, SUBSCRIBE and PUBLISH packets together.</summary>
    public int Answers { get; private set; }

    /// <summary>Messages that have come in, without those on desired.</summary>
    public int Messages { get; private set; }

    /// <summary>How many of those say that nothing was refused.</summary>
    public int CleanAcknowledgements { get; private set; }

    public async Task ConnectAsync(int port, string name, string password, params string[] filters)
    {
        await _socket.ConnectAsync(IPAddress.Loopback, port);
        Put(Connect, [.. Text("MQTT"), 4, 0xC2, 0, 0, .. Text(name), .. Text(name), .. Text(password)], []);
        await UntilAsync(answers: 1, messages: 0);
        foreach (var filter in filters)
        {
            Put(Subscribe, [0, 1, .. Text(filter), 1], []);
        }

        await UntilAsync(1 + filters.Length, 0);
    }

    public static byte[] Text(string text) => [(byte)(text.Length >> 8), (byte)text.Length, .. Encoding.ASCII.GetBytes(text)];

    /// <summary>It goes out with the next wait.</summary>
    /// <param name="topic">As <see cref="Text"/> gives it.</param>
    public void Send(byte[] topic, byte[] payload)
    {
        _identifier = (ushort)((_identifier % ushort.MaxValue) + 1);
        Span<byte> head = stackalloc byte[topic.Length + 2];
        topic.CopyTo(head);
        (head[^2], head[^1]) = ((byte)(_identifier >> 8), (byte)_identifier);
        Put(Publish, head, payload);
    }

    /// <summary>Sends what is waiting, and reads until the counts are reached. The last PUBACKs go out with the next message.</summary>
    public async ValueTask UntilAsync(int answers, int messages)
    {
        while (Answers < answers || Messages < messages)
        {
            if (_output.Length > 0)
            {
                await _socket.SendAsync(_output.GetBuffer().AsMemory(0, (int)_output.Length));
                _output.SetLength(0);
            }

            var read = await _socket.ReceiveAsync(_input.AsMemory(_held));
            _held += read > 0 ? read : throw new IOException("The broker closed the connection.");
            TakePackets();
        }
    }

    public void Dispose()
    {
        _socket.Dispose();
        _output.Dispose();
    }

    private void Put(byte kind, ReadOnlySpan<byte> head, ReadOnlySpan<byte> payload)
    {
        _output.WriteByte(kind);
        for (var length = head.Length + payload.Length; length > 0; length >>= 7)
        {
            _output.WriteByte((byte)((length & 0x7F) | (length > 0x7F ? 0x80 : 0)));
        }

        _output.Write(head);
        _output.Write(payload);
    }

    // No packet that comes here has more than two bytes of length.
    private void TakePackets()
    {
        var left = _input.AsSpan(0, _held);
        while (left.Length >= 4)
        {
            var (start, length) = left[1] < 0x80 ? (2, left[1]) : (3, (left[1] & 0x7F) | (left[2] << 7));
            if (left.Length < start + length)
            {
                break;
            }

            Take(left[0], left.Slice(start, length));
            left = left[(start + length)..];
        }

        left.CopyTo(_input);
        _held = left.Length;
    }

    private void Take(byte kind, ReadOnlySpan<byte> body)
    {
        if ((kind & 0xF6) == Publish)
        {
            var topicEnd = 2 + ((body[0] << 8) | body[1]);
            Put(PubAck, body.Slice(topicEnd, 2), []);
            Messages += body[..topicEnd].EndsWith("/desired"u8) ? 0 : 1;
            CleanAcknowledgements += body[topicEnd..].IndexOf("\"rejected\":[]"u8) >= 0 ? 1 : 0;
        }
        else
        {
            Answers += kind == 0x20 && body[1] != 0 ? throw new IOException($"The broker refused the sign-in, with {body[1]}.") : 1;
        }
    }
}
