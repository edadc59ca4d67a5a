using System.Net.Http.Json;
using System.Text.Json;
using System.Threading.Channels;
using Microsoft.AspNetCore.Http;
using Reefer.Cloud.Core.Forecasts;
using Reefer.Cloud.Core.Forecasts.Weather;
using Reefer.Cloud.Core.Jobs;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Tests.Rig;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Channel = Reefer.Telemetry.Samples.Channel;

namespace Reefer.Cloud.Tests.Core.Forecasts;

public sealed class ForecastJobTests : IAsyncLifetime
{
    // The sensor reads this much over the weather.
    private const double WarmerK = 3;

    private Shore _shore = null!;
    private WeatherServer _weather = null!;

    private DateTimeOffset Now => _shore.Clock.GetUtcNow();

    private IEnumerable<GridCell> Asked => _weather.Requests.SelectMany(request => request.Cells);

    public async ValueTask InitializeAsync()
    {
        _shore = await Shore.StartAsync();
        _weather = await WeatherServer.StartAsync(_shore.Clock);
        await UseAsync(CallLimits.Free);
    }

    public async ValueTask DisposeAsync()
    {
        await _shore.DisposeAsync();
        await _weather.DisposeAsync();
    }

    [Fact]
    public async Task A_ship_gets_the_weather_where_it_will_be_as_its_own_sensor_will_read_it()
    {
        using var unit = await _shore.ConnectAsync(Shore.Box);
        await unit.SendAsync(Day(north: 20, perHour: 0.3));

        await PassAsync(1);

        var forecast = (await unit.NextDesiredAsync()).Forecast!;
        Assert.True(forecast.At(Now.AddHours(48)) is not null);
        Assert.All(new[] { 1, 20, 30, 47 }, hours => Assert.Equal(
            WeatherServer.AirC(20 + (0.3 * hours), Shore.Start.AddHours(hours)) + WarmerK,
            forecast.At(Shore.Start.AddHours(hours))!.Value, 0.8));
        var request = Assert.Single(_weather.Requests);
        Assert.Equal((WeatherServer.Key, "temperature_2m"), (request.Query["apikey"], request.Query["hourly"]));
        Assert.All(request.Cells, cell => Assert.Equal((Math.Round(cell.Latitude), 40), (cell.Latitude, cell.Longitude)));
    }

    [Fact]
    public async Task The_waypoints_of_its_trip_decide_which_cells_are_asked_for()
    {
        var waypoints =
            new[] { new { latitude = 19, longitude = 40 }, new { latitude = 22, longitude = 40 }, new { latitude = 22, longitude = 45 } };
        var trip = new { start = "2026-03-19T00:00:00Z", waypoints };
        (await _shore.Api.PostAsJsonAsync($"api/v1/containers/{Shore.Box}/trips", trip)).EnsureSuccessStatusCode();
        await ReportAsync(Shore.Box, Day(north: 20, perHour: 0.3));

        await PassAsync(1);

        Assert.Equal(22, Asked.Max(cell => cell.Latitude));
        Assert.Contains(new GridCell(22, 45), Asked);
        var listed = (await _shore.GetAsync($"containers/{Shore.Box}/trips")).GetProperty("items")[0];
        Assert.Equal(JsonSerializer.Serialize(waypoints), listed.GetProperty("waypoints").GetRawText());
    }

    [Theory]
    [InlineData("forecast_germany_72h_radiation.json", "2026-03-01T23:00:00Z", false)]
    [InlineData("forecast_toronto_192h.json", "2026-03-04T05:00:00Z", true)]
    public async Task A_recorded_forecast_reaches_the_unit_in_UTC_and_Celsius(string file, string firstHour, bool isFahrenheit)
    {
        var body = await File.ReadAllTextAsync(Checkout.ReferenceData($"open-meteo/{file}"));
        var values = JsonDocument.Parse(body).RootElement.GetProperty("hourly").GetProperty("temperature_2m").Deserialize<double[]>()!;
        _weather.Answer = (context, request) => WeatherServer.ReplayAsync(context, [.. request.Cells.Select(_ => body)]);
        var start = DateTimeOffset.Parse(firstHour, null).AddHours(12);
        _shore.Clock.AdjustTime(start);
        await ReportAsync(Shore.Box, [new Sample(start) { [Channel.Latitude] = 50, [Channel.Longitude] = 10 }]);

        await PassAsync(1);

        var forecast = await ForecastAsync(Shore.Box);
        Assert.Equal(start, forecast!.Start);
        Assert.Equal(values[12..62].Select(value => Math.Round(isFahrenheit ? (value - 32) / 1.8 : value, 1)), forecast.AmbientC);
    }

