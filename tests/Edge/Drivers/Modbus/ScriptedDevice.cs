using System.Net;
using System.Net.Sockets;
using Reefer.Edge.Drivers.Lines;

namespace Reefer.Edge.Tests.Drivers.Modbus;

/// <summary>A line on which each write is answered at once by a script. Time passes on it only when nothing is left to read.</summary>
internal sealed record ScriptedDevice : LineAddress, ILine
{
    private readonly Queue<byte> _waiting = [];

    public Func<byte[], byte[]> Script { get; set; } = _ => [];

    public List<byte[]> Requests { get; } = [];

    public TimeSpan FrameGap => TimeSpan.Zero;

    /// <summary>A port on which nothing listens, for as long as the socket is kept.</summary>
    public static Socket DeafPort()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return socket;
    }

    public override ILine Open(TimeSpan patience) => this;

    // A byte at a time, as a serial port may give them.
    public int Read(Span<byte> buffer, TimeSpan patience) => _waiting.TryDequeue(out buffer[0]) ? 1 : 0;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        Requests.Add(bytes.ToArray());
        Array.ForEach(Script(Requests[^1]), _waiting.Enqueue);
    }

    public void Dispose() => _waiting.Clear();

    public override string ToString() => "a script";
}
