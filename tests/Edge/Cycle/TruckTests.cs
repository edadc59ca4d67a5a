using System.Net;
using Reefer.Edge.Cycle;
using Reefer.Edge.Drivers.Lines;
using Reefer.Edge.Drivers.Maps;
using Reefer.Edge.Drivers.Modbus;
using Reefer.Edge.Drivers.Serving;
using Reefer.Edge.Panel;
using Reefer.Edge.Tests.Harness;
using Reefer.Models.Simulation;
using Reefer.Models.Trucks;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Tests.Cycle;

public sealed class TruckTests
{
    private static readonly Scenario Truck =
        Rig.Frozen with { Unit = TruckProfile.BuiltIn, SetpointC = 3, CargoKg = 300, Individual = true };

    [Fact]
    public async Task The_agent_runs_a_truck_by_its_profile_and_takes_its_tuning_from_the_shore()
    {
        await using var rig = await Rig.StartAsync(options => options with { Profile = Truck.Unit, Controller = null }, scenario: Truck);
        rig.Sensors = readings =>
        {
            readings[Channel.UnitKind] = null;
            return readings;
        };
        rig.Sail(60);
        Assert.Contains(rig.Readings, sample => sample[Channel.CompressorHz] > 0);
        Assert.All(rig.Readings, sample => Assert.InRange(sample[Channel.ReturnC]!.Value, 1.5, 4.5));

        Assert.Contains("tuning.truck.band_k", (await rig.AskAsync(""" "tuning": {"truck": {"band_k": 9}} """)).Reason);
        Assert.Contains("of the kind container", (await rig.AskAsync(""" "tuning": {"cargo_band_k": 0.2} """)).Reason);
        Assert.Contains("Only containers", (await rig.AskAsync(""" "self_test": {"parts": ["fans"]} """)).Reason);
        var treatment = """ "program": {"kind": "cold-treatment", "setpoint_c": 3, "limit_c": 1.1, "days": 14, "lowest_supply_c": -1} """;
        Assert.Contains("steady supply air", (await rig.AskAsync(treatment)).Reason);
        Assert.Equal(TuningReport.OnProbation, (await rig.AskAsync(""" "tuning": {"truck": {"band_k": 2}} """)).Tuning?.State);
        await rig.RestartAsync();
        rig.Sail(90);
        await rig.DrainAsync();

        Assert.Contains(rig.Readings, sample => sample[Channel.ReturnC] > 4.9);
        Assert.All(rig.Shore.Samples, sample => Assert.Equal(1, sample[Channel.UnitKind]));
        Assert.Contains("Faults are not looked for", PanelPage.Of(rig.Agent.Status()));
    }

    [Theory]
    [InlineData("control", "RemoteControl")]
    [InlineData("supervise", "Override")]
    public async Task Over_modbus_a_truck_takes_a_set_point_and_in_control_its_fans_slow_down(string modeName, string inCharge)
    {
        var (unit, mode) = (new ServedUnit(Truck, MapFile.BuiltIn), ModeNames.Parse(modeName));
        using var server = new TcpServer(new IPEndPoint(IPAddress.Loopback, 0), 1, unit.Answer);
        var device = new ModbusDevice(new TcpAddress("127.0.0.1", server.Address.Port)) { Timeout = TimeSpan.FromSeconds(60) };
        using var driver = new ModbusDriver(device, MapFile.BuiltIn, mode);
        var profile = TruckProfile.BuiltIn with { Controller = "continuous-mpc" };
        await using var rig = await Rig.StartAsync(
            options => options with { Profile = profile, Controller = null, Mode = mode }, scenario: Truck, driver: driver);
        await rig.AskAsync(""" "setpoint_c": 1.5 """);
        for (var cycle = 0; cycle < 120; cycle++)
        {
            rig.Clock.Advance(TimeSpan.FromSeconds(5));
            unit.AdvanceTo(rig.Clock.GetUtcNow());
            rig.Agent.CatchUp();
        }

        var state = unit.AdvanceTo(rig.Clock.GetUtcNow());
        Assert.Equal((inCharge, 1.5), (state.InCharge.ToString(), state.SetpointC));
        Assert.InRange(state.AirC, 0, 3);
        var fans = unit.Answer([3, .. Protocol.Bytes(28, 2)]);
        Assert.All([2, 4], at => Assert.Equal(mode == Mode.Control, Protocol.Word(fans, at) is > 2000 and < 10_000));

        // The first sample is taken before the unit's counter has been seen to move, and so holds no reading.
        await rig.DrainAsync();
        Assert.All(rig.Shore.Samples, sample => Assert.Equal(1, sample[Channel.UnitKind]));
    }
}
