using Reefer.Control.Tuning;
using Reefer.Control.Voyages;
using Reefer.Control.Zones;
using Reefer.Control.Zones.Study;
using Reefer.Models.Zones;
using Reefer.Telemetry.Messages.TuningSets;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tests.Zones;

public sealed class ZonesControlTests
{
    [Fact]
    public void In_frost_the_heaters_keep_the_warm_zones_near_their_set_points()
    {
        var winter = new ZonesCase("winter", ZonesProfile.Trailer, -20, 120, (_, _) => true);
        var run = new ZonesRun(winter, ZonesControl.Reconfigurable, 1).ToEnd(TestContext.Current.CancellationToken);

        Assert.All(run.Truth.Zones.Skip(1), zone => Assert.InRange(zone.AirC - zone.Design.SetpointC, -0.8, 0));
    }

    [Fact]
    public void A_zone_that_is_heated_to_a_higher_set_point_is_not_cooled_meanwhile()
    {
        var loop = new ClosedLoop((ZonesCase.Trailer with { AmbientC = 5 }).Scenario(1), ZonesControl.Reconfigurable);
        loop.Controller.Goal = new(-20) { Zones = [new(3) { SetpointC = 18 }] };
        Assert.Equal(60, loop.Sail(TimeSpan.FromHours(1)).Count());

        var zone = ((ZonesPlant)loop.Truth).Zones[2];
        Assert.InRange(zone.WetShare, 0, 0.001);
        Assert.InRange(zone.AirC, 16.5, 18);
    }

    [Fact]
    public void Frozen_cargo_that_is_colder_than_its_set_point_is_not_heated()
    {
        var loop = new ClosedLoop((ZonesCase.Trailer with { AmbientC = 10 }).Scenario(1), ZonesControl.Reconfigurable);
        loop.Controller.Goal = new(-12);
        Assert.Equal(30, loop.Sail(TimeSpan.FromMinutes(30)).Count());

        Assert.InRange(loop.Truth.AirC, -20, -16);
    }

    [Fact]
    public void With_its_inputs_at_their_limits_the_MPC_still_finds_its_optimum()
    {
        var door = ZonesCase.Trailer with { Minutes = 40, DoorOpenings = [new(300, 900)] };
        var sluggish = new ZonesTuning { CoolingMoveWeight = 300, CompressorMoveWeight = 300, EvaporatingWeight = 0.005, IntegralS = 7200 };
        var run = new ZonesRun(door, ZonesControl.Reconfigurable, 1) { Controller = { Tuning = new() { Zones = sluggish } } };

        Assert.Equal((40, 0), run.ToEnd(TestContext.Current.CancellationToken).Law.Plans);
    }

    [Fact]
    public void An_agent_that_only_watches_leaves_the_zones_settings_as_the_unit_gave_them()
    {
        var controller = UnitControllers.Create(ZonesProfile.Trailer, null, -20);
        var readings = new Sample(DateTimeOffset.UnixEpoch) { [Channel.Zone2SetpointC] = 6, [Channel.Zone2On] = 0 };
        controller.Watch(readings);
        var sample = controller.Report(readings);

        Assert.Equal((6, 0, null), (sample[Channel.Zone2SetpointC], sample[Channel.Zone2On], sample[Channel.Zone1SetpointC]));
    }

    [Fact]
    public void On_probation_a_zone_that_is_too_warm_does_not_make_up_for_one_that_is_too_cold()
    {
        var meter = new QualityMeter();
        for (var minute = 0; minute < 240; minute++)
        {
            var sample = new Sample(DateTimeOffset.UnixEpoch.AddMinutes(minute))
            {
                [Channel.Zone1SetpointC] = -20,
                [Channel.Zone1AirC] = minute % 2 == 0 ? -18.9 : -19.1,
                [Channel.Zone2SetpointC] = 3,
                [Channel.Zone2AirC] = 2,
                [Channel.Zone3SetpointC] = 12,
                [Channel.Zone3AirC] = 25,
                [Channel.Zone3On] = 0,
            };
            Assert.True(meter.Observe(sample, new Goal(-20), isPlanned: true, isTesting: false));
        }

        Assert.InRange(meter.Quality.AirK!.Value, 0.9, 1);
    }

    [Fact]
    public void The_plant_keeps_its_energy_balance_through_switches_and_an_open_door()
    {
        var run = new ZonesRun(ZonesCase.Trailer with { Minutes = 70, DoorOpenings = [new(600, 900)] }, ZonesControl.Switched, 3);
        var beforeJ = run.Truth.HeldJ;
        run.ToEnd(TestContext.Current.CancellationToken);

        Assert.Equal(run.Truth.GainedJ, run.Truth.HeldJ - beforeJ, tolerance: 1);
    }
}
