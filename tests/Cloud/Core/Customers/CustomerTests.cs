using System.Globalization;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;
using CsCheck;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Customers;
using Reefer.Cloud.Server;
using Reefer.Cloud.Tests.Rig;
using Reefer.Diagnostics.Findings;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Core.Customers;

public sealed partial class CustomerTests
{
    private const string Fruit = "Example Früit", Fish = "Example Fish";

    [Fact]
    public async Task Each_customer_gets_exactly_the_samples_and_events_of_their_own_trips()
    {
        await using var shore = await StartAsync();
        var samples = Readings.Minutes(600);
        DateTimeOffset At(int minute) => samples[minute].Time;
        await shore.SendAsync(Box, [samples]);
        var events = samples.Where((_, index) => index % 50 == 0).Select(sample => new UnitEvent(sample.Time, "door", "")).ToList();
        await (await shore.ConnectAsync(Box)).SendAsync(Topics.Events, JsonSerializer.Serialize(new EventBatch("e", events), Json.Options));
        await BookAsync(shore, Box, Fruit, At(100), At(200));
        await BookAsync(shore, Box, Fish, At(200), null);
        await BookAsync(shore, Box, Fruit.ToUpperInvariant(), At(300), At(400));
        await BookAsync(shore, Box, null, At(500), null);

        (string, Sample[])[] shares = [(Fruit, [.. samples[100..200], .. samples[300..401]]), (Fish, samples[200..300])];
        foreach (var (customer, own) in shares)
        {
            var client = await shore.CustomerAsync(customer);
            Assert.Equal(Text(own), Text(await shore.ListAsync<Sample>($"containers/{Box}/samples?limit=37&from=2020-01-01", client)));
            Assert.Equal(
                events.Where(one => own.Any(sample => sample.Time == one.Time)).Reverse(),
                await shore.ListAsync<UnitEvent>($"containers/{Box}/events?limit=1", client));
            var listed = Assert.Single(await shore.ListAsync<ConsignmentState>("containers", client));
            Assert.Equal((Text(own[^1]), own[^1].Time, false), (Text(listed.Latest), listed.DiagnosedThrough, listed.Online));
            Assert.Equal(Text(listed), Text(await client.GetFromJsonAsync<ConsignmentState>($"api/v1/containers/{Box}", Json.Options)));
            Assert.DoesNotContain(customer == Fish ? "Example Fr" : Fish, await client.GetStringAsync($"api/v1/containers/{Box}/trips"));

            var chart = await client.GetFromJsonAsync<JsonElement>($"api/v1/containers/{Box}/comparison?points=1&from=2026-03-01");
            var mean = own.Where(sample => sample.Time >= (customer == Fish ? At(200) : At(300)))
                .Average(sample => sample[Channel.SupplyC]!.Value);
            Assert.Equal(mean, chart.GetProperty("measured").GetProperty("supply_c")[0].GetDouble(), 0.006);
            var between = $"api/v1/containers/{Box}/comparison?from={IsoTime.Format(At(410))}&to={IsoTime.Format(At(599))}";
            Assert.Empty((await client.GetFromJsonAsync<JsonElement>(between)).GetProperty("measured").EnumerateObject());
        }
    }

    [Fact]
    public async Task A_fault_is_told_to_those_whose_trips_it_met_with_no_time_or_reading_from_outside_them()
    {
        await using var shore = await StartAsync();
        await shore.SendAsync(Box, [[.. Voyages.Fouling, .. Voyages.Cleaned]]);
        var whole = Assert.Single(await shore.ListAsync<Alert>("alerts"));
        DateTimeOffset[] changes =
            [Voyages.Fouling[0].Time, Start.AddDays(-6), whole.Raised.AddHours(1), whole.Cleared!.Value.AddHours(1), Start.AddDays(1)];
        for (var trip = 0; trip < 4; trip++)
        {
            await BookAsync(shore, Box, $"Customer {trip}", changes[trip], changes[trip + 1]);
        }

        for (var trip = 0; trip < 4; trip++)
        {
            var client = await shore.CustomerAsync($"Customer {trip}");
            var (alerts, findings) =
                (await shore.ListAsync<Alert>("alerts", client), await shore.ListAsync<Finding>($"containers/{Box}/findings", client));
            Assert.Equal((trip is 1 or 2, trip is 1 or 2), (alerts.Count > 0, findings.Count > 0));
            Assert.All(alerts, alert => Assert.Equal(
                (trip == 1 ? whole.ReturnC : null, trip == 1 ? null : whole.Cleared, 0),
                (alert.ReturnC, alert.Cleared, alert.Evidence.Count)));
            Assert.All(findings, finding => Assert.Empty(finding.Evidence));
            var fleet = await client.GetFromJsonAsync<JsonElement>("api/v1/fleet");
            Assert.Equal((1, 0), (fleet.GetProperty("containers").GetInt32(), fleet.GetProperty("open_alerts").GetInt32()));
            Assert.Equal(trip == 1 ? 1 : 0, fleet.GetProperty("health").GetProperty("fault").GetInt32());

            foreach (var route in "containers alerts @ @/findings @/events @/trips @/samples?limit=9 @/comparison?points=9".Split(' '))
            {
                var answer = await client.GetStringAsync($"api/v1/{route.Replace("@", $"containers/{Box}")}");
                Assert.All(AnyTime().Matches(answer), time =>
                    Assert.InRange(DateTimeOffset.Parse(time.Value, CultureInfo.InvariantCulture), changes[trip], changes[trip + 1]));
            }
        }
    }