    [Fact]
    public async Task The_recorded_error_is_logged_with_its_reason_and_not_tried_again()
    {
        var body = await File.ReadAllTextAsync(Checkout.ReferenceData("open-meteo/error_latitude.json"));
        _weather.Answer = (context, _) => WeatherServer.SayAsync(context, 400, body);
        await ReportAsync(Shore.Box, Day(20));

        await PassAsync(1);

        Assert.Single(_weather.Requests);
        Assert.Contains(_shore.Log.Lines, line => line.Contains("400: \"Latitude must be in range"));
        await AssertDailyPatternAsync(Shore.Box);
    }

    [Fact]
    public async Task One_call_serves_a_cell_for_all_its_containers_and_across_a_restart_until_it_is_stale()
    {
        await ReportAsync(Shore.Box, Day(20.02));
        await PassAsync(1);
        await _shore.RestartAsync();
        await ReportAsync(Shore.Other, Day(19.95));
        await PassAsync(20);

        Assert.Equal([new GridCell(20, 40)], Asked);
        Assert.Equal(23, (await ForecastAsync(Shore.Other))!.AmbientC[^1], 0.2);

        await PassAsync(6 * 60);
        await ReportAsync(Shore.Box, Day(20.02));
        await PassAsync(20);
        Assert.Equal(2, Asked.Count());
    }

    [Fact]
    public async Task Nothing_is_asked_while_another_worker_has_the_job_until_its_lease_runs_out()
    {
        await ReportAsync(Shore.Box, Day(20));
        Assert.NotNull(await JobTurn.TakeAsync(_shore.Server.Store.Records, JobNames.Forecasts, _shore.Clock, default));

        await PassAsync(1);
        Assert.Empty(Asked);
        await PassAsync(JobTurn.Lasting.TotalMinutes);
        Assert.Single(Asked);
    }

    [Theory]
    [InlineData(503, "", 3, "answered 503")]
    [InlineData(200, "<html>Sign in</html>", 1, "not JSON")]
    [InlineData(200, "[]", 1, "0 places")]
    [InlineData(302, "", 1, "answered 302")]
    [InlineData(400, $$"""{"error": true, "reason": "The key {{WeatherServer.Key}} is invalid"}""", 1, "The key … is invalid")]
    [InlineData(0, "", 3, "connection failed")]
    public async Task When_the_service_fails_the_daily_pattern_serves_and_no_log_holds_the_key(
        int status, string body, int tries, string cause)
    {
        _weather.Answer = (context, _) =>
        {
            context.Response.Headers.Location = context.Request.Path + context.Request.QueryString;
            context.Response.ContentLength = status == 0 ? 100 : null;
            return WeatherServer.SayAsync(context, status == 0 ? 200 : status, status == 0 ? "{" : body);
        };
        await ReportAsync(Shore.Box, Day(20));

        await PassAsync(1);

        Assert.Equal(tries, _weather.Requests.Count);
        await AssertDailyPatternAsync(Shore.Box);
        Assert.Contains(_shore.Log.Lines, line => line.Contains(cause));
        Assert.DoesNotContain(_shore.Log.Lines, line => line.Contains("s3cret"));
        Assert.Equal(1, await _shore.CounterAsync("weather_failures"));
    }

    [Fact]
    public async Task A_failure_that_passes_costs_only_a_second_try()
    {
        _weather.Answer = (context, request) =>
            _weather.Requests.Count == 1 ? WeatherServer.SayAsync(context, 502, "") : WeatherServer.UsualAsync(context, request);
        await ReportAsync(Shore.Box, Day(20));

        await PassAsync(1);

        Assert.Equal((2, 23), (_weather.Requests.Count, (await ForecastAsync(Shore.Box))!.AmbientC[^1]));
    }

