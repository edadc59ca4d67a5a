using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Reefer.Cloud.Core.Exports;
using Reefer.Cloud.Server.Http.Dcsa;
using Reefer.Cloud.Tests.Rig;
using Reefer.Cloud.Tests.Server.Http.Exports;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Server.Http.Dcsa;

public sealed class DcsaTests
{
    private const string Events = "api/dcsa/v1/events";

    private static readonly DateTimeOffset First = Start.AddDays(-10);

    [Theory]
    [InlineData(0, -1)]
    [InlineData(1, 3.5)]
    public void The_temperature_of_a_chilled_container_is_its_supply_air_and_that_of_a_truck_its_return_air(int kind, double airC)
    {
        var sample = new Sample(First) { [Channel.SetpointC] = 3, [Channel.SupplyC] = -1, [Channel.ReturnC] = 3.5 };
        sample[Channel.UnitKind] = kind;

        Assert.Equal(airC, new ReeferEvent(Box, sample, IsMeasurement: true).TemperatureC);
    }

    [Fact]
    public async Task Events_and_errors_are_valid_by_the_standards_own_schemas()
    {
        var standard = new DcsaSpecification();
        await using var shore = await SailedAsync();

        var events = await (await shore.Api.GetAsync($"{Events}?limit=1000")).JsonAsync();

        Assert.Equal([], standard.Faults("/v1/events", "200", events));
        var one = await (await shore.Api.GetAsync($"{Events}/{IdOf(events[0])}")).JsonAsync();
        Assert.Equal([], standard.Faults("/v1/events/{eventID}", "200", one));
        Assert.NotEmpty(standard.Faults("/v1/events/{eventID}", "200", JsonElement.Parse($"{one}".Replace("CEL", "C"))));
        foreach (var (client, route, status) in ((HttpClient, string, HttpStatusCode)[])
        [
            (shore.Client(), Events, HttpStatusCode.Unauthorized), (shore.Api, $"{Events}/none", HttpStatusCode.NotFound),
            (shore.Api, $"{Events}?sort={new string('x', 300)}", HttpStatusCode.BadRequest),
            (shore.Api, "api/dcsa/v1/event-subscriptions", HttpStatusCode.NotImplemented),
        ])
        {
            using var response = await client.GetAsync(route);
            Assert.Equal([], standard.Faults("/v1/events", "default", await response.JsonAsync(status)));
            Assert.Equal(["1.0.0-Beta-1"], response.Headers.GetValues("API-Version"));
        }
    }

    [Fact]
    public async Task A_measurement_gives_the_controlled_air_and_an_adjustment_only_the_set_point()
    {
        await using var shore = await SailedAsync();
        shore.Configure = options => options with { Publisher = DcsaPublisher.Parse("", "abc") };
        await shore.RestartAsync();

        var events = await (await shore.Api.GetAsync($"{Events}?equipmentReference={Box}&eventDateTime=2026-03-10T14:10:00+01:00"))
            .JsonAsync();

        Assert.Equal([$"{Box}-20260310T131000000Z-ADJU", $"{Box}-20260310T131000000Z-MEAS"], events.EnumerateArray().Select(IdOf));
        Assert.False(events[0].GetProperty("payload").TryGetProperty("measurements", out _));
        Assert.Equal("5", events[0].GetProperty("payload").GetProperty("setpoints").Of("temperature"));
        var payload = events[1].GetProperty("payload");
        Assert.Equal("4.5 CEL 28", payload.GetProperty("measurements").Of("temperature", "temperatureUnit", "ambientTemperature"));
        Assert.Equal("-33.12345 -170.54321", payload.GetProperty("geoLocation").Of("latitude", "longitude"));
        Assert.Equal("ABC SMDG", events[1].GetProperty("metadata").GetProperty("publisher").Of("carrierCode", "carrierCodeListProvider"));
    }

