using CsCheck;
using Reefer.Cloud.Core.Forecasts.Tracks;
using Reefer.Cloud.Core.Forecasts.Weather;
using Reefer.Cloud.Tests.Rig;
using Reefer.Models.Weather;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;

namespace Reefer.Cloud.Tests.Core.Forecasts;

public sealed class TrackTests
{
    private const double KmInDegree = 111.195;

    private static readonly DateTimeOffset Now = Shore.Start;

    [Fact]
    public void A_ship_keeps_its_course_over_the_date_line()
    {
        var place = TrackOf(hours => (0.001, 179.9 + (0.3 * hours))).At(Now.AddHours(10));

        Assert.Equal(-177.1, place.Longitude, 0.01);
    }

    [Fact]
    public void A_course_over_the_pole_comes_down_on_the_other_side()
    {
        var place = TrackOf(hours => (89 + (0.2 * hours), 10)).At(Now.AddHours(15));

        Assert.True(place.KmTo(Place.At(88, -170)) < 1);
    }

    [Fact]
    public void A_container_in_a_yard_stays_although_its_position_wanders()
    {
        var track = TrackOf(hours => (51.95 + (0.0003 * Math.Sin(hours * 400)), 4.05 + (0.0003 * Math.Cos(hours * 170))));

        Assert.True(track.At(Now.AddHours(48)).KmTo(Place.At(51.95, 4.05)) < 0.1);
    }

    [Theory]
    [InlineData(-0.01, 0.01, 30)]
    [InlineData(-0.1, 0.01, 0.05)]
    [InlineData(-0.6, -0.4, -8)]
    public void A_jump_of_the_receiver_moves_neither_place_nor_course(double fromH, double toH, double degrees)
    {
        var track = TrackOf(hours => (10 + (0.3 * hours), 20 + (hours > fromH && hours < toH ? degrees : 0)));

        Assert.True(track.At(Now.AddHours(40)).KmTo(Place.At(22, 20)) < 5);
    }

    [Fact]
    public void A_position_of_zero_and_zero_is_none() => Assert.Null(Motion.Of(Fixes(_ => (0, 0))));

    [Fact]
    public void A_gateway_that_samples_hourly_has_a_course_too()
    {
        var motion = Motion.Of([.. Fixes(hours => (10 + (0.3 * hours), 20)).Where(sample => sample.Time.Minute == 0)]);

        Assert.Equal(0.3 * KmInDegree, motion!.KmPerH, 0.1);
    }

    [Fact]
    public void A_lorry_is_not_taken_to_drive_straight_on_for_two_days()
    {
        var track = TrackOf(hours => (40 + (0.7 * hours), 10));

        Assert.Equal(40 + (0.7 * 6), track.At(Now.AddHours(48)).Latitude, 0.01);
    }

    [Fact]
    public void A_ship_turns_where_its_route_does_and_stays_at_its_end()
    {
        var track = TrackOf(hours => (1 + (0.3 * hours), 20), Along(new(0, 20), new(4, 20), new(4, 25)));

        Assert.True(track.At(Now.AddHours(20)).KmTo(Place.At(4, 23)) < 5);
        Assert.True(track.At(Now.AddHours(48)).KmTo(Place.At(4, 25)) < 0.1);
    }

    [Fact]
    public void On_a_route_out_and_back_the_course_tells_which_leg_it_is_on()
    {
        var track = TrackOf(hours => (3 - (0.3 * hours), 20), Along(new(0, 20), new(4, 20), new(0, 20), new(0, 30)));

        Assert.True(track.At(Now.AddHours(20)).KmTo(Place.At(0, 23)) < 5);
    }

    [Fact]
    public void A_container_in_port_leaves_when_its_waypoint_says()
    {
        var track = TrackOf(_ => (5.05, 20), Along(new(5, 20) { Leaves = Now.AddHours(12) }, new(25, 20)));

        Assert.Equal(5.05, track.At(Now.AddHours(11)).Latitude, 0.001);
        Assert.Equal(5.05 + (10 * 33 / KmInDegree), track.At(Now.AddHours(22)).Latitude, 0.01);
    }

    [Fact]
    public void A_route_is_not_followed_by_a_ship_far_from_it_or_after_its_trip()
    {
        var route = Along(new(0, 20), new(4, 20), new(4, 25));
        var over = route with { Start = Now.AddDays(-30), End = Now.AddDays(-8) };

        Assert.Equal(13, TrackOf(hours => (1 + (0.3 * hours), 30), route).At(Now.AddHours(40)).Latitude, 0.01);
        Assert.Equal(13, TrackOf(hours => (1 + (0.3 * hours), 20), over).At(Now.AddHours(40)).Latitude, 0.01);
    }

    [Theory]
    [InlineData(0.02, "Shanghai to Los Angeles")]
    [InlineData(0.66, "los angeles - shanghai")]
    public void A_trip_that_names_a_built_in_trade_follows_it(double fraction, string name)
    {
        var sailed = new RouteWeather(TradeRoute.All[^1], 1, fraction);
        (double, double) At(double hours) => sailed.PositionAt((hours + 8) * 3600) is var (north, east) ? (north, east) : default;
        var truth = Place.At(At(48).Item1, At(48).Item2);

        var offKm = TrackOf(At, new Trip(Now.AddDays(-1)) { Route = name }).At(Now.AddHours(48)).KmTo(truth);

        Assert.InRange(offKm, 0, 50);
        Assert.True(TrackOf(At).At(Now.AddHours(48)).KmTo(truth) > 2 * offKm);
    }

    [Fact]
    public void Every_place_has_a_cell_near_it_that_the_service_accepts() =>
        Gen.Select(Gen.Double[-90, 90], Gen.Double[-180, 180]).Sample(
            (latitude, longitude) =>
            {
                var place = Place.At(latitude, longitude);
                foreach (var (cell, km) in new[] { (GridCell.Coarse(place), 100), (GridCell.Fine(place), 25) })
                {
                    Assert.True(cell is { Latitude: >= -90 and <= 90, Longitude: >= -180 and < 180 }, cell.Key);
                    Assert.InRange(place.KmTo(Place.At(cell.Latitude, cell.Longitude)), 0, km);
                }
            },
            seed: "0N0XIzNsQ0O2",
            iter: 2000);

    [Theory]
    [InlineData(10, 179.9, 10, -179.9)]
    [InlineData(0.1, 0.1, -0.1, -0.1)]
    [InlineData(89.9, 20, 89.9, -160)]
    public void Neighbours_share_a_cell_across_the_date_line_the_equator_and_the_pole(
        double north, double east, double north2, double east2) =>
        Assert.Equal(GridCell.Coarse(Place.At(north, east)).Key, GridCell.Coarse(Place.At(north2, east2)).Key);

    private static Trip Along(params Waypoint[] points) => new(Now.AddDays(-1)) { Waypoints = [.. points] };

    private static Track TrackOf(Func<double, (double, double)> at, params Trip[] trips) => new(Motion.Of(Fixes(at))!, trips, Now);

    private static Sample[] Fixes(Func<double, (double North, double East)> at) =>
    [
        .. Enumerable.Range(-360, 361).Select(minute => new Sample(Now.AddMinutes(minute))
        {
            [Channel.Latitude] = at(minute / 60.0).North,
            [Channel.Longitude] = Math.IEEERemainder(at(minute / 60.0).East, 360),
        }),
    ];
}