    [Fact]
    public async Task A_service_that_stalls_holds_up_neither_ingest_nor_diagnosis_nor_a_set_point()
    {
        var stalled = System.Threading.Channels.Channel.CreateUnbounded<bool>();
        var alerted = new TaskCompletionSource();
        _weather.Answer = async (context, _) =>
        {
            await WeatherServer.SayAsync(context, 200, "[");
            await stalled.Writer.WriteAsync(true);
            await Task.Delay(Timeout.InfiniteTimeSpan, TimeProvider.System, context.RequestAborted);
        };
        _shore.Server.AlertRaised += _ => alerted.TrySetResult();
        await ReportAsync(Shore.Other, Day(20));
        _shore.Clock.Advance(TimeSpan.FromMinutes(1));
        await NextAsync(stalled);

        using var unit = await _shore.ConnectAsync(Shore.Box);
        foreach (var batch in Voyages.Fouling.Chunk(5000))
        {
            Assert.Equal(batch.Length, (await unit.SendAsync(batch)).Stored);
        }

        await alerted.Task.WaitAsync(Shore.Patience);
        await _shore.SetSetpointAsync(-18);
        Assert.Equal(-18, (await unit.NextDesiredAsync()).SetpointC);

        for (var tries = 1; tries <= 3; tries++)
        {
            _weather.NetworkClock.Advance(OpenMeteo.Patience);
            await (tries < 3 ? NextAsync(stalled) : _shore.IdleAsync());
        }

        await AssertDailyPatternAsync(Shore.Other);
        Assert.Contains(_shore.Log.Lines, line => line.Contains("did not answer within 10 seconds"));

        static Task NextAsync(Channel<bool> requests) => requests.Reader.ReadAsync().AsTask().WaitAsync(Shore.Patience);
    }

    [Theory]
    [InlineData("Hourly API request limit exceeded.", null, 61)]
    [InlineData("Daily API request limit exceeded.", null, 721)]
    [InlineData("", "7200", 121)]
    public async Task After_a_429_nothing_is_asked_until_the_limit_ends_even_after_a_restart(string reason, string? retryAfter, int minutes)
    {
        _weather.Answer = (context, _) =>
        {
            context.Response.Headers.RetryAfter = retryAfter;
            return WeatherServer.SayAsync(context, StatusCodes.Status429TooManyRequests, $$"""{"error": true, "reason": "{{reason}}"}""");
        };
        await ReportAsync(Shore.Box, Day(20));
        await PassAsync(1);
        await AssertDailyPatternAsync(Shore.Box);
        await _shore.RestartAsync();
        _weather.Answer = null;

        // Without a day of history it has no pattern, so it stays due.
        await PassAsync(minutes - 18);
        await ReportAsync(Shore.Other, Day(20)[^1..]);
        await PassAsync(16);
        Assert.Single(_weather.Requests);
        await PassAsync(16);
        Assert.Equal(23, (await ForecastAsync(Shore.Other))!.AmbientC[^1]);
    }

    [Fact]
    public async Task Each_place_counts_against_the_minute_the_hour_and_the_day_across_restarts()
    {
        var limits = new CallLimits(20, 50, 80);
        await UseAsync(limits);
        var ships = Enumerable.Range(0, 10).Select(index => ContainerNumber.FromSerial("TSTU", index)).ToList();
        for (var hour = 0; hour < 3; hour++)
        {
            await Task.WhenAll(ships.Select((ship, index) => ReportAsync(ship, Day(20, 0.3, east: 10 * (index + 1))[^12..])));
            for (var minute = 0; minute < 60; minute++)
            {
                await PassAsync(1);
                await (minute == 1 ? _shore.RestartAsync() : Task.CompletedTask);
            }
        }

        int Most(double minutes) => _weather.Requests.Max(first =>
            _weather.Requests.Where(one => (one.Time - first.Time).TotalMinutes is >= 0 and var later && later <= minutes)
                .Sum(one => one.Cells.Count));
        Assert.Equal(limits, new CallLimits(Most(1), Most(60), Most(24 * 60)));
        Assert.Equal(Asked.Distinct(), Asked);
        Assert.Equal(50, (await ForecastAsync(ships[2]))!.AmbientC.Count);
    }

