using System.Net.Sockets;

namespace Reefer.Edge.Drivers.Lines;

internal sealed class SocketLine : ILine
{
    private readonly Socket _socket;

    /// <param name="patience">For each write.</param>
    public SocketLine(Socket socket, TimeSpan patience)
    {
        _socket = socket;
        (socket.NoDelay, socket.SendTimeout) = (true, (int)patience.TotalMilliseconds);
    }

    // A serial device server keeps the gaps on its own side.
    public TimeSpan FrameGap => TimeSpan.Zero;

    public static string Describe(SocketException problem) => problem.SocketErrorCode switch
    {
        SocketError.ConnectionRefused => "Nothing listens on that port.",
        SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData => "The name is not known.",
        SocketError.HostUnreachable or SocketError.NetworkUnreachable => "The network does not reach it.",
        SocketError.ConnectionReset or SocketError.Shutdown => "It closed the connection.",
        var other => $"The connection failed ({other}).",
    };

    public int Read(Span<byte> buffer, TimeSpan patience)
    {
        try
        {
            return !_socket.Poll(patience, SelectMode.SelectRead) ? 0
                : _socket.Receive(buffer) is > 0 and var count ? count
                : throw new IOException("It closed the connection.");
        }
        catch (SocketException problem)
        {
            throw new IOException(Describe(problem), problem);
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _socket.Send(bytes);
        }
        catch (SocketException problem)
        {
            throw new IOException(Describe(problem), problem);
        }
    }

    public void Dispose() => _socket.Dispose();
}
