using System.IO.Ports;
using System.Text.RegularExpressions;
using Reefer.Edge.Configuration;
using Reefer.Edge.Cycle;
using Reefer.Edge.Drivers;
using Reefer.Edge.Drivers.Lines;
using Reefer.Edge.Drivers.Maps;
using Reefer.Telemetry;

namespace Reefer.Cli.Tests.Unit;

public sealed class UnitCommandTests : IDisposable
{
    private const string Config = """
        {"version": 1, "container": "CSQU3054383", "broker": "mqtt://127.0.0.1", "password": "secret", "data": "data", "setpoint_c": -18,
         "driver": {"kind": "modbus", "tcp": "127.0.0.1", "map": "reefer-twin"} }
        """;

    private readonly TemporaryFolder _folder = new();

    [Theory]
    [InlineData("--baud 9600", "Add --serial")]
    [InlineData("--serial none --parity mark", "not a parity")]
    [InlineData("--serial no-such-port", "no such device")]
    [InlineData("--map no-such-map.json", "no such file")]
    [InlineData("--unit 0", "from 1 to 247")]
    [InlineData("--cargo-probes 2", "1 or 3")]
    [InlineData("--profile multi-temperature", "cannot command zones")]
    public async Task A_wrong_option_is_refused(string options, string cause) =>
        (await Run.Of(["unit", .. options.Split(' ')])).AssertRefused(cause);

    [Fact]
    public async Task The_printed_map_is_a_map_file()
    {
        await File.WriteAllTextAsync(_folder.File("mine.json"), (await Run.Of("unit", "--print-map")).Output);

        var driver = (ModbusDriverConfig)Load(Config.Replace("reefer-twin", "mine.json", StringComparison.Ordinal)).Driver;

        Assert.Equal((25, "Modbus unit 1 at 127.0.0.1:502", Mode.Monitor), (driver.Map.Readings.Count, driver.Description, driver.Mode));
    }

    [Theory]
    [InlineData("truck", "heater_pct", null)]
    [InlineData("truck", "condenser_fan_pct", "It lacks control.condenser_fan_pct")]
    [InlineData("star-cool", "condenser_fan_pct", null)]
    [InlineData("star-cool", "heater_pct", "It lacks control.heater_pct")]
    [InlineData("multi-temperature", "heater_pct", "Use monitor")]
    public void Control_needs_the_registers_of_the_units_own_actuators(string profile, string leftOut, string? refusal)
    {
        File.WriteAllText(_folder.File("mine.json"), Regex.Replace(MapFile.BuiltInText, $"\"{leftOut}\".*holding.*", ""));
        var config = Config.Replace(
            "\"reefer-twin\"}", $"\"mine.json\"}}, \"mode\": \"control\", \"profile\": \"{profile}\"", StringComparison.Ordinal);

        var message = Record.Exception(() => Load(config))?.Message;
        Assert.True(refusal is null ? message is null : message?.Contains(refusal, StringComparison.Ordinal), message);
    }

    [Fact]
    public void The_examples_in_the_manual_are_configurations()
    {
        var manual = File.ReadAllText(Path.Combine(Checkout.Root, "docs", "modbus.md"));
        var examples = Regex.Matches(manual, "```json\n(.*?)```", RegexOptions.Singleline);
        var serial = Regex.Replace(Config, "\"driver\".*", $"{examples[1].Groups[1].Value} }}");

        Assert.Equal(Mode.Supervise, Load(examples[0].Groups[1].Value).Agent.Mode);
        var driver = (ModbusDriverConfig)Load(serial).Driver;
        Assert.Equal((new SerialAddress("/dev/ttyUSB0", 9600, Parity.Even), true), (driver.Device.Line, driver.Device.IsRtu));
        Assert.Equal(new SerialAddress("/dev/ttyUSB1", 4800, Parity.None), driver.Position?.Line);
    }

    [Theory]
    [InlineData("-18", "-18, \"mode\": \"auto\"", "key \"mode\"")]
    [InlineData("\"tcp\": \"127.0.0.1\",", "", "key \"driver.tcp\": It is missing")]
    [InlineData("\"127.0.0.1\"", "\"502\"", "HOST:PORT")]
    [InlineData("\"127.0.0.1\"", "\"127.000.000.010\"", "HOST:PORT")]
    [InlineData("\"127.0.0.1\"", "\"tcp://127.0.0.1:502\"", "HOST:PORT")]
    [InlineData("\"127.0.0.1\"", "\"127.0.0.1:70000\"", "HOST:PORT")]
    [InlineData("\"map\"", "\"baud\": 9600, \"map\"", "key \"driver.baud\"")]
    [InlineData("\"tcp\"", "\"unit\": 0, \"serial\"", "key \"driver.unit\"")]
    [InlineData("\"tcp\"", "\"framing\": \"tcp\", \"serial\"", "key \"driver.framing\"")]
    [InlineData(", \"map\": \"reefer-twin\"", "", "key \"driver.map\": It is missing")]
    [InlineData("\"reefer-twin\"}", "\"reads.json\"}, \"mode\": \"supervise\"", "It has no override")]
    [InlineData("\"reefer-twin\"}", "\"reads.json\"}, \"mode\": \"control\"", "It has no control")]
    [InlineData("\"map\"", "\"position\": {\"kind\": \"ais\"}, \"map\"", "key \"driver.position.kind\"")]
    [InlineData("\"tcp\"", "\"position\": {\"kind\": \"nmea\", \"serial\": \"127.0.0.1\"}, \"serial\"", "the unit's port")]
    public void A_wrong_driver_names_its_key(string good, string bad, string message)
    {
        File.WriteAllText(_folder.File("reads.json"), """{"version": 1, "readings": {"door": {"table": "coil", "address": 0}}}""");

        Assert.Contains(message, Assert.Throws<BadInputException>(() => Load(Config.Replace(good, bad, StringComparison.Ordinal))).Message);
    }

    [Theory]
    [InlineData("noon", "is not a time")]
    [InlineData("2026-03-01", "after the time before it")]
    [InlineData("2036-03-02", "after the time before it")]
    public async Task A_stepped_clock_refuses_what_cannot_follow(string line, string cause)
    {
        var clock = new SteppedClock(new StringReader($"2026-03-02\r\n{line}"));
        Assert.True(await clock.StepAsync(default));

        Assert.Contains(cause, (await Assert.ThrowsAsync<BadInputException>(() => clock.StepAsync(default))).Message);
    }

    public void Dispose() => _folder.Dispose();

    private EdgeConfig Load(string json)
    {
        File.WriteAllText(_folder.File("edge.json"), json);
        return EdgeConfig.Load(_folder.File("edge.json"), DateTimeOffset.UnixEpoch);
    }
}
