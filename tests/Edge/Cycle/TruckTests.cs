using Reefer.Edge.Panel;
using Reefer.Edge.Tests.Harness;
using Reefer.Models.Trucks;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Tests.Cycle;

public sealed class TruckTests
{
    [Fact]
    public async Task The_agent_runs_a_truck_by_its_profile_and_takes_its_tuning_from_the_shore()
    {
        var truck = Rig.Frozen with { Unit = TruckProfile.BuiltIn, SetpointC = 3, CargoKg = 300, Individual = true };
        await using var rig = await Rig.StartAsync(options => options with { Profile = truck.Unit, Controller = null }, scenario: truck);
        rig.Sensors = readings =>
        {
            readings[Channel.UnitKind] = null;
            return readings;
        };
        rig.Sail(60);
        Assert.Contains(rig.Readings, sample => sample[Channel.CompressorHz] > 0);
        Assert.All(rig.Readings, sample => Assert.InRange(sample[Channel.ReturnC]!.Value, 1.5, 4.5));

        Assert.Contains("tuning.truck.band_k", (await rig.AskAsync(""" "tuning": {"truck": {"band_k": 9}} """)).Reason);
        Assert.False((await rig.AskAsync(""" "self_test": {} """)).Applied);
        Assert.Equal(TuningReport.OnProbation, (await rig.AskAsync(""" "tuning": {"truck": {"band_k": 2}} """)).Tuning?.State);
        await rig.RestartAsync();
        rig.Sail(90);
        await rig.DrainAsync();

        Assert.Contains(rig.Readings, sample => sample[Channel.ReturnC] > 4.9);
        Assert.All(rig.Shore.Samples, sample => Assert.Equal(1, sample[Channel.UnitKind]));
        Assert.Contains("Faults are not looked for", PanelPage.Of(rig.Agent.Status()));
    }
}
