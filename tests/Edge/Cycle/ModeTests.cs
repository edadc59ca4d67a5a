using System.Net;
using Reefer.Edge.Cycle;
using Reefer.Edge.Drivers;
using Reefer.Edge.Drivers.Lines;
using Reefer.Edge.Drivers.Maps;
using Reefer.Edge.Drivers.Modbus;
using Reefer.Edge.Drivers.Serving;
using Reefer.Edge.Tests.Harness;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Tests.Cycle;

/// <summary>An agent, booked at −18 °C, and a served unit.</summary>
public sealed class ModeTests : IAsyncDisposable
{
    private readonly ServedUnit _unit = new(Rig.Frozen, MapFile.BuiltIn);
    private readonly TcpServer _server;
    private ModbusDriver? _driver;
    private Rig _rig = null!;
    private Func<byte[], byte[]?> _interfere = _ => null;
    private int _bookings;

    public ModeTests() => _server = new TcpServer(new IPEndPoint(IPAddress.Loopback, 0), 1, request =>
    {
        _bookings += request is [16, 0, 0, ..] ? 1 : 0;
        return _interfere(request) ?? _unit.Answer(request);
    });

    private UnitState Unit => _unit.AdvanceTo(Rig.Midnight);

    [Fact]
    public async Task Monitor_reports_the_units_own_set_point_and_writes_nothing_whatever_the_shore_asks()
    {
        Key(-22);
        await StartAsync("monitor");

        await _rig.AskAsync("\"setpoint_c\": -25");
        await _rig.AskAsync("\"self_test\": {\"parts\": [\"fans\"]}");
        Sail(180);
        await _rig.RestartAsync();
        await _rig.DrainAsync();

        Assert.Equal((1, -22), (Unit.Writes, Unit.SetpointC));
        Assert.All(_rig.Shore.Samples.Skip(1), sample => Assert.Equal(
            (-22, null, null), (sample[Channel.SetpointC], sample[Channel.CommandedSetpointC], sample[Channel.CoolingRequestW])));
    }

    [Theory]
    [InlineData("supervise")]
    [InlineData("control")]
    public async Task The_shores_set_point_is_booked_once_and_a_clean_stop_hands_the_unit_back_at_once(string mode)
    {
        await StartAsync(mode);

        await _rig.AskAsync("\"setpoint_c\": -25");
        Sail(180);
        Assert.Equal(mode == "control" ? InCharge.RemoteControl : InCharge.Override, Unit.InCharge);
        var latest = _rig.Agent.Status().Latest!.Value;
        await _rig.Agent.DisposeAsync();

        Assert.Equal((InCharge.OwnController, -25, 1), (Unit.InCharge, Unit.SetpointC, _bookings));
        Assert.Equal((-25, mode == "supervise"), (latest[Channel.SetpointC], latest[Channel.CommandedSetpointC] is not null));
    }

    [Theory]
    [InlineData("before the first start")]
    [InlineData("while it runs")]
    [InlineData("while it is off")]
    public async Task A_set_point_from_the_keypad_is_never_overwritten(string when)
    {
        Key(when == "before the first start" ? 13.3 : -18);
        await StartAsync("control");
        Sail(10);
        if (when == "while it is off")
        {
            await _rig.Agent.DisposeAsync();
            Key(13.3);
            await _rig.RestartAsync();
        }

        Key(13.3);
        Sail(60);
        await _rig.RestartAsync();
        Sail(60);

        Assert.Equal((13.3, 13.3, 0, InCharge.RemoteControl), (_rig.Agent.SetpointC, Unit.SetpointC, _bookings, Unit.InCharge));
        Assert.Single(await _rig.EventsAsync(), one => one.Kind == "setpoint-from-unit");
    }

