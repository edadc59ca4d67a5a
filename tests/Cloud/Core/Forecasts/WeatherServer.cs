using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Time.Testing;
using Reefer.Cloud.Core.Forecasts.Weather;
using Reefer.Cloud.Tests.Rig;

namespace Reefer.Cloud.Tests.Core.Forecasts;

/// <summary>Stands in for Open-Meteo on loopback. Unless told otherwise, its air is <see cref="AirC"/>.</summary>
internal sealed class WeatherServer : IAsyncDisposable
{
    public const string Key = "s3cret+Key";

    private readonly WebApplication _app = Loopback.NewApp();
    private readonly TimeProvider _clock;

    private WeatherServer(TimeProvider clock)
    {
        _clock = clock;
        _app.Run(AnswerAsync);
    }

    public ConcurrentQueue<WeatherRequest> Requests { get; } = [];

    /// <summary>Takes the place of the usual answer.</summary>
    public Func<HttpContext, WeatherRequest, Task>? Answer { get; set; }

    /// <summary>The client's timeouts go by it.</summary>
    public FakeTimeProvider NetworkClock { get; } = new();

    /// <summary>A kelvin warmer for each degree south, and ten warmer from the afternoon of 21 March on.</summary>
    public static double AirC(double latitude, DateTimeOffset time) =>
        30 - latitude + (time >= new DateTimeOffset(2026, 3, 21, 15, 0, 0, TimeSpan.Zero) ? 10 : 0);

    public static async Task<WeatherServer> StartAsync(TimeProvider clock)
    {
        var server = new WeatherServer(clock);
        await server._app.StartAsync();
        return server;
    }

    public static Task SayAsync(HttpContext context, int status, string body)
    {
        context.Response.StatusCode = status;
        return context.Response.WriteAsync(body);
    }

    /// <summary>The service gives one place as an object, and several as an array.</summary>
    public static Task ReplayAsync(HttpContext context, IReadOnlyList<string> places) =>
        SayAsync(context, 200, places is [var one] ? one : $"[{string.Join(',', places)}]");

    public WeatherService Service(CallLimits? limits = null) => new()
    {
        Address = new Uri($"{_app.Urls.Single()}/v1/forecast"),
        Key = Key,
        Limits = limits ?? CallLimits.Free,
        NetworkClock = NetworkClock,
        RetryDelay = TimeSpan.Zero,
    };

    public static Task UsualAsync(HttpContext context, WeatherRequest request, Func<DateTimeOffset, bool>? isNull = null)
    {
        var start = new DateTimeOffset(request.Time.UtcDateTime.Date.AddDays(-int.Parse(request.Query["past_days"], null)), TimeSpan.Zero);
        var days = int.Parse(request.Query["past_days"], null) + int.Parse(request.Query["forecast_days"], null);
        var hours = Enumerable.Range(0, 24 * days).Select(hour => start.AddHours(hour)).ToList();
        string Air(GridCell cell, DateTimeOffset time) =>
            isNull?.Invoke(time) == true ? "null" : AirC(cell.Latitude, time).ToString(CultureInfo.InvariantCulture);
        return ReplayAsync(context, [.. request.Cells.Select(cell => $$$"""
            {"utc_offset_seconds": 0, "hourly_units": {"time": "unixtime", "temperature_2m": "°C"}, "hourly": {
            "time": [{{{string.Join(',', hours.Select(time => time.ToUnixTimeSeconds()))}}}],
            "temperature_2m": [{{{string.Join(',', hours.Select(time => Air(cell, time)))}}}]}}
            """)]);
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private Task AnswerAsync(HttpContext context)
    {
        var query = context.Request.Query.ToDictionary(one => one.Key, one => one.Value.ToString());
        IEnumerable<double> Degrees(string name) => query[name].Split(',').Select(text => double.Parse(text, CultureInfo.InvariantCulture));
        var cells = Degrees("latitude").Zip(Degrees("longitude"), (north, east) => new GridCell(north, east));
        var request = new WeatherRequest(_clock.GetUtcNow(), query, [.. cells]);
        Requests.Enqueue(request);
        return Answer?.Invoke(context, request) ?? UsualAsync(context, request);
    }
}

internal sealed record WeatherRequest(DateTimeOffset Time, Dictionary<string, string> Query, IReadOnlyList<GridCell> Cells);
