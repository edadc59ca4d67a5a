using Reefer.Edge.Tests.Harness;
using Reefer.Models.Zones;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Tests.Settings;

public sealed class ZoneOrderTests
{
    [Fact]
    public async Task Orders_for_zones_add_up_and_outlast_a_restart_and_what_does_not_fit_is_refused()
    {
        await using var rig = await Rig.StartAsync(
            options => options with { Profile = ZonesProfile.Trailer, Controller = null },
            scenario: Rig.Frozen with { Unit = ZonesProfile.Trailer });
        Assert.True((await rig.AskAsync(""" "zones": [{"zone": 1, "setpoint_c": -22}, {"zone": 2, "setpoint_c": 5}] """)).Applied);
        Assert.True((await rig.AskAsync(""" "zones": [{"zone": 3, "on": false}], "tuning": {"zones": {"integral_s": 900}} """)).Applied);
        Assert.Contains("no zone 4", (await rig.AskAsync(""" "zones": [{"zone": 4, "on": false}] """)).Reason);
        Assert.Contains("no plain set point", (await rig.AskAsync(""" "setpoint_c": 4 """)).Reason);

        await rig.RestartAsync();
        rig.Sail(3);
        var latest = rig.Agent.Status().Latest!.Value;
        Assert.Equal([-22, 5, 12], Zone.All.Take(3).Select(zone => latest[zone.SetpointC] ?? double.NaN));
        Assert.Equal([true, true, false], Zone.All.Take(3).Select(zone => zone.IsOn(latest)));
    }
}