    [Theory]
    [InlineData(10, 13, 50)]
    [InlineData(30, 60, 30)]
    [InlineData(10, 60, 0)]
    public async Task A_few_nulls_are_bridged_and_many_end_the_forecast_or_leave_it_to_the_pattern(int fromH, int toH, int values)
    {
        _weather.Answer = (context, request) =>
            WeatherServer.UsualAsync(context, request, time => time >= Shore.Start.AddHours(fromH) && time < Shore.Start.AddHours(toH));
        await ReportAsync(Shore.Box, Day(20));

        await PassAsync(1);

        double[] expected = [.. Enumerable.Range(0, values).Select(hour => WeatherServer.AirC(20, Shore.Start.AddHours(hour)) + WarmerK)];
        Assert.Equal(values == 0 ? Enumerable.Repeat(13.0, 50) : expected, (await ForecastAsync(Shore.Box))!.AmbientC);
    }

    [Fact]
    public async Task A_container_under_deck_or_without_a_position_gets_its_daily_pattern()
    {
        Sample[] With(Channel channel, double? value) => [.. Day(20).Select(sample =>
        {
            sample[channel] = value;
            return sample;
        })];
        await ReportAsync(Shore.Box, With(Channel.AmbientC, 38));
        await ReportAsync(Shore.Other, With(Channel.Latitude, null));

        await PassAsync(1);

        Assert.Equal([38], (await ForecastAsync(Shore.Box))!.AmbientC.Distinct());
        await AssertDailyPatternAsync(Shore.Other);
    }

    [Fact]
    public async Task A_stale_cell_serves_while_the_service_is_down_and_is_deleted_after_two_days()
    {
        await ReportAsync(Shore.Box, Day(20));
        await PassAsync(1);
        _weather.Answer = (context, _) => WeatherServer.SayAsync(context, 500, "");
        await PassAsync(12 * 60);
        await ReportAsync(Shore.Box, Day(20));
        await PassAsync(20);

        var forecast = (await ForecastAsync(Shore.Box))!;
        Assert.Equal((Shore.Start.AddHours(12), 23), (forecast.Start, forecast.AmbientC[^1]));

        await PassAsync(40 * 60);
        Assert.Empty(await _shore.Server.Store.Records.ListAsync("weather-cell", "", KeyRange.All, 10, default));
    }

    [Fact]
    public async Task A_run_takes_a_bounded_part_of_the_fleet_and_the_next_goes_on_after_a_restart()
    {
        _shore.Configure = options => options with { ForecastsFollowBatches = false };
        await _shore.RestartAsync();
        var store = _shore.Server.Store;
        await Task.WhenAll(Enumerable.Range(0, ForecastJob.PageSize * ForecastJob.PagesInRun)
            .Select(index => store.Containers.SetOnlineAsync(ContainerNumber.FromSerial("MSKU", index), false, default)));
        await ReportAsync(Shore.Box, Day(20));
        await ReportAsync(Shore.Other, Day(20));

        await PassAsync(1);
        await AssertDailyPatternAsync(Shore.Box);
        Assert.Null(await ForecastAsync(Shore.Other));

        await _shore.RestartAsync();
        await PassAsync(1);
        await AssertDailyPatternAsync(Shore.Other);
        Assert.Empty(_weather.Requests);
    }

    private Task UseAsync(CallLimits limits)
    {
        _shore.Configure = options => options with { Weather = _weather.Service(limits) };
        return _shore.RestartAsync();
    }

    private async Task PassAsync(double minutes)
    {
        await _shore.IdleAsync();
        _shore.Clock.Advance(TimeSpan.FromMinutes(minutes));
        await _shore.IdleAsync();
    }

    private Task<int> ReportAsync(ContainerNumber container, Sample[] samples) =>
        _shore.Server.Store.Samples.AddAsync(container, samples, default);

    private async Task<Forecast?> ForecastAsync(ContainerNumber container) =>
        (await _shore.Server.Store.Desired.ReadAsync(container, default)).Forecast?.Message.Forecast;

    // It knows nothing of tomorrow's warm front.
    private async Task AssertDailyPatternAsync(ContainerNumber container) =>
        Assert.Equal([13], (await ForecastAsync(container))!.AmbientC.Distinct());

    // Up to now, on a course due north.
    private Sample[] Day(double north, double perHour = 0, double east = 40) =>
    [
        .. Enumerable.Range(-150, 151).Select(step => new Sample(Now.AddMinutes(10 * step))
        {
            [Channel.Latitude] = north + (perHour * step / 6),
            [Channel.Longitude] = east,
            [Channel.AmbientC] = WeatherServer.AirC(north + (perHour * step / 6), Now.AddMinutes(10 * step)) + WarmerK,
        }.Rounded()),
    ];
}
