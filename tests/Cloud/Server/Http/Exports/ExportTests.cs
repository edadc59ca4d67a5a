using System.Net;
using System.Net.Http.Json;
using Reefer.Cloud.Tests.Rig;
using Reefer.Telemetry;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Samples;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Server.Http.Exports;

public sealed class ExportTests
{
    private static readonly string Route = $"api/v1/containers/{Box}";
    private static readonly DateTimeOffset Loaded = Start.AddDays(-4);

    [Fact]
    public async Task A_trips_report_has_its_time_its_booked_set_point_and_its_unrecorded_start()
    {
        await using var shore = await SailedAsync();
        var (start, end) = (Loaded.AddHours(-5), Loaded.AddDays(1));
        await shore.Api.PostAsJsonAsync($"{Route}/trips", new { start, end, setpoint_c = 5, cargo = "<b>Grapes</b>" });
        await shore.Api.PostAsJsonAsync($"{Route}/trips", new { start = Loaded.AddDays(2), setpoint_c = 1 });

        var report = await (await shore.Api.GetAsync($"{Route}/report?trip={IsoTime.Format(start)}")).JsonAsync();

        Assert.Equal($"{IsoTime.Format(Loaded)} {IsoTime.Format(end)} 5", report.Of("first", "last", "setpoint_c"));
        Assert.Equal("18000", Assert.Single(report.GetProperty("gaps").EnumerateArray()).Of("duration_s"));
        Assert.Equal("supply_c cold", report.GetProperty("excursions")[0].Of("name", "direction"));
        Assert.Equal("1 []", (await shore.GetAsync($"containers/{Box}/report")).Of("setpoint_c", "excursions"));
        var text = await (await shore.Api.GetAsync($"{Route}/report.pdf?trip={IsoTime.Format(start)}")).PdfTextAsync();
        Assert.All((string[])["<b>Grapes</b>", "left its band", "Supply air", "5 h 0 min"], part => Assert.Contains(part, text));
    }

    [Fact]
    public async Task A_trips_report_holds_the_probes_against_the_treatment_that_was_sent_for_it()
    {
        await using var shore = await SailedAsync();
        await shore.Api.PostAsJsonAsync($"{Route}/trips", new { start = Loaded.AddDays(-9), end = Loaded.AddDays(1) });
        await shore.Api.PostAsJsonAsync($"{Route}/trips", new { start = Loaded.AddDays(1), end = Start.AddDays(1), setpoint_c = 4 });
        var program = new { kind = "cold-treatment", limit_c = 1.67, days = 2, lowest_supply_c = -0.5, setpoint_c = 4 };
        await (await shore.Api.PatchAsJsonAsync($"{Route}/desired", new { program })).JsonAsync();

        var report = await shore.GetAsync($"containers/{Box}/report");

        Assert.Equal("1.67 2 True", report.GetProperty("cold_treatments")[0].Of("limit_c", "days", "criteria_met"));
        Assert.Equal("[]", report.Of("excursions"));
        Assert.Equal(
            "[]", (await shore.GetAsync($"containers/{Box}/report?trip={IsoTime.Format(Loaded.AddDays(-9))}")).Of("cold_treatments"));
        Assert.Contains(
            "treatment is not complete", await (await shore.Api.GetAsync($"{Route}/report.pdf?treatment=0.5:2")).PdfTextAsync());
    }

    [Fact]
    public async Task A_trip_and_a_part_of_it_keep_their_booking_when_a_treatment_is_sent_for_the_next()
    {
        await using var shore = await SailedAsync();
        await shore.Api.PostAsJsonAsync($"{Route}/trips", new { start = Loaded, end = Start.AddHours(1), setpoint_c = -18 });
        await shore.Api.PostAsJsonAsync($"{Route}/trips", new { start = Start.AddHours(5), setpoint_c = 4 });
        var program = new { kind = "cold-treatment", limit_c = 1.67, days = 2, lowest_supply_c = -0.5, setpoint_c = 4 };
        await (await shore.Api.PatchAsJsonAsync($"{Route}/desired", new { program })).JsonAsync();

        foreach (var query in new[] { $"trip={IsoTime.Format(Loaded)}", $"from={IsoTime.Format(Loaded.AddDays(1))}" })
        {
            var report = await shore.GetAsync($"containers/{Box}/report?{query}");
            Assert.Equal("[]", report.Of("cold_treatments"));
            Assert.NotEqual("[]", report.Of("excursions"));
        }
    }

