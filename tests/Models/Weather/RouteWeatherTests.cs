using Reefer.Models.Weather;

namespace Reefer.Models.Tests.Weather;

public class RouteWeatherTests
{
    private const double Hour = 3600;
    private const double Day = 86_400;

    public static TheoryData<int> Routes => [.. Enumerable.Range(0, TradeRoute.All.Count)];

    [Theory]
    [MemberData(nameof(Routes))]
    public void A_ship_sails_out_waits_and_comes_back(int index)
    {
        var route = TradeRoute.All[index];
        var weather = new RouteWeather(route, seed: 1);

        Assert.InRange(weather.PassageS / Day, 10, 28);
        Assert.Equal(route.Waypoints[0], weather.PositionAt(0));
        Assert.Equal(route.Waypoints[^1], weather.PositionAt(weather.PassageS + Day));
        Assert.Equal(route.Waypoints[0], weather.PositionAt((3 * weather.RoundTripS) - Day));
        Assert.Equal(weather.PositionAt(weather.RoundTripS / 4), new RouteWeather(route, 1, startFraction: 0.25).PositionAt(0));
    }

    [Theory]
    [MemberData(nameof(Routes))]
    public void Neither_ship_nor_temperature_ever_jumps(int index)
    {
        var weather = new RouteWeather(TradeRoute.All[index], seed: index, startFraction: 0.3);

        for (var time = 0.0; time < 1.1 * weather.RoundTripS; time += 600)
        {
            var (here, next) = (weather.PositionAt(time)!.Value, weather.PositionAt(time + 600)!.Value);
            Assert.InRange(here.Longitude, -180, 180);
            Assert.InRange(double.Hypot(next.Latitude - here.Latitude, Math.IEEERemainder(next.Longitude - here.Longitude, 360)), 0, 0.09);
            Assert.InRange(weather.AmbientC(time), -2, 36);
            Assert.Equal(weather.AmbientC(time), weather.AmbientC(time + 600), 0.4);
        }
    }

    [Fact]
    public void The_weather_depends_on_seed_and_time_alone()
    {
        var used = new RouteWeather(TradeRoute.All[0], seed: 7);
        _ = used.AmbientC(90 * Day);

        Assert.Equal(new RouteWeather(TradeRoute.All[0], seed: 7).AmbientC(Day), used.AmbientC(Day));
        Assert.NotEqual(new RouteWeather(TradeRoute.All[0], seed: 8).AmbientC(Day), used.AmbientC(Day));
    }

    [Fact]
    public void A_port_has_a_larger_daily_swing_than_the_sea_and_its_own_afternoon()
    {
        var route = TradeRoute.All.Single(route => route.To == "Singapore");
        var weather = new RouteWeather(route, seed: 3);
        var inPort = HoursOf(Math.Ceiling(weather.PassageS / Day));
        var atSea = HoursOf(8);

        Assert.InRange(inPort.Max() - inPort.Min(), 7.5, 11);
        Assert.InRange(atSea.Max() - atSea.Min(), 1, 4);
        Assert.InRange(Array.IndexOf(inPort, inPort.Max()) + (103.85 / 15), 13, 16);

        double[] HoursOf(double day) => [.. Enumerable.Range(0, 24).Select(hour => weather.AmbientC((day * Day) + (hour * Hour)))];
    }

    [Fact]
    public void Bananas_leave_the_tropics_for_a_cooler_Rotterdam()
    {
        var weather = new RouteWeather(TradeRoute.All.Single(route => route.From == "Guayaquil"), seed: 5);

        Assert.InRange(weather.AmbientC(Day), 25, 31);
        Assert.InRange(weather.AmbientC(weather.PassageS - Day), 3, 17);
    }
}
