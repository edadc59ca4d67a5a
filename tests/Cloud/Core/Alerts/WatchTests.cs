using System.Text.Json;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Alerts.Watching;
using Reefer.Cloud.Tests.Rig;
using Reefer.Control;
using Reefer.Control.Trucks;
using Reefer.Control.Trucks.Study;
using Reefer.Control.Voyages;
using Reefer.Models.Hold;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using static Reefer.Cloud.Tests.Core.Alerts.Hold;
using Trip = Reefer.Telemetry.Trips.Trip;

namespace Reefer.Cloud.Tests.Core.Alerts;

public sealed class WatchTests
{
    private static readonly Terms Unbooked = new(Shore.Box, new(), []);

    [Fact]
    public void Air_that_stays_warm_for_an_hour_is_one_alert_with_its_peak_and_clears_when_it_is_back()
    {
        var alert = Assert.Single(Watch(new Hold().Runs(2).Runs(2, 4).Runs(1, 6).Runs(2)));

        Assert.Equal(("Too warm", AlertSeverity.Alarm, -14), (alert.Title, alert.Severity, alert.PeakC));
        Assert.Equal((Hour(2), Hour(3), Hour(5.5)), (alert.Since, alert.Raised, alert.Cleared));
    }

    [Fact]
    public void Air_that_hovers_at_the_limit_is_one_alert_and_turns_critical_with_time()
    {
        var hold = new Hold().Runs(2);
        for (var hour = 0; hour < 20; hour++)
        {
            hold.Runs(0.5, 3.3).Runs(0.5, 2.8);
        }

        var alert = Assert.Single(Watch(hold));
        Assert.Equal((AlertSeverity.Critical, null), (alert.Severity, alert.Cleared));
    }

    [Fact]
    public void A_defrost_a_door_and_a_crane_lift_raise_no_alert() => Assert.Empty(Watch(
        new Hold().Runs(4).Runs(1, 25, (Channel.Defrost, 1)).Drifts(1, 12, 0).Runs(4).Runs(0.5, 9, (Channel.Door, 1)).Runs(4)
            .IsOff(6).Drifts(3, 6, 0).Runs(2)));

    [Fact]
    public void A_defrost_that_never_ends_and_a_door_that_stays_open_excuse_nothing()
    {
        Assert.Equal(Hour(7.5), Assert.Single(Watch(new Hold().Runs(4).Runs(5, 25, (Channel.Defrost, 1)))).Raised);
        Assert.Equal(Hour(6), Assert.Single(Watch(new Hold().Runs(4).Runs(5, 25, (Channel.Door, 1)))).Raised);
    }

    [Fact]
    public void A_pull_down_is_an_alert_only_when_it_makes_no_headway()
    {
        Assert.Empty(Watch(new Hold().Drifts(72, 12, 0)));

        var stuck = Assert.Single(Watch(new Hold().Drifts(6, 20, 8).Runs(6, 8)));
        Assert.Contains("came no closer in 3 hours", stuck.Evidence[0]);
    }

    [Fact]
    public void Chilled_cargo_can_be_too_cold_unless_its_program_allows_it_and_frozen_cargo_cannot()
    {
        var bananas = new Hold(13).Runs(2).Runs(3, -3);
        var program = JsonSerializer.Deserialize<CargoProgram>(
            """{"kind": "chilled", "setpoint_c": 13, "lowest_supply_c": 10}""", Json.Options);

        Assert.Equal("Too cold", Assert.Single(Watch(bananas)).Title);
        Assert.Empty(Watch(bananas, Unbooked with { Program = program }));
        Assert.Empty(Watch(new Hold().Runs(2).Runs(3, -8)));
    }

    [Fact]
    public void A_truck_is_judged_by_its_return_air_and_its_alert_says_so()
    {
        (Channel, double)[] truck = [(Channel.UnitKind, 1), (Channel.SupplyC, -1)];

        Assert.Empty(Watch(new Hold(3).Runs(6, 0, truck)));
        var alert = Assert.Single(Watch(new Hold(3).Runs(2, 0, truck).Runs(2, 5, truck)));
        Assert.Equal(("Too warm", Hour(3), 8), (alert.Title, alert.Raised, alert.PeakC));
        Assert.StartsWith("The return air", alert.Evidence[0]);
    }

    [Theory]
    [InlineData(-4, false, "Too cold")]
    [InlineData(5, true, "Too warm")]
    [InlineData(5, false, null)]
    public void A_truck_is_judged_while_its_fans_rest_unless_it_may_be_switched_off(double offK, bool isBooked, string? title)
    {
        var hold = new Hold(3).Runs(2, 0, (Channel.UnitKind, 1)).Runs(2, offK, (Channel.UnitKind, 1), (Channel.EvaporatorFan, 0));

        Assert.Equal(title, Watch(hold, isBooked ? Booked(3) : null).SingleOrDefault()?.Title);
    }

