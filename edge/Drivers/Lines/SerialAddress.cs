using System.IO.Ports;
using Reefer.Telemetry;

namespace Reefer.Edge.Drivers.Lines;

/// <summary>A serial port with eight data bits.</summary>
internal sealed record SerialAddress(string Device, int Baud, Parity Parity, int StopBits = 1) : LineAddress
{
    public const int LeastBaud = 1200, MostBaud = 921_600;

    /// <summary>With even parity, the default of Modbus over Serial Line 1.02.</summary>
    public const int ModbusBaud = 19_200;

    /// <exception cref="BadInputException">It is none of the three.</exception>
    public static Parity ParseParity(string text) => text.ToUpperInvariant() switch
    {
        "NONE" => Parity.None,
        "EVEN" => Parity.Even,
        "ODD" => Parity.Odd,
        _ => throw new BadInputException($"{Quoted.Text(text)} is not a parity. Choose from none, even, odd."),
    };

    public override ILine Open(TimeSpan patience) => new SerialLine(this, patience);

    public override string ToString() => Device;
}
