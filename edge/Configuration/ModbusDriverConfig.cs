using System.IO.Ports;
using Microsoft.Extensions.Logging;
using Reefer.Edge.Cycle;
using Reefer.Edge.Drivers;
using Reefer.Edge.Drivers.Lines;
using Reefer.Edge.Drivers.Maps;
using Reefer.Edge.Drivers.Modbus;
using Reefer.Edge.Drivers.Positions;
using Reefer.Models.Profiles;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Configuration;

/// <summary>The <c>driver</c> of a configuration whose <c>kind</c> is <c>modbus</c>.</summary>
/// <param name="Position">Null without a receiver.</param>
internal sealed record ModbusDriverConfig(ModbusDevice Device, RegisterMap Map, Mode Mode, PositionSource? Position) : DriverConfig
{
    // The port that IANA has for NMEA over TCP, and the speed of NMEA 0183.
    private const int NmeaPort = 10_110, NmeaBaud = 4800;

    public override string Description => $"Modbus {Device}";

    public static ModbusDriverConfig From(ConfigSection driver, Mode mode, IUnitProfile profile)
    {
        driver.AllowOnly(["kind", .. LineConfig.Keys, "framing", "unit", "timeout_ms", "map", "position"]);
        var usual = new ModbusDevice(LineConfig.Read(driver, Protocol.UsualPort, SerialAddress.ModbusBaud, Parity.Even));
        var isRtu = !driver.Has("framing") ? usual.IsRtu : driver.Text("framing") switch
        {
            "rtu" => true,
            "tcp" when !usual.IsRtu => false,
            _ => throw driver.Wrong("framing", "It must be rtu, or tcp over a network."),
        };
        var device = usual with
        {
            IsRtu = isRtu,

            // In RTU, 0 is every device on the line at once.
            Unit = driver.Has("unit") ? (byte)driver.Whole("unit", isRtu ? 1 : 0, isRtu ? 247 : 255) : usual.Unit,
            Timeout = driver.Has("timeout_ms") ? TimeSpan.FromMilliseconds(driver.Whole("timeout_ms", 50, 10_000)) : usual.Timeout,
        };
        var map = driver.Text("map", name => MapFile.Load(name, driver.Locate));
        if (mode == Mode.Control && map.Control is not null
            && !(map.Readings.ContainsKey(Channel.DischargeBar) && map.Readings.ContainsKey(Channel.SuctionBar)))
        {
            throw driver.Wrong("map", "It lacks suction_bar or discharge_bar, without which the mode control has no safety limits.");
        }

        if (mode == Mode.Control && map.Control?.LackedFor(profile).ToList() is [_, ..] lacked)
        {
            throw driver.Wrong("map", $"It lacks {string.Join(", ", lacked)}, without which {Quoted.Text(profile.Name)} cannot be driven.");
        }

        return (mode, map) is (Mode.Supervise, { Override: null }) or (Mode.Control, { Control: null })
            ? throw driver.Wrong(
                "map", $"It has no {(mode == Mode.Control ? "control" : "override")}, which the mode {ModeNames.Of(mode)} needs.")
            : new ModbusDriverConfig(device, map, mode, driver.Has("position") ? ReadPosition(driver.Section("position"), device) : null);
    }

    public override IUnitDriver Open(TimeProvider clock, ILogger logger)
    {
        var unit = new ModbusDriver(Device, Map, Mode);
        return Position is null ? unit : new PositionedDriver(unit, new Receiver(Position, clock));
    }

    private static PositionSource ReadPosition(ConfigSection position, ModbusDevice device)
    {
        switch (position.Text("kind"))
        {
            case "gpsd":
                position.AllowOnly("kind", "tcp");
                var local = new TcpAddress("127.0.0.1", Gpsd.UsualPort);
                return new(position.Has("tcp") ? position.Text("tcp", text => TcpAddress.Parse(text, local.Port)) : local, IsGpsd: true);
            case "nmea":
                position.AllowOnly(["kind", .. LineConfig.Keys]);
                var line = LineConfig.Read(position, NmeaPort, NmeaBaud, Parity.None);
                return line is SerialAddress own && device.Line is SerialAddress units && own.Device == units.Device
                    ? throw position.Wrong("serial", "That is the unit's port. The receiver needs one of its own.")
                    : new(line, IsGpsd: false);
            default:
                throw position.Wrong("kind", "Choose from nmea, gpsd.");
        }
    }
}