    [Fact]
    public void An_unbooked_truck_that_freezes_after_a_long_rest_raises_an_alert()
    {
        (Channel, double)[] resting = [(Channel.UnitKind, 1), (Channel.EvaporatorFan, 0)];
        var hold = new Hold(3).Runs(2, 0, (Channel.UnitKind, 1)).Runs(6, -0.5, resting).Runs(2, -4, resting);

        Assert.Equal("Too cold", Assert.Single(Watch(hold)).Title);
    }

    [Fact]
    public void A_truck_that_loses_its_return_air_raises_an_alert()
    {
        var samples = Enumerable.Range(0, 48).Select(index => new Sample(Shore.Start + (index * Step))
        {
            [Channel.UnitKind] = 1,
            [Channel.SetpointC] = 3,
            [Channel.SupplyC] = 0,
            [Channel.ReturnC] = index is < 6 or >= 34 ? 3 : null,
        });

        var alert = Assert.Single(Watch([.. samples], Unbooked));
        Assert.Equal(("No return air temperature", Hour(2), Hour(6)), (alert.Title, alert.Raised, alert.Cleared));
    }

    [Fact]
    public void A_trucks_delivery_round_raises_no_alert()
    {
        var round = TruckCase.Delivery.OnUnit(seed: 7) with { Start = Shore.Start };

        Assert.Empty(Watch([.. new ClosedLoop(round, TruckControllers.OnOff).Sail(TimeSpan.FromHours(6))], Booked(3)));
    }

    [Fact]
    public void Each_zone_is_judged_alone_and_one_that_is_switched_off_is_not()
    {
        var (front, middle, back) = (Zone.All[0], Zone.All[1], Zone.All[2]);
        var samples = Enumerable.Range(0, 48).Select(index => new Sample(Shore.Start + (index * Step))
        {
            [front.SetpointC] = -20,
            [front.AirC] = -20,
            [middle.SetpointC] = 4,
            [middle.AirC] = index < 6 ? 4 : 8,
            [middle.On] = index < 36 ? 1 : 0,
            [back.SetpointC] = 10,
            [back.AirC] = 25,
            [back.On] = 0,
        });

        var alert = Assert.Single(Watch([.. samples], Unbooked));
        Assert.Equal(("Too warm in zone 2", Hour(2), Hour(6)), (alert.Title, alert.Raised, alert.Cleared));
        Assert.Equal("Temperature excursion in zone 2", (alert with { PeakC = null }).Title);
    }

    [Fact]
    public void A_zone_that_is_on_and_reports_no_air_raises_one_alert_however_loose_its_contact()
    {
        var samples = Enumerable.Range(0, 48).Select(index => new Sample(Shore.Start + (index * Step))
        {
            [Channel.Zone1On] = 1,
            [Channel.Zone1AirC] = index % 4 == 0 ? -20 : null,
            [Channel.Zone2On] = 1,
            [Channel.Zone2AirC] = index is < 6 or 20 or >= 34 ? 4 : null,
            [Channel.Zone3On] = 0,
        });

        var alert = Assert.Single(Watch([.. samples], Unbooked));
        Assert.Equal(("No temperature from zone 2", Hour(1), Hour(2), Hour(6)), (alert.Title, alert.Since, alert.Raised, alert.Cleared));
    }

    [Theory]
    [InlineData(-20.3, null)]
    [InlineData(-18, "Alarm")]
    [InlineData(20, "Critical")]
    public void A_set_point_is_held_against_the_booking(double bookedC, string? severity) => Assert.Equal(
        severity, Watch(new Hold().Runs(2), Booked(bookedC)).SingleOrDefault(alert => alert.BookedC == bookedC)?.Severity.ToString());

    [Fact]
    public void A_long_power_cut_is_one_alert_though_the_unit_starts_and_trips_again()
    {
        var hold = new Hold().Runs(4).IsOff(9).Runs(1 / 6.0, 2).IsOff(3).Drifts(2, 4, 0);

        var alert = Assert.Single(Watch(hold, Booked(-20)));
        Assert.Equal((AlertKind.PowerCut, AlertSeverity.Alarm, Hour(4), Hour(12)), (alert.Kind, alert.Severity, alert.Since, alert.Raised));
        Assert.NotNull(alert.Cleared);
        Assert.Equal(AlertSeverity.Warning, Assert.Single(Watch(hold)).Severity);
    }

