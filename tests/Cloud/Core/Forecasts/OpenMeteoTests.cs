using System.Text;
using CsCheck;
using Reefer.Cloud.Core.Forecasts.Weather;
using Reefer.Cloud.Tests.Rig;
using Reefer.Telemetry;

namespace Reefer.Cloud.Tests.Core.Forecasts;

public sealed class OpenMeteoTests
{
    private const string Good = """
        {"utc_offset_seconds": 19800, "hourly_units": {"temperature_2m": "°F"},
         "hourly": {"time": ["2026-03-20T05:30", "2026-03-20T06:30", "2026-03-20T07:30", "2026-03-20T08:30"],
                    "temperature_2m": [32, 50, null, 999]}}
        """;

    [Fact]
    public void A_reply_is_read_in_the_zone_and_unit_that_it_states_and_a_null_or_absurd_value_is_unknown()
    {
        var weather = Read(Good);

        Assert.Equal(new DateTimeOffset(2026, 3, 20, 0, 0, 0, TimeSpan.Zero), weather.Start);
        Assert.Equal([0, 10, null, null], weather.AirC);
        Assert.Equal([null, 5, 10, null], new[] { -1, 0.5, 1, 1.5 }.Select(hours => weather.At(weather.Start.AddHours(hours))));
    }

    [Theory]
    [InlineData("°F", "K", "neither")]
    [InlineData(", 999", "", "each of up to")]
    [InlineData("T06:30", "T06:45", "in a row")]
    [InlineData("2026-03-20T05:30", "0001-01-01T00:00", "not JSON")]
    [InlineData("50", "\"warm\"", "not JSON")]
    [InlineData("\"hourly\"", "\"daily\"", "not JSON")]
    public void A_reply_that_is_no_forecast_is_refused(string part, string instead, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidDataException>(() => Read(Good.Replace(part, instead))).Message);

    [Fact]
    public void A_damaged_reply_is_read_or_refused_and_nothing_else() =>
        Gen.Select(Gen.Int[0, 240], Gen.Byte).Array[1, 3].Sample(
            damages =>
            {
                var body = Encoding.UTF8.GetBytes(Good);
                Array.ForEach(damages, damage => body[damage.Item1 % body.Length] = damage.Item2);
                Assert.True(Record.Exception(() => OpenMeteoReply.Read(body, 1, Shore.Start)) is null or InvalidDataException);
                Assert.Equal("", OpenMeteoReply.Reason(body));
            },
            seed: "0N0XIzNsQ0O2",
            iter: 2000);

    [Fact]
    public void Without_an_address_there_is_no_service_even_with_a_key() => Assert.Null(Settings(null, "key"));

    [Fact]
    public void An_address_without_a_path_gets_the_usual_one()
    {
        var service = Settings("http://127.0.0.1:8000", "s3cret", "10, 20,30")!;

        Assert.Equal(("http://127.0.0.1:8000/v1/forecast", new CallLimits(10, 20, 30)), (service.Address.AbsoluteUri, service.Limits));
        Assert.DoesNotContain("s3cret", new Cloud.Core.ShoreOptions { Weather = service }.ToString());
    }

    [Theory]
    [InlineData("https://weather.example/v1/forecast?apikey=s3cret", null, null, "no query")]
    [InlineData("https://me:s3cret@weather.example", null, null, "must be like")]
    [InlineData("s3cret", null, null, "must be like")]
    [InlineData("http://weather.example", "s3cret", null, "in the clear")]
    [InlineData("https://weather.example", "s3cret two", null, "one word")]
    [InlineData("https://weather.example", null, "600,s3cret,1", "a minute, an hour and a day")]
    [InlineData("https://weather.example", null, "600,0,1", "a minute, an hour and a day")]
    public void A_bad_setting_is_refused_without_being_repeated(string url, string? key, string? limits, string cause)
    {
        var message = Assert.Throws<BadInputException>(() => Settings(url, key, limits)).Message;

        Assert.Contains(cause, message);
        Assert.DoesNotContain("s3cret", message);
    }

    private static WeatherService? Settings(string? url, string? key, string? limits = null) =>
        WeatherService.Read(name => name switch { WeatherService.UrlVariable => url, WeatherService.KeyVariable => key, _ => limits });

    private static CellWeather Read(string body) => OpenMeteoReply.Read(Encoding.UTF8.GetBytes(body), 1, Shore.Start)[0];
}
