using System.IO.Ports;
using System.Net;
using Reefer.Control.Supervision;
using Reefer.Edge.Cycle;
using Reefer.Edge.Drivers.Lines;
using Reefer.Edge.Drivers.Maps;
using Reefer.Edge.Drivers.Modbus;
using Reefer.Edge.Drivers.Serving;
using Reefer.Edge.Tests.Harness;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Tests.Drivers.Modbus;

public sealed class ModbusDriverTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly ServedUnit _unit = new(Rig.Frozen, MapFile.BuiltIn);
    private readonly ScriptedDevice _line = new();
    private DateTimeOffset _time = Rig.Midnight;

    private Sample Nothing => new(_time);

    [Fact]
    public void The_checksum_is_that_of_the_standard() => Assert.Equal(0x4B37, RtuFrame.Checksum("123456789"u8));

    [Theory]
    [InlineData(false, "silent", "does not answer")]
    [InlineData(true, "silent", "does not answer")]
    [InlineData(false, "cut", "cut off")]
    [InlineData(true, "cut", "cut off")]
    [InlineData(false, "text", "not Modbus TCP")]
    [InlineData(false, "first byte", "another request")]
    [InlineData(true, "first byte", "checksum")]
    [InlineData(false, "short", "does not fit the request")]
    [InlineData(true, "short", "does not fit the request")]
    [InlineData(false, "busy", "exception 6, busy")]
    [InlineData(true, "gateway", "gateway cannot reach it")]
    public void A_device_that_answers_nonsense_gives_absent_values_and_a_fault_until_it_recovers(bool isRtu, string how, string cause)
    {
        using var driver = Driver(isRtu, Mode.Monitor);
        var sound = _line.Script;
        Assert.NotNull(Next(driver)[Channel.SupplyC]);

        _line.Script = how switch
        {
            "silent" => _ => [],
            "cut" => request => sound(request)[..^1],
            "text" => _ => "HTTP/1.1 400 Bad Request\r\n"u8.ToArray(),
            "first byte" => request => [0x55, .. sound(request)[1..]],
            "short" => Framed(isRtu, pdu => [pdu[0], 4, 0, 0, 0, 0]),
            _ => Framed(isRtu, pdu => [(byte)(pdu[0] | 0x80), (byte)(how == "busy" ? 6 : 11)]),
        };
        var sample = Next(driver);
        Assert.Equal(Nothing, sample);
        Assert.Contains(cause, Assert.Single(driver.Faults).Text);

        _line.Script = sound;
        Assert.NotNull(Next(driver)[Channel.SupplyC]);
        Assert.Empty(driver.Faults);
    }

    [Fact]
    public void A_controller_that_hangs_behind_a_working_port_gives_no_values()
    {
        using var driver = Driver(isRtu: false, Mode.Monitor);
        Next(driver);

        _time = _time.AddSeconds(5);

        Assert.Equal(Nothing, driver.Read(_time));
        Assert.Contains("counter stands still", Assert.Single(driver.Faults).Text);
    }

    [Fact]
    public void An_answer_in_RTU_that_comes_a_cycle_late_is_not_taken_for_the_next()
    {
        using var driver = Driver(isRtu: true, Mode.Monitor);
        var sound = _line.Script;
        Queue<byte[]> late = [];
        _line.Script = request =>
        {
            late.Enqueue(Framed(isRtu: true, pdu => With(_unit.Answer(pdu), register: 0, 1234))(request));
            return [];
        };
        Next(driver);

        _line.Script = request => late.TryDequeue(out var old) ? [.. old, .. sound(request)] : sound(request);

        Assert.Equal(-18, Next(driver)[Channel.SupplyC]!.Value, tolerance: 1);
    }

    [Fact]
    public void An_impossible_value_is_absent_and_reported_and_a_mark_is_only_absent()
    {
        using var driver = Driver(isRtu: false, Mode.Monitor);
        _line.Script = Framed(isRtu: false, pdu => pdu[0] == 4 ? With(_unit.Answer(pdu), register: 2, 0x8000) : _unit.Answer(pdu));
        Assert.Null(Next(driver)[Channel.AmbientC]);
        Assert.Empty(driver.Faults);

        _line.Script = Framed(isRtu: false, pdu => pdu[0] == 4 ? With(With(_unit.Answer(pdu), 0, 0x7FFF), 18, 7) : _unit.Answer(pdu));
        var sample = Next(driver);

        Assert.Equal((null, null, true), (sample[Channel.SupplyC], sample[Channel.EvaporatorFan], sample[Channel.ReturnC] is not null));
        Assert.Contains("impossible values for supply_c, evaporator_fan", Assert.Single(driver.Faults).Text);
    }

    [Fact]
    public void Marks_on_both_air_temperatures_are_a_fault_since_the_agent_then_stops_steering()
    {
        using var driver = Driver(isRtu: false, Mode.Control);
        _line.Script = Framed(isRtu: false, pdu => pdu[0] == 4 ? With(With(_unit.Answer(pdu), 0, 0x8000), 1, 0x8000) : _unit.Answer(pdu));

        Next(driver);

        Assert.Contains("no value for supply or return air", Assert.Single(driver.Faults).Text);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Damaged_answers_never_throw_and_in_RTU_never_change_a_value(bool isRtu)
    {
        using var driver = Driver(isRtu, Mode.Control);
        var (sound, random, lost) = (_line.Script, new Random(6), 0);
        _line.Script = request =>
        {
            var answer = sound(request);
            answer[random.Next(answer.Length)] ^= (byte)(random.Next(2) * random.Next(256));
            return random.Next(8) == 0 ? answer[..random.Next(answer.Length)] : answer;
        };
        for (var cycle = 0; cycle < 500; cycle++)
        {
            var sample = Next(driver);
            driver.Apply(default);
            lost += sample == Nothing ? 1 : 0;
            Assert.True(sample != Nothing || driver.Faults.Any(fault => fault.Kind == "unit"));
            Assert.True(!isRtu || sample == Nothing || (sample[Channel.SetpointC] == -18 && sample[Channel.AmbientC] is > 19 and < 31));
        }

        Assert.InRange(lost, 10, 450);
    }

    [Theory]
    [InlineData("monitor", "")]
    [InlineData("supervise", "10 0 12")]
    [InlineData("control", "20 0 27")]
    public void A_driver_writes_only_what_its_mode_allows_whatever_it_is_asked(string mode, string addresses)
    {
        using var driver = Driver(isRtu: true, ModeNames.Parse(mode));
        _line.Requests.Clear();

        driver.Apply(new Commands(60, 20, 0, 1, 1, 0));
        driver.Guide(new Guidance(-20, FanMode.Automatic));
        driver.Book(-19);
        driver.Release();

        Assert.Equal(addresses, string.Join(' ', _line.Requests.Select(request => Protocol.Word(request, 2))));
    }

    [Fact]
    public void A_unit_that_refuses_or_ignores_an_override_is_reported_and_no_set_point_counts_as_commanded()
    {
        using var driver = Driver(isRtu: false, Mode.Supervise);
        var guidance = new Guidance(-20, FanMode.Automatic);
        _line.Script = Framed(isRtu: false, pdu => pdu[0] == 16 ? [0x90, 2] : _unit.Answer(pdu));
        Assert.Null(driver.Guide(guidance));
        Assert.Contains("refuses a write to holding 10 to 12", Assert.Single(driver.Faults).Text);

        _line.Script = Framed(isRtu: false, pdu => pdu[0] == 16 ? pdu[..5] : _unit.Answer(pdu));
        for (var cycle = 0; cycle < 3; cycle++)
        {
            driver.Guide(guidance);
            Next(driver);
        }

        Assert.Null(driver.Guide(guidance));
        Assert.Equal("unit-ignores", Assert.Single(driver.Faults).Kind);
    }

    [Fact]
    public void A_driver_knows_when_the_units_own_controller_has_had_the_actuators()
    {
        using var driver = Driver(isRtu: false, Mode.Control);
        Next(driver);
        Assert.False(driver.HasActuators);

        driver.Apply(default);
        for (var silentS = 5; silentS <= 40; silentS += 5)
        {
            Next(driver);
            Assert.Equal(silentS < 30, driver.HasActuators);
        }
    }

    [Fact]
    public void A_unit_that_restarts_is_read_again_at_once()
    {
        using var first = new TcpServer(new IPEndPoint(IPAddress.Loopback, 0), 1, _unit.Answer);
        using var driver = Driver(new TcpAddress("127.0.0.1", first.Address.Port), Patience);
        Next(driver);

        first.Dispose();
        using var second = new TcpServer(first.Address, 1, _unit.Answer);

        Assert.NotNull(Next(driver)[Channel.SupplyC]);
    }

    [Fact]
    public async Task A_line_that_is_not_there_or_silent_is_a_fault_with_its_cause()
    {
        using var folder = new TemporaryFolder();
        using var deaf = ScriptedDevice.DeafPort();
        using var mute = ScriptedDevice.DeafPort();
        using var pair = await Peer.SerialPairAsync(folder.File("a"), folder.File("b"));
        mute.Listen();
        string FaultOf(LineAddress line, TimeSpan timeout)
        {
            using var driver = Driver(line, timeout);
            var sample = Next(driver);
            Assert.Equal(Nothing, sample);
            return Assert.Single(driver.Faults).Text;
        }

        var brief = TimeSpan.FromMilliseconds(50);
        Assert.Contains("Nothing listens", FaultOf(new TcpAddress("127.0.0.1", ((IPEndPoint)deaf.LocalEndPoint!).Port), Patience));
        Assert.Matches("does not answer|in time", FaultOf(new TcpAddress("127.0.0.1", ((IPEndPoint)mute.LocalEndPoint!).Port), brief));
        Assert.Contains("no such device", FaultOf(new SerialAddress(folder.File("c"), 9600, Parity.None), brief));
        Assert.Matches("does not answer|takes no data", FaultOf(new SerialAddress(folder.File("a"), 9600, Parity.None), brief));
    }

    public void Dispose() => _line.Dispose();

    private static ModbusDriver Driver(LineAddress line, TimeSpan timeout) =>
        new(new ModbusDevice(line) { Timeout = timeout }, MapFile.BuiltIn, Mode.Monitor);

    private static byte[] With(byte[] answer, int register, ushort word)
    {
        Protocol.Bytes(word).CopyTo(answer, 2 + (2 * register));
        return answer;
    }

    private static Func<byte[], byte[]> Framed(bool isRtu, Func<byte[], byte[]> answer) => request =>
    {
        var pdu = answer(isRtu ? request[1..^2] : request[7..]);
        var sum = RtuFrame.Checksum([request[0], .. pdu]);
        return isRtu ? [request[0], .. pdu, (byte)sum, (byte)(sum >> 8)] : [.. request[..5], (byte)(pdu.Length + 1), request[6], .. pdu];
    };

    private ModbusDriver Driver(bool isRtu, Mode mode)
    {
        _line.Script = Framed(isRtu, _unit.Answer);
        var driver = new ModbusDriver(new ModbusDevice(_line) { IsRtu = isRtu, Timeout = Patience }, MapFile.BuiltIn, mode);

        // Until the counter has moved, the values may be those of a unit that hangs.
        Assert.Equal(new Sample(_time), driver.Read(_time));
        return driver;
    }

    private Sample Next(ModbusDriver driver)
    {
        _unit.AdvanceTo(_time = _time.AddSeconds(5));
        return driver.Read(_time);
    }
}
