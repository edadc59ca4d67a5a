using System.CommandLine;
using System.IO.Ports;
using System.Net;
using Reefer.Cli.Shell;
using Reefer.Cli.Shore;
using Reefer.Edge.Drivers.Lines;
using Reefer.Edge.Drivers.Serving;
using Reefer.Telemetry;

namespace Reefer.Cli.Unit;

/// <summary>Where <c>reefer unit</c> serves: a TCP port, a serial port, or both.</summary>
internal sealed class Ports : IDisposable
{
    // Modbus has 502, which only root may open.
    private const int UsualPort = 5020;

    private static readonly NumberOption<int> Port =
        new("--port", "P", 0, IPEndPoint.MaxPort, $"For Modbus TCP; 0 takes any free one. Without --serial the default is {UsualPort}.");

    private static readonly Option<string> Listen =
        new("--listen") { Description = "The address to listen on. The default is 127.0.0.1.", HelpName = "ADDRESS" };

    private static readonly Option<string> Serial = new("--serial") { Description = "A serial port, for Modbus RTU.", HelpName = "DEVICE" };

    private static readonly NumberOption<int> Baud =
        new("--baud", "N", SerialAddress.LeastBaud, SerialAddress.MostBaud, $"The default is {SerialAddress.ModbusBaud}.");

    private static readonly Option<string> Check = new("--parity") { Description = "even (the default), odd or none.", HelpName = "NAME" };

    private static readonly NumberOption<int> StopBits = new("--stop-bits", "N", 1, 2, "The default is 1.");

    private static readonly NumberOption<int> Unit = new("--unit", "N", 1, 247, "The unit's Modbus address. The default is 1.");

    private readonly TcpServer? _tcp;
    private readonly RtuServer? _rtu;

    /// <exception cref="BadInputException">An option is wrong, or a port cannot be opened.</exception>
    public Ports(ParseResult parsed, Func<byte[], byte[]> answer)
    {
        var (unit, serial, listen) = ((byte)(Unit.From(parsed) ?? 1), SerialFrom(parsed), parsed.GetValue(Listen));
        if ((Port.From(parsed) ?? (serial is null || listen is not null ? UsualPort : null)) is { } port)
        {
            _tcp = new TcpServer(new IPEndPoint(listen is null ? IPAddress.Loopback : ServeCommand.Address(listen), port), unit, answer);
        }

        try
        {
            _rtu = serial is null ? null : new RtuServer(serial.Open(TimeSpan.FromSeconds(10)), unit, answer);
        }
        catch (IOException problem)
        {
            _tcp?.Dispose();
            throw new BadInputException($"--serial {Quoted.Text(serial!.Device)} cannot be opened. {problem.Message}", problem);
        }

        Ready = new Addresses(_tcp?.Address.ToString(), _tcp?.Address.Port, serial?.Device, unit);
    }

    public static Option[] Options => [Port, Listen, Serial, Baud, Check, StopBits, Unit];

    public Addresses Ready { get; }

    public void ThrowIfFailed()
    {
        if (_rtu?.Failure is { } failure)
        {
            throw new IOException($"{Ready.Serial}: {failure.Message}", failure);
        }
    }

    public override string ToString() =>
        $"It is unit {Ready.Unit} of Modbus "
        + (_rtu is null ? $"TCP at {Ready.Tcp}" : _tcp is null ? $"RTU at {Ready.Serial}" : $"RTU at {Ready.Serial} and TCP at {Ready.Tcp}")
        + (_tcp is null || IPAddress.IsLoopback(_tcp.Address.Address) ? "." : ", where anyone may write to it.");

    public void Dispose()
    {
        _tcp?.Dispose();
        _rtu?.Dispose();
    }

    private static SerialAddress? SerialFrom(ParseResult parsed) => parsed.GetValue(Serial) is { } device
        ? new SerialAddress(
            device,
            Baud.From(parsed) ?? SerialAddress.ModbusBaud,
            parsed.GetValue(Check) is { } parity ? SerialAddress.ParseParity(parity) : Parity.Even,
            StopBits.From(parsed) ?? 1)
        : new[] { Baud, Check, StopBits }.FirstOrDefault(option => parsed.GetValue(option) is not null) is { } stray
        ? throw new BadInputException($"{stray.Name} is for a serial port. Add --serial, or leave it out.")
        : null;

    internal sealed record Addresses(string? Tcp, int? Port, string? Serial, int Unit);
}
