using System.IO.Ports;
using Reefer.Edge.Drivers.Lines;

namespace Reefer.Edge.Configuration;

/// <summary>The keys that say where a device is: <c>tcp</c>, or <c>serial</c> with its settings.</summary>
internal static class LineConfig
{
    private static readonly string[] SerialKeys = ["serial", "baud", "parity", "stop_bits"];

    public static string[] Keys { get; } = ["tcp", .. SerialKeys];

    public static LineAddress Read(ConfigSection section, int usualPort, int usualBaud, Parity usualParity)
    {
        if (section.Has("tcp"))
        {
            return SerialKeys.FirstOrDefault(section.Has) is { } stray
                ? throw section.Wrong(stray, "It is for a serial port, and does not go with tcp. Give one or the other.")
                : section.Text("tcp", text => TcpAddress.Parse(text, usualPort));
        }

        return section.Has("serial")
            ? new SerialAddress(
                section.Text("serial", name => OperatingSystem.IsWindows() ? name : section.Locate(name)),
                section.Has("baud") ? section.Whole("baud", SerialAddress.LeastBaud, SerialAddress.MostBaud) : usualBaud,
                section.Has("parity") ? section.Text("parity", SerialAddress.ParseParity) : usualParity,
                section.Has("stop_bits") ? section.Whole("stop_bits", 1, 2) : 1)
            : throw section.Wrong("tcp", "It is missing. Add it as HOST:PORT, or add serial with a device like /dev/ttyUSB0.");
    }
}
