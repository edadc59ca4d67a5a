using System.Diagnostics;
using Microsoft.Extensions.Time.Testing;
using Reefer.Cloud.Core.Forecasts.Tracks;
using Reefer.Cloud.Core.Forecasts.Weather;
using Reefer.Cloud.Server;
using Reefer.Cloud.Tests.Core.Forecasts;
using Reefer.Models.Weather;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;

namespace Reefer.Bench.Forecasts;

/// <summary>
/// Ships spread over the trade routes: how well their places are foreseen, and what their forecasts cost in calls and time.
/// </summary>
internal static class ForecastStudy
{
    private const int Ships = 200, BoxesOnShip = 10;

    private static readonly DateTimeOffset Now = new(2026, 3, 20, 12, 0, 0, TimeSpan.Zero);

    public static void Run()
    {
        Table.Head("Foreseen by", "Hours ahead", "Median error, km", "90th percentile, km");
        foreach (var (isRouted, hours) in new[] { (false, 24), (false, 48), (true, 24), (true, 48) })
        {
            var errors = Enumerable.Range(0, Ships).Select(ship => ErrorKm(ship, isRouted, hours)).Order().ToList();
            Table.Row(isRouted ? "Route" : "Course and speed", $"{hours}", $"{errors[Ships / 2]:F0}", $"{errors[Ships * 9 / 10]:F0}");
        }

        RunJobAsync().GetAwaiter().GetResult();
    }

    private static TradeRoute RouteOf(int ship) => TradeRoute.All[ship % TradeRoute.All.Count];

    // Its last day begins at this share of the round trip.
    private static RouteWeather Sailed(int ship) => new(RouteOf(ship), ship, (double)ship / Ships);

    private static Sample[] LastDay(int ship)
    {
        var sailed = Sailed(ship);
        return [.. Enumerable.Range(1, 1440).Select(minute => new Sample(Now.AddMinutes(minute - 1440))
        {
            [Channel.Latitude] = sailed.PositionAt(60 * minute)?.Latitude,
            [Channel.Longitude] = sailed.PositionAt(60 * minute)?.Longitude,
            [Channel.AmbientC] = WeatherServer.AirC(sailed.PositionAt(60 * minute)!.Value.Latitude, Now),
        }.Rounded())];
    }

    private static double ErrorKm(int ship, bool isRouted, int hours)
    {
        var (route, sailed) = (RouteOf(ship), Sailed(ship));
        var isOutbound = (((double)ship / Ships) + (86_400 / sailed.RoundTripS)) % 1 < 0.5;
        Trip[] trips = isRouted ? [new(Now) { Route = isOutbound ? route.Name : $"{route.To} to {route.From}" }] : [];
        var (latitude, longitude) = sailed.PositionAt((24 + hours) * 3600)!.Value;
        return new Track(Motion.Of(LastDay(ship))!, trips, Now).At(Now.AddHours(hours)).KmTo(Place.At(latitude, longitude));
    }

    private static async Task RunJobAsync()
    {
        var (folder, clock) = (Directory.CreateTempSubdirectory("reefer-bench"), new FakeTimeProvider(Now));
        await using (var weather = await WeatherServer.StartAsync(clock))
        {
            var service = weather.Service(new CallLimits(100_000, 100_000, 100_000));
            var options = new ServerOptions { DataFolder = folder.FullName, Clock = clock, Weather = service };
            await using var server = await ShoreServer.StartAsync(options, default);
            var boxes = Enumerable.Range(0, Ships * BoxesOnShip).Select(box => ContainerNumber.FromSerial("TSTU", box)).ToList();
            foreach (var (ship, aboard) in boxes.Chunk(BoxesOnShip).Index())
            {
                var day = LastDay(ship);
                await Task.WhenAll(aboard.Select(box => server.Store.Samples.AddAsync(box, day, default)));
            }

            var before = Process.GetCurrentProcess().TotalProcessorTime;
            clock.Advance(TimeSpan.FromMinutes(1));
            await server.IdleAsync(default);
            var used = Process.GetCurrentProcess().TotalProcessorTime - before;
            var states = await Task.WhenAll(boxes.Select(box => server.Store.Desired.ReadAsync(box, default)));
            Table.Head("Ships", "Containers", "Forecasts sent", "Requests", "Calls", "CPU for each container, ms");
            Table.Row(
                $"{Ships}",
                $"{boxes.Count}",
                $"{states.Count(state => state.Forecast is not null)}",
                $"{weather.Requests.Count}",
                $"{weather.Requests.Sum(request => request.Cells.Count)}",
                $"{used.TotalMilliseconds / boxes.Count:F1}");
        }

        folder.Delete(recursive: true);
    }
}
