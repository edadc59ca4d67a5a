using Reefer.Control.Voyages;
using Reefer.Control.Zones;
using Reefer.Control.Zones.Study;
using Reefer.Models.Zones;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tests.Zones;

public sealed class ZonesControlTests
{
    [Fact]
    public void The_reconfigured_MPC_tracks_as_well_as_the_switched_one()
    {
        var runs = ZonesControl.Names.Select(name => new ZonesRun(ZonesCase.Paper, name, 4).ToEnd(TestContext.Current.CancellationToken))
            .ToList();

        Assert.InRange(runs[0].ErrorK / runs[1].ErrorK, 0.95, 1.05);
        Assert.InRange(runs[0].HeldErrorK, 0, 0.5);
        Assert.Equal(0, runs[0].Law.Plans.Unsolved);
    }

    [Fact]
    public void The_one_terminal_cost_meets_the_stability_condition_for_every_set_of_zones()
    {
        var design = new MasterDesign(new ZonesModel(ZonesProfile.Trailer), null);
        var centre = design.Centre;
        foreach (var set in Enumerable.Range(1, 7))
        {
            var zones = design.Zones.Where((_, index) => ((set >> index) & 1) == 1).ToList();
            var whole = Subsystem.Joined(centre, zones);
            var p = zones.Aggregate(centre.Terminal.Cost, (sum, zone) => sum.DiagonalStack(zone.Terminal.Cost));
            var k = zones.Aggregate(
                centre.Terminal.Gain.SubMatrix(0, 2, 0, centre.States), (sum, zone) => sum.DiagonalStack(zone.Terminal.Gain));
            foreach (var (place, zone) in zones.Index())
            {
                var load = k.Row(2 + place);
                load[whole.Inputs[2 + place]] += 1;
                k += centre.Terminal.Gain.SubMatrix(0, 2, centre.States, 1).Resize(k.RowCount, 1) * load.ToRowMatrix() * zone.Share;
            }

            var closed = whole.A + (whole.B * k);
            var change = (closed.Transpose() * p * closed) - p + whole.Q + (k.Transpose() * whole.R * k);
            Assert.True(((change + change.Transpose()) / 2).Evd().EigenValues.Max(value => value.Real) < 1e-6);
        }
    }

    [Fact]
    public void In_frost_the_heaters_keep_the_warm_zones_near_their_set_points()
    {
        var winter = new ZonesCase("winter", ZonesProfile.Trailer, -20, 240, (_, _) => true);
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
    public void A_zone_whose_probe_fails_is_cooled_as_before_and_the_failure_is_told()
    {
        var run = new ZonesRun(ZonesCase.Trailer with { Minutes = 60 }, ZonesControl.Reconfigurable, 2)
            .ToEnd(TestContext.Current.CancellationToken);
        run.Wiring = readings =>
        {
            readings[Channel.Zone1AirC] = null;
            return readings;
        };
        for (var minute = 0; minute < 60; minute++)
        {
            run.RunMinute();
        }

        Assert.InRange(run.Truth.Zones[0].AirC, -21, -19);
        Assert.Equal("zones-air-sensor", Assert.Single(run.Controller.Notices).Kind);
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