    [Fact]
    public async Task A_set_point_that_the_shore_sends_before_the_unit_was_first_read_is_no_keypad_change()
    {
        _interfere = request => [(byte)(request[0] | 0x80), 6];
        await StartAsync("control");

        await _rig.AskAsync("\"setpoint_c\": -19");
        _interfere = _ => null;
        Sail(120);

        Assert.Equal((-19, -19), (_rig.Agent.SetpointC, Unit.SetpointC));
        Assert.DoesNotContain(await _rig.EventsAsync(), one => one.Kind == "setpoint-from-unit");
    }

    [Fact]
    public async Task A_set_point_that_was_sent_before_the_keypad_was_used_is_refused()
    {
        await StartAsync("control");
        Sail(60);
        var sent = _rig.Clock.GetUtcNow().ToUnixTimeSeconds();
        Key(13.3);
        Sail(60);

        await _rig.Shore.PublishAsync(Topics.Desired, $$"""{"version": {{sent}}, "expires": "2027-01-01", "setpoint_c": -25}""");
        var late = await _rig.NextReportAsync();
        Sail(30);
        Assert.Equal((false, 13.3), (late.Applied, Unit.SetpointC));

        await _rig.Shore.PublishAsync(Topics.Desired, $$"""{"version": {{sent + 90}}, "expires": "2027-01-01", "setpoint_c": 14}""");
        Assert.True((await _rig.NextReportAsync()).Applied);
    }

    [Fact]
    public async Task A_set_point_that_expires_before_the_unit_answers_is_never_written_and_does_not_bar_the_next()
    {
        await StartAsync("supervise");
        Sail(30);
        var sent = _rig.Clock.GetUtcNow().ToUnixTimeSeconds();
        _interfere = request => [(byte)(request[0] | 0x80), 6];

        await _rig.Shore.PublishAsync(Topics.Desired, """{"version": 1, "expires": "2026-03-02T00:02:00Z", "setpoint_c": 13.3}""");
        await _rig.NextReportAsync();
        Sail(180);
        _interfere = _ => null;
        Sail(60);

        Assert.Equal((-18, -18, 0), (_rig.Agent.SetpointC, Unit.SetpointC, _bookings));
        Assert.Single(await _rig.EventsAsync(), one => one.Kind == "setpoint-expired");

        // It was sent before the first was given up, and held up on the link. Nobody has touched the keypad.
        await _rig.Shore.PublishAsync(Topics.Desired, $$"""{"version": {{sent}}, "expires": "2027-01-01", "setpoint_c": -20}""");
        Assert.True((await _rig.NextReportAsync()).Applied);
    }

    [Fact]
    public async Task Monitor_ends_a_program_and_the_units_set_point_wins_afterwards()
    {
        await StartAsync("supervise");
        await _rig.AskAsync("\"program\": {\"kind\": \"frozen\", \"setpoint_c\": -22}");
        Sail(60);

        foreach (var mode in (Mode[])[Mode.Monitor, Mode.Supervise])
        {
            _rig.Options = _rig.Options with { Mode = mode };
            await _rig.RestartAsync();
            Sail(60);
        }

        Assert.Equal((null, -22, 1), (_rig.Agent.Status().Program, Unit.SetpointC, _bookings));
        Assert.Single(await _rig.EventsAsync(), one => one.Kind == "program-ended");
    }

    [Fact]
    public async Task Without_its_discharge_pressure_the_unit_is_left_to_its_own_controller()
    {
        await StartAsync("control");
        Sail(60);
        var point = MapFile.BuiltIn.Readings[Channel.DischargeBar];

        _interfere = request =>
        {
            var answer = _unit.Answer(request);
            if (request[0] == 4 && point.Address - ((request[1] << 8) | request[2]) is >= 0 and var at && 3 + (2 * at) < answer.Length)
            {
                (answer[2 + (2 * at)], answer[3 + (2 * at)]) = (0, 0);
            }

            return answer;
        };
        Sail(60);

        Assert.Equal(InCharge.OwnController, Unit.InCharge);
        Assert.Contains(_rig.Agent.Status().Notices, notice => notice.Kind == "unit-pressure");
    }

