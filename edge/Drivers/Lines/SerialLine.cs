using System.IO.Ports;

namespace Reefer.Edge.Drivers.Lines;

internal sealed class SerialLine : ILine
{
    // Three and a half characters of eleven bits, and a fixed time at high speeds (Modbus over Serial Line 1.02, 2.5.1.1).
    private const double GapBits = 38.5, LeastGapMs = 1.75;

    private readonly SerialPort _port = new();

    public SerialLine(SerialAddress address, TimeSpan patience)
    {
        FrameGap = TimeSpan.FromMilliseconds(Math.Max(1000 * GapBits / address.Baud, LeastGapMs));
        try
        {
            (_port.PortName, _port.BaudRate, _port.Parity) = (address.Device, address.Baud, address.Parity);
            (_port.StopBits, _port.WriteTimeout) = (address.StopBits == 2 ? StopBits.Two : StopBits.One, (int)patience.TotalMilliseconds);
            _port.Open();
        }
        catch (Exception problem) when (IsFailure(problem))
        {
            _port.Dispose();
            throw new IOException(
                !OperatingSystem.IsWindows() && !File.Exists(address.Device) ? "There is no such device."
                : problem is UnauthorizedAccessException ? "It is in use, or this user may not open it."
                : "It is no serial port, or does not take this speed and parity.",
                problem);
        }
    }

    public TimeSpan FrameGap { get; }

    public int Read(Span<byte> buffer, TimeSpan patience)
    {
        try
        {
            _port.ReadTimeout = Math.Max((int)Math.Ceiling(patience.TotalMilliseconds), 1);
            return _port.BaseStream.Read(buffer);
        }
        catch (TimeoutException)
        {
            return 0;
        }
        catch (Exception problem) when (IsFailure(problem))
        {
            throw new IOException("The port has gone.", problem);
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _port.BaseStream.Write(bytes);
        }
        catch (Exception problem) when (IsFailure(problem) || problem is TimeoutException)
        {
            throw new IOException("The port takes no data.", problem);
        }
    }

    public void Dispose()
    {
        try
        {
            _port.Dispose();
        }
        catch (IOException)
        {
            // An adapter that was pulled out cannot be flushed.
        }
    }

    private static bool IsFailure(Exception problem) =>
        problem is IOException or UnauthorizedAccessException or InvalidOperationException or ArgumentException
            or OperationCanceledException;
}