    [Fact]
    public async Task A_trips_report_gives_the_shelf_life_used_of_a_cargo_that_it_knows()
    {
        await using var shore = await SailedAsync();
        await shore.Api.PostAsJsonAsync($"{Route}/trips", new { start = Loaded, end = Loaded.AddDays(1), cargo = "Grapes", cargo_kg = 0 });

        var quality = (await shore.GetAsync($"containers/{Box}/report")).GetProperty("quality");

        Assert.InRange(quality.GetProperty("shelf_life_used_days").GetDouble(), 1, 1.6);
        Assert.Contains("Shelf life of grapes", await (await shore.Api.GetAsync($"{Route}/report.pdf")).PdfTextAsync());
    }

    [Fact]
    public async Task A_zone_is_judged_by_its_own_set_point_and_only_while_it_is_on()
    {
        await using var shore = await StartAsync();
        var (frozen, chilled) = (new Zone(1), new Zone(2));
        var samples = Enumerable.Range(0, 60).Select(step => new Sample(Loaded.AddMinutes(10 * step))
        {
            [frozen.SetpointC] = -20,
            [frozen.AirC] = step is >= 10 and < 20 ? -5 : -20,
            [frozen.On] = step is >= 10 and < 20 ? 0 : 1,
            [chilled.SetpointC] = 4,
            [chilled.AirC] = step is >= 30 and < 40 ? 9 : step is 5 or >= 50 ? null : 4,
        });
        await shore.Server.Store.Samples.AddAsync(Box, [.. samples], default);

        var report = await shore.GetAsync($"containers/{Box}/report");
        var pdf = await (await shore.Api.GetAsync($"{Route}/report.pdf")).PdfTextAsync();
        var fleet = Lines(await shore.Api.GetStringAsync("api/v1/containers.csv"));

        var excursion = Assert.Single(report.GetProperty("excursions").EnumerateArray());
        Assert.Equal("zone2_air_c 9 6000", excursion.Of("name", "peak_c", "duration_s"));
        Assert.Equal(
            ["1 off 6000", "2 no-reading 5400"],
            report.GetProperty("unjudged").EnumerateArray().Select(spell => spell.Of("zone", "reason", "duration_s")));
        Assert.Contains("Zone 2 air", pdf);
        Assert.Contains("Zones that are not judged", pdf);
        Assert.Equal("-20", fleet.Single(line => line.StartsWith(Box.Value, StringComparison.Ordinal))
            .Split(',')[Array.IndexOf(fleet[0].Split(','), "zone1_air_c")]);
    }

    [Fact]
    public async Task A_customer_takes_away_nothing_from_outside_their_trip()
    {
        await using var shore = await SailedAsync();
        var (start, end) = (Loaded.AddDays(1), Loaded.AddDays(2));
        await shore.Api.PostAsJsonAsync($"{Route}/trips", new { start = Loaded, end = start, customer = "Another", cargo = "Secret" });
        await shore.Api.PostAsJsonAsync($"{Route}/trips", new { start, end, customer = Fetching.Customer });
        var customer = await shore.CustomerAsync();

        foreach (var query in (string[])["", "?from=2026-01-01&to=2026-12-01"])
        {
            var report = await shore.GetAsync($"containers/{Box}/report{query}", customer);
            Assert.Equal($"{IsoTime.Format(start)} {IsoTime.Format(end)}", report.Of("first", "last"));
            Assert.Equal(1 + 145, Lines(await customer.GetStringAsync($"{Route}/samples.csv{query}")).Length);
        }

        await (await customer.GetAsync($"{Route}/report?trip={IsoTime.Format(Loaded)}")).JsonAsync(HttpStatusCode.NotFound);
        await (await customer.GetAsync($"{Route}/report?from={IsoTime.Format(end.AddHours(1))}")).JsonAsync(HttpStatusCode.NotFound);
        var fleet = Lines(await customer.GetStringAsync("api/v1/containers.csv"));
        Assert.DoesNotContain("verdict", fleet[0]);
        Assert.Contains(IsoTime.Format(end), Assert.Single(fleet[1..]));
    }