    [Fact]
    public async Task One_stray_reading_of_the_set_point_changes_nothing()
    {
        await StartAsync("control");

        _interfere = request => request[0] == 3 ? [3, 2, 0, 0] : null;
        Sail(5);
        _interfere = _ => null;
        Sail(60);

        Assert.Equal((-18, 0), (_rig.Agent.SetpointC, _bookings));
    }

    [Fact]
    public async Task A_set_point_that_the_unit_does_not_take_is_tried_once_a_minute_and_reported()
    {
        await StartAsync("supervise");
        _interfere = request => request is [16, 0, 0, ..] ? request[..5] : null;

        await _rig.AskAsync("\"setpoint_c\": -25");
        Sail(150);

        Assert.Equal(3, _bookings);
        Assert.Contains("would hold -18 °C", _rig.Agent.Status().Notices.Single(notice => notice.Kind == "unit-setpoint").Text);
    }

    [Theory]
    [InlineData("supervise")]
    [InlineData("control")]
    public async Task An_agent_that_cannot_read_leaves_the_unit_to_itself_sends_no_old_values_and_says_so(string mode)
    {
        await StartAsync(mode);
        Sail(90);

        _interfere = request => request[0] == 16 ? null : [0x7F];
        Sail(180);
        Assert.Equal(InCharge.OwnController, Unit.InCharge);
        _interfere = _ => null;
        Sail(90);

        Assert.NotEqual(InCharge.OwnController, Unit.InCharge);
        Assert.Equal(
            ["notice-unit", "notice-unit-ended"],
            (await _rig.EventsAsync()).Select(one => one.Kind).Where(kind => kind.StartsWith("notice-", StringComparison.Ordinal)));
        var empty = _rig.Shore.Samples.Skip(1).Where(sample => sample == new Sample(sample.Time));
        Assert.Equal([2, 3, 4], empty.Select(sample => sample.Time.Minute));
        _rig.AssertEveryMinuteArrived();
    }

    [Fact]
    public async Task An_agent_that_was_held_up_does_not_date_the_present_readings_back()
    {
        await StartAsync("monitor");

        Sail(305, stepS: 305);
        await _rig.DrainAsync();

        Assert.Equal([Rig.Midnight, Rig.Midnight.AddSeconds(305)], _rig.Shore.Samples.Select(sample => sample.Time));
    }

    [Fact]
    public async Task The_simulated_unit_in_the_agents_process_can_be_supervised_too()
    {
        var driver = new OwnControlDriver(Rig.Frozen);
        _rig = await Rig.StartAsync(options => options with { Mode = Mode.Supervise }, driver: driver);

        await _rig.AskAsync("\"setpoint_c\": -20");
        _rig.Sail(120);

        Assert.Equal((-20, InCharge.Override), (driver.Unit.BookedC, driver.Unit.InCharge));
        Assert.InRange(driver.Unit.Truth.AirC, -23, -18.5);
    }

    public async ValueTask DisposeAsync()
    {
        await _rig.DisposeAsync();
        _driver?.Dispose();
        _server.Dispose();
    }

    private async Task StartAsync(string mode)
    {
        var device = new ModbusDevice(new TcpAddress("127.0.0.1", _server.Address.Port)) { Timeout = TimeSpan.FromSeconds(60) };
        _driver = new ModbusDriver(device, MapFile.BuiltIn, ModeNames.Parse(mode));
        _rig = await Rig.StartAsync(options => options with { Mode = ModeNames.Parse(mode) }, driver: _driver);
        _rig.Agent.CatchUp();
    }

    private void Key(double setpointC) => _unit.Answer([6, .. Protocol.Bytes(0, (ushort)(short)Math.Round(setpointC * 100))]);

    private void Sail(int seconds, int stepS = 5)
    {
        for (var second = 0; second < seconds; second += stepS)
        {
            _rig.Clock.Advance(TimeSpan.FromSeconds(stepS));
            _unit.AdvanceTo(_rig.Clock.GetUtcNow());
            _rig.Agent.CatchUp();
        }
    }
}