    [Fact]
    public async Task Pages_of_any_size_and_order_give_each_event_once()
    {
        await using var shore = await SailedAsync();
        var all = await PagesAsync(shore.Api, "limit=1000");
        Assert.Equal(40 + 5 + 25, all.Count);
        Assert.Equal(all.OrderBy(id => id[12..^5]).ThenBy(id => id, StringComparer.Ordinal), all);

        foreach (var limit in (int[])[1, 3, 35])
        {
            Assert.Equal(all, await PagesAsync(shore.Api, $"limit={limit}"));
            Assert.Equal(all.AsEnumerable().Reverse(), await PagesAsync(shore.Api, $"limit={limit}&sort=eventDateTime:DESC"));
            Assert.Equal(all.OrderBy(id => id[..11]), await PagesAsync(shore.Api, $"limit={limit}&sort=equipmentReference"));
            Assert.Equal(
                all.AsEnumerable().Reverse().OrderBy(id => id[..11]),
                await PagesAsync(shore.Api, $"limit={limit}&sort=equipmentReference,eventCreatedDateTime:DESC"));
        }

        Assert.Equal(
            all.Where(id => id.EndsWith("ADJU", StringComparison.Ordinal)),
            await PagesAsync(shore.Api, "reeferEventTypeCodes=ADJU&limit=2"));
        var (from, to) = (IsoTime.Format(First.AddMinutes(10)), IsoTime.Format(First.AddMinutes(30)));
        Assert.Equal(all[3..5], await PagesAsync(shore.Api, $"eventDateTime:gt={from}&eventCreatedDateTime:lt={to}"));
        Assert.Equal(all[2..6], await PagesAsync(shore.Api, $"eventDateTime:gte={from}&eventDateTime:lte={to}"));
        Assert.Empty(await PagesAsync(shore.Api, "carrierBookingReference=ABC123"));
        await (await shore.Api.GetAsync($"{Events}?equipmentRef={Box}")).JsonAsync(HttpStatusCode.BadRequest);
        shore.Api.DefaultRequestHeaders.Add("API-Version", "2");
        await (await shore.Api.GetAsync(Events)).JsonAsync(HttpStatusCode.BadRequest);
    }

    [Fact]
    public async Task The_newest_event_is_found_behind_a_dense_burst_and_a_rare_adjustment_behind_many_samples()
    {
        await using var shore = await StartAsync();
        var burst = Enumerable.Range(0, 21_000)
            .Select(second => new Sample(First.AddSeconds(second)) { [Channel.SetpointC] = second < 20_500 ? 1 : 2 });
        await shore.Server.Store.Samples.AddAsync(Box, [.. burst, new(Start) { [Channel.SetpointC] = 3 }], default);

        string[] expected = [$"{Box}-20260310T174140000Z-ADJU", $"{Box}-20260320T120000000Z-ADJU"];

        Assert.Equal(expected, await PagesAsync(shore.Api, "reeferEventTypeCodes=ADJU"));
        Assert.Equal(expected.Reverse(), await PagesAsync(shore.Api, "reeferEventTypeCodes=ADJU&sort=eventDateTime:DESC"));
        await (await shore.Api.GetAsync($"{Events}/{expected[1]}")).JsonAsync();
    }

    [Fact]
    public async Task A_customer_gets_the_events_of_their_trip_alone()
    {
        await using var shore = await SailedAsync();
        var trip = new { start = First.AddMinutes(70), end = First.AddMinutes(90), customer = Fetching.Customer };
        await shore.Api.PostAsJsonAsync($"api/v1/containers/{Box}/trips", trip);
        var customer = await shore.CustomerAsync();

        // That the set point had been another is from before their time.
        string[] theirs = [.. ((string[])["1310", "1320", "1330"]).Select(time => $"{Box}-20260310T{time}00000Z-MEAS")];

        Assert.Equal(theirs, await PagesAsync(customer, "limit=2"));
        Assert.Equal(theirs, await PagesAsync(customer, "sort=equipmentReference"));
        Assert.Empty(await PagesAsync(customer, $"equipmentReference={Other}"));
        await (await customer.GetAsync($"{Events}/{Box}-20260310T130000000Z-MEAS")).JsonAsync(HttpStatusCode.NotFound);
    }

    private static string IdOf(JsonElement one) => one.GetProperty("metadata").Of("eventID");

    private static async Task<List<string>> PagesAsync(HttpClient client, string query)
    {
        List<string> ids = [];
        for (var next = $"{Events}?{query}"; next is not null;)
        {
            using var response = await client.GetAsync(next);
            ids.AddRange((await response.JsonAsync()).EnumerateArray().Select(IdOf));
            next = response.Headers.TryGetValues("Next-Page", out var links) ? links.Single() : null;
        }

        return ids;
    }

    // One unit whose set point changes with every seventh sample, once over a week of silence; and a logger at half the rate.
    private static async Task<Shore> SailedAsync()
    {
        var shore = await StartAsync();
        var unit = Enumerable.Range(0, 40).Select(step => new Sample(First.AddMinutes(10 * step).AddDays(step >= 21 ? 7 : 0))
        {
            [Channel.SetpointC] = step / 7 % 2 == 0 ? -18 : 5,
            [Channel.SupplyC] = 4.5,
            [Channel.ReturnC] = 6,
            [Channel.AmbientC] = 28,
            [Channel.HumidityPct] = 85,
            [Channel.Latitude] = -33.12345,
            [Channel.Longitude] = -170.54321,
        });
        var logger = Enumerable.Range(0, 25).Select(step => new Sample(First.AddMinutes(20 * step)) { [Channel.Cargo1C] = 3 });
        await shore.Server.Store.Samples.AddAsync(Box, [.. unit], default);
        await shore.Server.Store.Samples.AddAsync(Other, [.. logger], default);
        return shore;
    }
}