    [Fact]
    public void A_box_that_is_unplugged_after_its_trip_or_warms_like_an_empty_one_raises_no_alert()
    {
        var delivered = Unbooked with { Trips = [new Trip(Hour(0)) { End = Hour(5), SetpointC = -20 }] };

        Assert.Empty(Watch(new Hold().Runs(4).IsOff(30), delivered));
        Assert.Empty(Watch(
            new Hold().Runs(4).Drifts(5, 0, 40, (Channel.Mains, 0), (Channel.AmbientC, 25)).Runs(20, 44, (Channel.Mains, 0))));
    }

    [Fact]
    public void A_watch_that_is_saved_and_restored_at_every_sample_raises_the_same()
    {
        var samples = new Hold().Runs(4).Runs(3, 5).Runs(1, 20, (Channel.Defrost, 1)).Runs(2, 10).IsOff(10).Drifts(4, 5, 0).Runs(2).Samples;
        var (terms, saved) = (Booked(-18), Array.Empty<byte>());
        Dictionary<string, Alert> alerts = [];
        foreach (var sample in samples)
        {
            var watch = AlertWatch.Restore(saved);
            watch.Observe(sample, terms);
            watch.Conclude(terms, true, sample.Time).Alerts.ToList().ForEach(alert => alerts[alert.Id] = alert);
            saved = watch.Save();
        }

        static string Text(IEnumerable<Alert> all) => JsonSerializer.Serialize(all.OrderBy(alert => alert.Id), Json.Options);
        Assert.Equal(3, alerts.Count);
        Assert.Equal(Text(Watch(samples, terms)), Text(alerts.Values));
    }

    [Theory]
    [InlineData("pi", 0, 5)]
    [InlineData("pulsed", 1, 3)]
    [InlineData("mpc", 1, 0)]
    public void A_healthy_voyage_with_defrosts_a_door_and_a_power_cut_raises_no_alert(string controller, int isChilled, double loadedK)
    {
        var cargo = CargoType.Presets.First(one => Setpoint.IsChilled(one.SetpointC) == (isChilled == 1));
        var scenario = new Scenario(Shore.Start, cargo.SetpointC, new DailySine(29, 4)).AtSea().Carrying(cargo) with
        {
            Individual = true,
            Seed = 7,
            CargoStartC = cargo.SetpointC + loadedK,
            DefrostEveryH = 8,
            DoorOpenings = [new(20 * 3600, 1200)],
            PowerCuts = [new(30 * 3600, 5 * 3600)],
        };
        var samples = new Voyage(scenario, ControllerNames.Parse(controller)).Sail(TimeSpan.FromDays(2)).ToList();

        foreach (var minutes in new[] { 1, 15, 60 })
        {
            Assert.Empty(Watch([.. samples.Where(sample => sample.Time.Minute % minutes == 0)], Booked(cargo.SetpointC)));
        }
    }

    [Fact]
    public void A_power_cut_clears_when_the_power_is_back_and_lapses_if_it_never_is()
    {
        Assert.True(Watch(new Hold().Runs(4).IsOff(9).Runs(1)) is [{ Cleared: not null, Lapsed: false }]);
        Assert.True(Watch(new Hold().Runs(4).IsOff(73)) is [{ Cleared: not null, Lapsed: true }]);
    }

    [Fact]
    public void A_unit_that_keeps_tripping_is_an_alert_unless_it_gains_on_its_set_point()
    {
        var (losing, gaining) = (new Hold().Runs(4), new Hold());
        for (var round = 0; round < 8; round++)
        {
            losing.IsOff(1).Drifts(2, 6 + round, 5 + round);
            gaining.IsOff(1).Drifts(2, 14 - round, 12 - round);
        }

        var alert = Assert.Single(Watch(losing, Booked(-20)));
        Assert.Equal(("Too warm", Hour(14), null), (alert.Title, alert.Raised, alert.Cleared));
        Assert.Empty(Watch(gaining, Booked(-20)));
    }

    private static Terms Booked(double setpointC) =>
        Unbooked with { Trips = [new Trip(Hour(0)) { End = Hour(500), SetpointC = setpointC }] };

    private static IReadOnlyList<Alert> Watch(Hold hold, Terms? terms = null) => Watch(hold.Samples, terms ?? Unbooked);

    private static IReadOnlyList<Alert> Watch(List<Sample> samples, Terms terms)
    {
        var watch = new AlertWatch();
        samples.ForEach(sample => watch.Observe(sample, terms));
        return watch.Conclude(terms, hasHeard: true, samples[^1].Time).Alerts;
    }
}
