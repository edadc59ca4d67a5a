using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using Reefer.Edge.Drivers.Maps;
using Reefer.Edge.Drivers.Serving;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Tests.Unit;

/// <summary><c>reefer edge</c> and <c>reefer unit</c>, each in its own process, stepped in turn through simulated hours.</summary>
public sealed class AgentOnUnitTests(ITestOutputHelper output) : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly List<Peer> _peers = [];

    // Stands where the broker would, and never answers.
    private readonly TcpListener _broker = new(IPAddress.Loopback, 0);
    private DateTimeOffset _time = new(2026, 3, 2, 9, 0, 0, TimeSpan.Zero);

    [Theory]
    [InlineData("supervise", 120)]
    [InlineData("control", 30)]
    public async Task An_agent_holds_a_cargo_and_when_it_is_killed_the_unit_carries_on(string mode, int expiresS)
    {
        var (unit, port) = await StartUnitAsync("--port", "0");
        var agent = await StartAgentAsync($"\"mode\": \"{mode}\",", $"\"tcp\": \"127.0.0.1:{port}\"");

        var held = await SailAsync(unit, agent, TimeSpan.FromHours(4));
        agent.Kill();
        var handedBack = await StepAsync(unit, TimeSpan.FromSeconds(expiresS));
        var alone = await StepAsync(unit, TimeSpan.FromHours(24));
        output.WriteLine($"{held[^1].Unit}\n{alone}");

        // The first reading, and so the first minute's sample, waits for the unit's counter to move.
        held = held[12..];
        Assert.All(held, step => Assert.Equal(mode == "control" ? InCharge.RemoteControl : InCharge.Override, step.Unit.InCharge));
        Assert.All(held, step => Assert.Equal((-18, -18), (step.Unit.SetpointC, step.Latest[Channel.SetpointC])));
        Assert.All(held, step => Assert.Equal(mode == "supervise", step.Latest[Channel.CommandedSetpointC] is not null));
        Assert.Equal((InCharge.OwnController, InCharge.OwnController, -18), (handedBack.InCharge, alone.InCharge, alone.SetpointC));

        // Without cooling, this cargo would leave these bounds within the agent's four hours.
        Assert.InRange(alone.CargoMinC, -18.5, -18);
        Assert.InRange(alone.CargoMaxC, -18, -17.5);
    }

    [Fact]
    public async Task By_default_an_agent_reads_over_RTU_and_makes_no_write()
    {
        _peers.Add(await Peer.SerialPairAsync(_folder.File("a"), _folder.File("b")));
        var (unit, _) = await StartUnitAsync("--serial", _folder.File("a"), "--parity", "none", "--setpoint", "-21");
        var agent = await StartAgentAsync("", "\"serial\": \"b\", \"parity\": \"none\"");

        var (state, latest) = (await SailAsync(unit, agent, TimeSpan.FromMinutes(3)))[^1];
        Assert.Equal(0, (await agent.EndAsync()).Code);
        var after = await StepAsync(unit, TimeSpan.Zero);

        Assert.Equal((_time, -21), (latest.Time, latest[Channel.SetpointC]));
        Assert.Equal(state.AirC, latest[Channel.ReturnC]!.Value, tolerance: 1);
        Assert.Equal((2 * 37, 0), (after.Reads, after.Writes));
    }

    public void Dispose()
    {
        _peers.Reverse();
        _peers.ForEach(peer => peer.Dispose());
        _broker.Dispose();
        _folder.Dispose();
    }

    private Peer Start(string[] arguments)
    {
        var dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        _peers.Add(new Peer(dotnet, [typeof(ReeferCommand).Assembly.Location, .. arguments, "--stepped"]));
        _peers[^1].Tell(IsoTime.Format(_time));
        return _peers[^1];
    }

    private async Task<(Peer Unit, string Port)> StartUnitAsync(params string[] options)
    {
        var unit = Start(["unit", "--ambient", "30", "--seed", "6", .. options]);
        var ready = await unit.HearAsync();
        await unit.HearAsync();
        return (unit, ready.Split(':')[^1].Split('.')[0]);
    }

    private async Task<Peer> StartAgentAsync(string mode, string line)
    {
        _broker.Start();
        await File.WriteAllTextAsync(_folder.File("edge.json"), $$"""
            {"version": 1, "container": "CSQU3054383", "broker": "mqtt://{{_broker.LocalEndpoint}}", "password": "secret", "data": "data",
             "setpoint_c": -18, {{mode}} "driver": {"kind": "modbus", "map": "reefer-twin", "timeout_ms": 10000, {{line}} } }
            """);
        var agent = Start(["edge", "--config", _folder.File("edge.json")]);
        await agent.HearAsync();
        return agent;
    }

    private async Task<UnitState> StepAsync(Peer unit, TimeSpan step)
    {
        unit.Tell(IsoTime.Format(_time += step));
        return JsonSerializer.Deserialize<UnitState>(await unit.HearAsync(), Json.Options)!;
    }

    private async Task<List<(UnitState Unit, Sample Latest)>> SailAsync(Peer unit, Peer agent, TimeSpan duration)
    {
        List<(UnitState, Sample)> steps = [];
        for (var end = _time + duration; _time < end;)
        {
            var state = await StepAsync(unit, TimeSpan.FromSeconds(5));
            agent.Tell(IsoTime.Format(_time));
            steps.Add((state, JsonElement.Parse(await agent.HearAsync()).GetProperty("latest").Deserialize<Sample>(Json.Options)));
        }

        return steps;
    }
}