    [Fact]
    public async Task Exported_samples_read_back_as_they_are_stored()
    {
        await using var shore = await StartAsync();
        var samples = Readings.Minutes(5003);
        await shore.Server.Store.Samples.AddAsync(Box, samples, default);
        using var folder = new TemporaryFolder();

        using var response = await shore.Api.GetAsync($"{Route}/samples.csv?from={IsoTime.Format(samples[2].Time)}");
        await File.WriteAllBytesAsync(folder.File("a.csv"), await response.Content.ReadAsByteArrayAsync());

        Assert.Equal($"attachment; filename={Box}.csv", $"{response.Content.Headers.ContentDisposition}");
        Assert.Equal(samples[2..], SampleFile.Read(folder.File("a.csv"), new(), _ => { }).Select(row => row.Sample));
    }

    [Fact]
    public async Task The_fleets_file_has_the_lists_containers_over_several_pages_and_keeps_a_minus_a_number()
    {
        await using var shore = await StartAsync();
        await Task.WhenAll(Enumerable.Range(0, 1100).Select(serial => shore.Server.Store.Samples.AddAsync(
            ContainerNumber.FromSerial("RTWU", serial), [Readings.At(Start.AddHours(-(serial % 5)), -18.5)], default)));

        foreach (var query in (string[])["", "search=rtwu0001", "health=silent&verdict=check"])
        {
            var listed = await shore.ListAsync<System.Text.Json.JsonElement>($"containers?limit=1000&{query}");
            var rows = Lines(await shore.Api.GetStringAsync($"api/v1/containers.csv?{query}"))[1..];
            Assert.Equal(listed.Select(one => one.Of("container", "health")), rows.Select(row => string.Join(' ', row.Split(',')[..2])));
            Assert.Contains("Z,,-18.5,", rows[^1]);
        }

        await (await shore.Api.GetAsync("api/v1/containers.csv?search=%3Dcmd")).JsonAsync(HttpStatusCode.BadRequest);
        var events = await (await shore.Api.GetAsync("api/dcsa/v1/events")).JsonAsync(HttpStatusCode.BadRequest);
        Assert.Contains("sort=equipmentReference", events.Of("errorMessage"));
        var byContainer = await (await shore.Api.GetAsync("api/dcsa/v1/events?sort=equipmentReference")).JsonAsync();
        Assert.Equal(100, byContainer.GetArrayLength());
    }

    [Fact]
    public async Task A_certificate_gives_the_verdict_of_today_and_a_bad_request_its_cause()
    {
        await using var shore = await StartAsync();

        var text = await (await shore.Api.GetAsync($"{Route}/inspection/certificate.pdf")).PdfTextAsync();

        Assert.All((string[])[Box.Value, "CHECK", "20 Mar 2026 12:00"], part => Assert.Contains(part, text));
        foreach (var (query, status, cause) in ((string, HttpStatusCode, string)[])
        [
            ("", HttpStatusCode.NotFound, "no temperature"), ("trip=2026-01-01", HttpStatusCode.NotFound, "No trip"),
            ("trip=2026-01-01&to=2026-02-01", HttpStatusCode.BadRequest, "not both"),
            ("setpoint_c=NaN", HttpStatusCode.BadRequest, "set point"),
            ("treatment=16", HttpStatusCode.BadRequest, "1.67:16"), ("to=0001-01-01", HttpStatusCode.NotFound, "no temperature"),
        ])
        {
            Assert.Contains(cause, (await (await shore.Api.GetAsync($"{Route}/report.pdf?{query}")).JsonAsync(status)).Of("detail"));
        }
    }

    private static string[] Lines(string csv) => csv.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    // Four days at 1 °C.
    private static async Task<Shore> SailedAsync()
    {
        var shore = await StartAsync();
        var samples = Enumerable.Range(0, 4 * 144).Select(step => new Sample(Loaded.AddMinutes(10 * step))
        {
            [Channel.SetpointC] = 1,
            [Channel.SupplyC] = 1,
            [Channel.Cargo1C] = 1.2,
            [Channel.Cargo2C] = 1.1,
            [Channel.Cargo3C] = 1.3,
        });
        await shore.SendAsync(Box, [[.. samples]]);
        return shore;
    }
}
