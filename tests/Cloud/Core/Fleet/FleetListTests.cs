using System.Net;
using System.Text.Json;
using CsCheck;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Storage.Sqlite;
using Reefer.Cloud.Tests.Rig;
using Reefer.Diagnostics;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Inspections;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Core.Fleet;

public sealed class FleetListTests
{
    [Fact]
    public async Task The_index_lists_and_counts_as_a_look_at_every_container_would_however_the_clock_moves()
    {
        using var folder = new TemporaryFolder();
        await using var store = new SqliteStore(DataFolder.Open(folder.Path));
        var twin = new Diagnosis(UnitProfile.StarCool);
        Array.ForEach(Voyages.Fouling, sample => twin.Observe(sample));
        var random = new PCG(1, 11);
        int Draw(int most) => Gen.Int[0, most].Generate(random, null, out _);
        var now = Start;
        for (var step = 0; step < 400; step++)
        {
            var container = ContainerNumber.FromSerial("TSTU", Draw(11));
            await (Draw(3) switch
            {
                0 => store.Containers.SetOnlineAsync(container, true, default),
                1 => JudgeAsync(store, container, Draw(3) == 0 ? twin.Findings : [], (Verdict)(Draw(3) % 3), now.AddHours(Draw(8) - 2)),
                _ => store.Samples.AddAsync(container, [Readings.At(now.AddHours(-Draw(4)))], default),
            });
            now = now.AddMinutes(30 * (Draw(5) - 2)).AddMilliseconds(Draw(2) - 1);

            var all = await store.Containers.RangeAsync(KeyRange.All, 100, default);
            var sorted = all.Select(one => new FleetPosition(one.HealthAt(now), one.VerdictAt(now), one.Container.Value))
                .OrderBy(one => one.Health).ThenByDescending(one => one.Verdict).ToList();
            var skipped = Draw(sorted.Count);
            Assert.Equal(
                sorted.Skip(skipped).Select(one => one.Container),
                (await store.Containers.ListAsync(now, sorted.ElementAtOrDefault(skipped - 1), 100, default))
                    .Select(one => one.Container.Value));
            Assert.Equal(
                Enum.GetValues<Health>().ToDictionary(health => health, health => sorted.Count(one => one.Health == health)),
                await store.Containers.CountAsync(now, default));
            Assert.Equal(
                all.Where(one => now - one.Latest?.Time > ContainerSummary.LongestSilence).Select(one => one.Container),
                (await store.Containers.ListLapsedAsync(Lapse.Silence, now, 100, default)).Select(one => one.Container));

            string?[] searches = [null, null, "TS", "TSTU00000", "00001", container.Value];
            var query = new FleetQuery(searches[Draw(5)], Draw(2) == 0 ? null : (Health)Draw(3), Draw(1) == 0 ? null : (Verdict)Draw(2));
            var wanted = sorted.Where(one => FleetSearch.Matcher(query.Search)(one.Container)
                    && one.Health == (query.Health ?? one.Health) && one.Verdict == (query.Verdict ?? one.Verdict))
                .OrderBy(one => query.Search is null ? "" : one.Container, StringComparer.Ordinal).ToList();
            skipped = Draw(wanted.Count);
            Assert.Equal(
                wanted.Skip(skipped).Take(3).Select(one => one.Container),
                (await query.ListAsync(store.Containers, now, wanted.ElementAtOrDefault(skipped - 1), 3, default))
                    .Select(one => one.Container.Value));
        }
    }

    [Theory]
    [InlineData("csqu 305-4", "CSQU3054383")]
    [InlineData("T", "TCNU7200794 TOLU3054395 TOLU4734787")]
    [InlineData("3054", "CSQU3054383 GYOU3054371 TOLU3054395")]
    [InlineData("9", "")]
    public async Task A_search_finds_the_start_of_a_number_or_of_its_digits_in_pages(string text, string expected)
    {
        await using var shore = await StartAsync();
        foreach (var (owner, serial) in new[] { ("TOLU", 305439), ("TOLU", 473478), ("GYOU", 305437) })
        {
            await shore.EnrolAsync(ContainerNumber.FromSerial(owner, serial));
        }

        var found = await shore.ListAsync<JsonElement>($"containers?limit=1&search={text}");

        Assert.Equal(
            expected.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(number => number[..10]),
            found.Select(one => one.GetProperty("container").GetString()![..10]));
    }

    [Theory]
    [InlineData("CS1")]
    [InlineData("CSQUX")]
    [InlineData("12345678")]
    [InlineData("%25")]
    public async Task A_search_for_what_no_number_begins_with_says_what_to_give(string text)
    {
        await using var shore = await StartAsync();
        using var answer = await shore.Api.GetAsync($"api/v1/containers?search={text}");

        Assert.Equal(HttpStatusCode.BadRequest, answer.StatusCode);
        Assert.Contains("Give the start of a container number", await answer.Content.ReadAsStringAsync());
    }

    private static async Task JudgeAsync(
        SqliteStore store, ContainerNumber container, IReadOnlyList<Finding> findings, Verdict verdict, DateTimeOffset expires)
    {
        if (await store.Diagnoses.FindBacklogAsync(container, default) is { } backlog)
        {
            var inspection = new Inspection(verdict, []) { Expires = expires };
            var result = new DiagnosisResult(new SavedDiagnosis(backlog.Newest, [0]), findings, inspection, [], null);
            await store.Diagnoses.CompleteAsync(container, backlog, new DiagnosisProgress(null, [], [], []), result, default);
        }
    }
}
