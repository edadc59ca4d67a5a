using System.Globalization;
using System.IO.Ports;
using Reefer.Control.Supervision;
using Reefer.Edge.Cycle;
using Reefer.Edge.Drivers.Lines;
using Reefer.Edge.Drivers.Modbus;
using Reefer.Edge.Tests.Drivers.Maps;
using Reefer.Edge.Tests.Harness;

namespace Reefer.Edge.Tests.Drivers.Modbus;

/// <summary>Our client against a server, and against encodings, that are not ours.</summary>
public class PymodbusTests
{
    // Debian's packages are for its own Python, which need not be the first on the PATH.
    private const string Python = "/usr/bin/python3";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Our_client_reads_and_steers_a_device_on_pymodbus(bool isSerial)
    {
        using var check = new Peer(Python, "-c", "import pymodbus, serial_asyncio");
        Assert.SkipWhen((await check.EndAsync()).Code != 0, "pymodbus is absent. Run scripts/install-test-tools.");
        using var folder = new TemporaryFolder();
        using var pair = isSerial ? await Peer.SerialPairAsync(folder.File("a"), folder.File("b")) : null;
        var script = Path.Combine(Checkout.Root, "tests", "Edge", "Drivers", "Modbus", "pymodbus_unit.py");
        using var peer = new Peer(Python, script, isSerial ? folder.File("a") : "tcp");
        var port = int.Parse(await peer.HearAsync(), CultureInfo.InvariantCulture);
        LineAddress line = isSerial ? new SerialAddress(folder.File("b"), 19_200, Parity.None) : new TcpAddress("127.0.0.1", port);
        var device = new ModbusDevice(line) { Unit = 17, Timeout = TimeSpan.FromSeconds(60) };
        var map = Map.Of(Map.Foreign.Replace("\"mains\"", Unmapped, StringComparison.Ordinal));
        using var driver = new ModbusDriver(device, map, Mode.Supervise);

        var sample = driver.Read(Rig.Midnight).Rounded();
        Assert.Equal(-21.5, driver.Guide(new Guidance(-21.5, FanMode.Automatic)));
        driver.Book(-20.04);
        peer.Tell("");

        Assert.Equal(
            "2026-03-02T00:00:00Z setpoint_c=-18 supply_c=-20.25 return_c=-17.61 ambient_c=30 suction_bar=0.8 evaporator_fan=2 "
            + "defrost=1 mains=1 door=0 energy_kwh=123456.7",
            sample.ToString());
        Assert.Contains("refuses to give input 500 (exception 2, illegal address)", Assert.Single(driver.Faults).Text);
        Assert.Equal("[-200, -21.5, 5, 2, [110, 102, 100]]", await peer.HearAsync());
    }

    private static string Unmapped => """ "liquid_c": {"table": "input", "address": 500, "type": "int16"}, "mains" """;
}
