using System.IO.Compression;
using System.Text.Json;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Server.Http;
using Reefer.Cloud.Storage.Sqlite;
using Reefer.Diagnostics;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Inspections;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Telemetry;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Storage.Sqlite;

/// <summary>
/// schema-1.db.gz was written by the first release's server. It holds five simulated days of two containers, the first with a condenser
/// that fouls, and an event of each, a set point and a token. schema-2.db.gz is the second release's, with a booked trip as well, and
/// with late samples of the second container that were not diagnosed yet. schema-2.answers.json.gz is what its API said of that file.
/// </summary>
public sealed class MigrationTests
{
    [Fact]
    public async Task Every_row_of_the_first_release_is_kept()
    {
        using var folder = new TemporaryFolder();
        Unpack(folder.Path);
        string[] queries =
        [
            "SELECT number, online, sample_count, first, latest, latest_sample, diagnosed_through, faults, verdict FROM containers",
            "SELECT container, through, findings, json_remove(inspection, '$.issued', '$.expires'), state FROM diagnoses",
            .. "samples expected events checkpoints alerts desired".Split(' ').Select(table => $"SELECT * FROM {table}"),
        ];
        List<List<string>> Rows()
        {
            using var connection = new Connection(folder.File("reefer.db"));
            return [.. queries.Select(query => connection.Rows(query, Text).ToList())];
        }

        var before = Rows();
        await new SqliteStore(DataFolder.Open(folder.Path)).DisposeAsync();

        Assert.All(before, Assert.NotEmpty);
        Assert.Equal(before, Rows());
    }

    [Fact]
    public async Task Its_findings_are_served_its_verdicts_expire_and_the_next_batch_gives_what_the_command_gives()
    {
        await using var shore = await OpenAsync(Unpack);
        var alert = Assert.Single(await shore.ListAsync<Alert>("alerts?open=true"));
        Assert.Equal(("8a59af71d4fc729d1717", Fault.CondenserFouling), (alert.Id, alert.Fault));
        Assert.Equal(alert.Raised, Assert.Single(await shore.ListAsync<Finding>($"containers/{Box}/findings")).Raised);
        var stored = (await shore.Server.Store.Diagnoses.FindInspectionAsync(Other, default))!;
        Assert.Equal((Verdict.Passed, "2026-02-04T23:45:00Z"), (stored.Verdict, IsoTime.Format(stored.Expires!.Value)));
        Assert.Equal("CHECK", (await shore.GetAsync($"containers/{Other}")).GetProperty("verdict").GetString());

        var samples = await shore.SamplesAsync(Box);
        samples.Add(samples[^1] with { Time = samples[^1].Time.AddMinutes(15) });
        await shore.EnrolAsync(Box, replace: true);
        await shore.SendAsync(Box, [[samples[^1]]]);

        var twin = new Diagnosis(UnitProfile.StarCool);
        samples.ForEach(sample => twin.Observe(sample));
        Assert.Equal(
            JsonSerializer.Serialize(twin.Findings, Json.Options),
            JsonSerializer.Serialize(await shore.ListAsync<Finding>($"containers/{Box}/findings"), Json.Options));
        Assert.Single(await shore.ListAsync<Alert>("alerts?open=true"));
        Assert.Equal(samples[0].Time, Assert.Single(await shore.ListAsync<TripView>($"containers/{Box}/trips")).Start);
    }

    [Fact]
    public async Task An_alert_that_had_cleared_stays_although_the_new_detectors_do_not_raise_it()
    {
        await using var shore = await OpenAsync(Unpack);
        shore.Sql($"""
            UPDATE alerts SET container = '{Other}', open = 0,
                alert = json_set(alert, '$.container', '{Other}', '$.cleared', '2026-01-05T00:00:00Z')
            """);
        await shore.EnrolAsync(Other, replace: true);
        var last = (await shore.SamplesAsync(Other))[^1];

        await shore.SendAsync(Other, [[last with { Time = last.Time.AddMinutes(15) }]]);

        Assert.NotNull(Assert.Single(await shore.ListAsync<Alert>("alerts")).Cleared);
    }

    [Fact]
    public async Task A_file_of_the_second_release_gives_the_same_answers_and_goes_on_where_it_stopped()
    {
        await using var shore = await OpenAsync(folder => Unpack("schema-2.db.gz", folder));
        await shore.IdleAsync();

        await using var packed = Fixture("schema-2.answers.json.gz");
        foreach (var (route, answer) in JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(packed)!)
        {
            AssertStillSays(answer, (await shore.GetAsync(route)).GetProperty("items"));
        }

        var fleet = await shore.GetAsync("fleet");
        AssertStillSays(JsonElement.Parse("""{"containers": 2, "open_alerts": 1, "health": {"fault": 1, "silent": 1}}"""), fleet);
        Assert.Contains("\"setpoint_c\":-18", (await shore.GetAsync($"containers/{Box}/desired")).GetRawText());
        Assert.Equal(1, await shore.CounterAsync("replays"));

        // Blocks of both formats, and the log of recent batches, then lie side by side.
        var samples = await shore.SamplesAsync(Other);
        var more = samples[..70].ConvertAll(sample => sample with { Time = sample.Time.AddDays(5) });
        await shore.EnrolAsync(Other, replace: true);
        await shore.SendAsync(Other, more.Chunk(8));
        Assert.Equal(samples.Concat(more), await shore.SamplesAsync(Other));
        Assert.Equal(more[^1].Time, (await shore.Server.Store.Containers.FindAsync(Other, default))!.DiagnosedThrough);
    }

    // A later release may add keys.
    private static void AssertStillSays(JsonElement old, JsonElement now)
    {
        if (old.ValueKind == JsonValueKind.Object)
        {
            Assert.All(old.EnumerateObject(), key => AssertStillSays(key.Value, now.GetProperty(key.Name)));
        }
        else if (old.ValueKind == JsonValueKind.Array)
        {
            Assert.Equal(old.GetArrayLength(), now.GetArrayLength());
            Assert.All(old.EnumerateArray().Zip(now.EnumerateArray()), pair => AssertStillSays(pair.First, pair.Second));
        }
        else
        {
            Assert.True(JsonElement.DeepEquals(old, now), $"{old} has become {now}.");
        }
    }

    private static GZipStream Fixture(string name) =>
        new(File.OpenRead(Path.Combine(Checkout.Root, "tests", "Cloud", "Storage", "Sqlite", name)), CompressionMode.Decompress);

    private static void Unpack(string folder) => Unpack("schema-1.db.gz", folder);

    private static void Unpack(string fixture, string folder)
    {
        using var packed = Fixture(fixture);
        using var file = File.Create(Path.Combine(folder, "reefer.db"));
        packed.CopyTo(file);
    }

    private static string Text(Statement row) =>
        JsonSerializer.Serialize(Enumerable.Range(0, row.FieldCount).Select(column => row.IsDBNull(column) ? null : row.Bytes(column)));
}