    [Fact]
    public async Task A_fault_of_a_trip_under_way_is_told_in_full_until_the_trip_is_given_to_another()
    {
        await using var shore = await StartAsync();
        await shore.SendAsync(Box, [Voyages.Fouling]);
        await BookAsync(shore, Box, Fruit, Voyages.Fouling[0].Time, null);
        var client = await shore.CustomerAsync(Fruit);

        Assert.Equal(Text(await shore.ListAsync<Alert>("alerts")), Text(await shore.ListAsync<Alert>("alerts?open=true", client)));
        Assert.NotEmpty(Assert.Single(await shore.ListAsync<Finding>($"containers/{Box}/findings", client)).Evidence);

        await BookAsync(shore, Box, Fish, Voyages.Fouling[0].Time, null);
        Assert.Empty(await shore.ListAsync<Alert>("alerts", client));
        Assert.Empty(await shore.ListAsync<ConsignmentState>("containers", client));
    }

    [Fact]
    public async Task A_trip_without_an_end_lasts_only_as_long_as_its_running()
    {
        await using var shore = await StartAsync();
        Sample[] first = Voyages.Fouling[..2880], later = Voyages.Cleaned;
        await shore.SendAsync(Box, [first, later]);
        await BookAsync(shore, Box, Fruit, first[0].Time, null);

        var seen = await shore.ListAsync<Sample>($"containers/{Box}/samples", await shore.CustomerAsync(Fruit));

        Assert.InRange(seen[^1].Time, first[^60].Time, first[^1].Time);
    }

    [Fact]
    public async Task A_trip_without_an_end_or_any_running_does_not_take_in_a_later_cargo()
    {
        await using var shore = await StartAsync();
        var later = Voyages.Fouling[..2880];
        await shore.SendAsync(Box, [later]);
        await BookAsync(shore, Box, Fruit, later[0].Time.AddDays(-10), null);

        Assert.Empty(await shore.ListAsync<Sample>($"containers/{Box}/samples", await shore.CustomerAsync(Fruit)));
    }

    [Fact]
    public async Task A_container_is_hidden_until_the_trip_begins_like_one_that_does_not_exist()
    {
        await using var shore = await StartAsync();
        await shore.SendAsync(Box, [Readings.Minutes(5)]);
        await BookAsync(shore, Box, Fruit, Start.AddHours(1), null);
        var client = await shore.CustomerAsync(Fruit);
        async Task<string> AnswerAsync(string id) =>
            (await (await client.GetAsync($"api/v1/containers/{id}/samples")).Content.ReadAsStringAsync()).Replace(id, "");

        Assert.Equal(await AnswerAsync("TOLU4734787"), await AnswerAsync(Box.Value));
        shore.Clock.Advance(TimeSpan.FromHours(1));
        Assert.Null(Assert.Single(await shore.ListAsync<ConsignmentState>("containers", client)).Latest);
    }

    [Fact]
    public async Task The_last_sample_of_a_trip_is_found_wherever_it_lies()
    {
        await using var shore = await StartAsync();
        var random = new PCG(1, 7);
        Sample[] samples = [.. Readings.Minutes(30_000).Where((_, index) => index / 3000 % 2 == 1)];
        await shore.SendAsync(Box, [samples]);
        for (var run = 0; run < 25; run++)
        {
            var (start, end) = (Start.AddDays(-30), Start.AddMinutes(-1 - random.Next(31_000)));
            await BookAsync(shore, Box, Fruit, start, end);
            var state = await (await Consignment.FindAsync(shore.Server.Store, Fruit, Box, Start, default))!.StateAsync(default);
            Assert.Equal(samples.Where(sample => sample.Time <= end).Max(sample => (DateTimeOffset?)sample.Time), state.Latest?.Time);
        }
    }

    [Fact]
    public async Task A_large_customers_list_is_whole_in_pages_and_at_most_ten_seconds_old()
    {
        var wallClock = new WallClock();
        await using var shore = await StartAsync(new AccessOptions { WallClock = wallClock });
        var containers =
            Enumerable.Range(0, CustomerFleets.MostReadAfresh + 1).Select(serial => ContainerNumber.FromSerial("TSTU", serial)).ToList();
        await Task.WhenAll(containers.Select(container => shore.Server.AddDeviceAsync(container)));
        await Task.WhenAll(containers.Select(container => BookAsync(shore, container, Fruit, Start, null)));
        var client = await shore.CustomerAsync(Fruit);
        var listed = await shore.ListAsync<ConsignmentState>("containers?limit=30", client);
        Assert.Equal(containers.Select(one => one.Value), listed.Select(one => one.Container));

        await BookAsync(shore, containers[0], Fish, Start, null);
        Assert.Equal(HttpStatusCode.NotFound, (await client.GetAsync($"api/v1/containers/{containers[0]}")).StatusCode);
        wallClock.Advance(CustomerFleets.Kept + TimeSpan.FromSeconds(1));
        Assert.Equal(containers.Count - 1, (await shore.ListAsync<ConsignmentState>("containers", client)).Count);
    }

    private static string Text<T>(T value) => JsonSerializer.Serialize(value, Json.Options);

    private static async Task BookAsync(
        Shore shore, ContainerNumber container, string? customer, DateTimeOffset start, DateTimeOffset? end) =>
        (await shore.Api.PostAsJsonAsync($"api/v1/containers/{container}/trips", new { start, end, customer })).EnsureSuccessStatusCode();

    [GeneratedRegex(@"\d{4}-\d\d-\d\dT[\d:.]+Z")]
    private static partial Regex AnyTime();
}
