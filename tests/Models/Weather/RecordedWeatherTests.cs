using Reefer.Models.Weather;
using Reefer.Telemetry.Files;

namespace Reefer.Models.Tests.Weather;

public class RecordedWeatherTests
{
    private const double Hour = 3600;
    private const double Day = 86_400;

    [Theory]
    [InlineData(6, 2, 42)]
    [InlineData(-8, 0, 8)]
    [InlineData(0, 1, 24)]
    [InlineData(0, 6, 24)]
    [InlineData(0, -1, 96)]
    public void The_voyage_starts_at_midnight_UTC_of_its_day(int firstHourUtc, int startDay, int hoursIntoRecord)
    {
        var weather = new RecordedWeather(Warming(firstHourUtc, hours: 120), startDay);

        Assert.Equal(hoursIntoRecord / 10.0, weather.AmbientC(0), 9);
        Assert.Equal((hoursIntoRecord + 0.5) / 10, weather.AmbientC(Hour / 2), 9);
    }

    [Theory]
    [InlineData(120)]
    [InlineData(131)]
    public void A_long_voyage_repeats_whole_days_without_a_jump(int hours)
    {
        var weather = new RecordedWeather(Warming(6, hours));

        for (var time = 0.0; time < 11 * Day; time += 60)
        {
            Assert.Equal(weather.AmbientC(time), weather.AmbientC(time + (5 * Day)), 1e-9);
            Assert.Equal(weather.AmbientC(time), weather.AmbientC(time + 60), 0.02);
        }
    }

    [Fact]
    public void The_container_is_at_the_station_if_the_file_says_where_that_is()
    {
        var series = Warming(0, 24);

        Assert.Null(new RecordedWeather(series).PositionAt(0));
        Assert.Equal(new Position(25.8, -80.3), new RecordedWeather(series with { Latitude = 25.8, Longitude = -80.3 }).PositionAt(Day));
    }

    [Fact]
    public void Miami_is_warmest_in_its_own_afternoon()
    {
        var weather = new RecordedWeather(WeatherFile.Read(Checkout.ReferenceData("weather/miami.epw")));

        var warmestUtc = Enumerable.Range(0, 24)
            .MaxBy(hour => Enumerable.Range(0, 365).Sum(day => weather.AmbientC((day * Day) + (hour * Hour))));

        Assert.InRange(warmestUtc - 5, 12, 15);
    }

    private static WeatherSeries Warming(int firstHourUtc, int hours) => new(
        DateTimeOffset.UnixEpoch.AddHours(firstHourUtc), TimeSpan.FromHours(1),
        [.. Enumerable.Range(0, hours).Select(hour => hour / 10.0)]);
}
