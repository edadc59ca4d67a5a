using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using System.Text.Json;
using CsCheck;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Storage.Sqlite;
using Reefer.Cloud.Tests.Rig;
using Reefer.Diagnostics;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Core.Diagnoses;

public sealed class DiagnosisTests
{
    private static readonly Meter Meter = new("Test");

    [Fact]
    public async Task A_fault_raises_one_alert_that_clears_with_it_across_restarts_and_repeats()
    {
        await using var shore = await StartAsync();
        ConcurrentQueue<Alert> announced = [];
        shore.Server.AlertRaised += announced.Enqueue;
        await shore.SendAsync(Box, Voyages.Fouling.Chunk(60));

        var alert = Assert.Single(await shore.ListAsync<Alert>("alerts?open=true"));
        Assert.Equal((Box.Value, Fault.CondenserFouling, -20), (alert.Container, alert.Fault, alert.SetpointC));
        Assert.Equal(Voyages.Fouling.Single(sample => sample.Time == alert.Raised)[Channel.ReturnC], alert.ReturnC);
        Assert.Equal(-20, alert.CargoC!.Value, 1.0);
        Assert.Equal(alert.Id, Assert.Single(announced).Id);
        var worst = (await shore.GetAsync("containers")).GetProperty("items")[0];
        Assert.Equal(("fault", "condenser-fouling"), (worst.GetProperty("health").GetString(), worst.GetProperty("faults")[0].GetString()));

        await shore.RestartAsync();
        await shore.SendAsync(Box, [Voyages.Fouling[^2000..], .. Voyages.Cleaned.Chunk(600)]);

        var cleared = Assert.Single(await shore.ListAsync<Alert>("alerts"));
        Assert.Equal(alert.Id, cleared.Id);
        Assert.True(cleared.Cleared > Voyages.Fouling[^1].Time);
        Assert.Empty(await shore.ListAsync<Alert>("alerts?open=true"));
        Assert.Equal("ok", (await shore.GetAsync($"containers/{Box}")).GetProperty("health").GetString());
        shore.Clock.Advance(TimeSpan.FromMinutes(1));
        await shore.IdleAsync();
        Assert.Single(shore.Log.Lines, line => line.Contains(alert.Id));
        Assert.Equal(Voyages.Cleaned.Length, await shore.CounterAsync("samples_diagnosed"));
        await AssertAsOrderlyAsync(shore, Box, [.. Voyages.Fouling, .. Voyages.Cleaned]);
    }

    [Fact]
    public async Task Late_repeated_and_reordered_batches_give_what_orderly_ones_do()
    {
        await using var shore = await StartAsync();
        var random = new PCG(1, 2026);
        for (var run = 0; run < 8; run++)
        {
            var container = ContainerNumber.FromSerial($"TS{(char)('A' + run)}U", run);
            await shore.EnrolAsync(container);

            // Some have an earlier trip, whose checkpoints have been thinned out, and some come from two loggers that take turns.
            var earlier = Voyages.Individual(seed: 1).Select(sample => sample with { Time = sample.Time.AddDays(-40) });
            Sample[] voyage = [.. run % 2 == 1 ? earlier : [], .. Voyages.Fouling.Concat(Voyages.Cleaned).Where((_, row) => row % 3 == 0)];
            var batches = voyage.GroupBy(sample => run % 4 < 2 || sample.Time.Minute % 2 == 0)
                .SelectMany(logger => logger.Chunk(Gen.Int[100, 600].Generate(random, null, out _))).ToArray();

            // The end of one comes sample by sample, and lies in the log of recent batches when the late ones arrive.
            var last = batches[^1];
            batches = run == 0 ? [.. batches[..^1], .. last.SkipLast(8).Chunk(600), .. last.TakeLast(8).Chunk(1)] : batches;
            var repeats = Gen.Shuffle(batches, 3).Generate(random, null, out _);
            var arrivals = Gen.Shuffle((Sample[][])[.. batches, .. repeats]).Generate(random, null, out _);

            // Some arrive while a diagnosis is under way, some after it has finished, and some after a restart.
            foreach (var burst in arrivals.Chunk(Gen.Int[2, 6].Generate(random, null, out _)))
            {
                await shore.SendAsync(container, burst);
                if (Gen.Int[0, 3].Generate(random, null, out _) == 0)
                {
                    await shore.RestartAsync();
                }
            }

            await AssertAsOrderlyAsync(shore, container, voyage);
        }

        Assert.Equal(8, (await shore.ListAsync<Alert>("alerts?limit=2")).DistinctBy(alert => alert.Container).Count());
    }

    [Fact]
    public async Task A_late_batch_is_replayed_from_the_start_of_its_day()
    {
        await using var shore = await StartAsync();
        var voyage = Voyages.Fouling;
        await shore.SendAsync(Box, [voyage[..^100], voyage[^50..]]);
        var before = await shore.CounterAsync("samples_diagnosed");
        await shore.SendAsync(Box, [voyage[^100..^50]]);

        Assert.Equal((1, before + 720), (await shore.CounterAsync("replays"), await shore.CounterAsync("samples_diagnosed")));
        await AssertAsOrderlyAsync(shore, Box, voyage);
    }

    [Fact]
    public async Task Late_samples_that_move_an_alert_call_nobody_out_again()
    {
        await using var shore = await StartAsync();
        ConcurrentQueue<Alert> announced = [];
        shore.Server.AlertRaised += announced.Enqueue;
        var voyage = Voyages.Fouling;
        await shore.SendAsync(Box, [voyage[..(4 * 1440)], voyage[(5 * 1440)..]]);
        await shore.SendAsync(Box, [voyage[(4 * 1440)..(5 * 1440)]]);

        Assert.True(Assert.Single(await shore.ListAsync<Alert>("alerts")).Raised < Assert.Single(announced).Raised);
        Assert.Equal(1, (await shore.GetAsync("fleet")).GetProperty("open_alerts").GetInt32());
    }

    [Fact]
    public async Task A_failing_diagnosis_costs_no_acknowledgement_and_no_other_container_and_goes_on_after_a_restart()
    {
        await using var shore = await StartAsync();
        shore.Sql(
            $"CREATE TRIGGER broken BEFORE INSERT ON diagnoses WHEN new.container = '{Box}' BEGIN SELECT RAISE(ABORT, 'broken'); END");
        await shore.SendAsync(Box, Voyages.Fouling.Chunk(5000));
        await shore.SendAsync(Other, Voyages.Fouling.Chunk(5000));

        Assert.Equal(JsonValueKind.Null, (await shore.GetAsync($"containers/{Box}")).GetProperty("diagnosed_through").ValueKind);
        Assert.Contains(shore.Log.Lines, line => line.Contains($"{Box}: The diagnosis failed"));
        await AssertAsOrderlyAsync(shore, Other, Voyages.Fouling);

        shore.Sql("DROP TRIGGER broken");
        await shore.RestartAsync();
        await shore.IdleAsync();
        await AssertAsOrderlyAsync(shore, Box, Voyages.Fouling);
    }

    [Fact]
    public async Task A_state_that_this_release_cannot_continue_is_made_again_from_the_samples()
    {
        await using var shore = await StartAsync();
        await shore.SendAsync(Box, [Voyages.Fouling[..^10]]);
        shore.Sql("UPDATE diagnoses SET state = x'00'");
        await shore.RestartAsync();
        await shore.SendAsync(Box, [Voyages.Fouling[^10..]]);

        await AssertAsOrderlyAsync(shore, Box, Voyages.Fouling);
        Assert.Equal(0, await shore.CounterAsync("alerts_raised"));
    }

    [Fact]
    public async Task The_comparison_shows_the_fouled_condenser_above_its_twin()
    {
        await using var shore = await StartAsync();
        await shore.SendAsync(Box, [Voyages.Fouling]);
        var comparison = (await shore.GetAsync($"containers/{Box}/comparison?points=7")).Deserialize<Comparison>(Json.Options)!;
        var (measured, expected) = comparison.Compared["discharge_bar"];

        Assert.Equal((Voyages.Fouling[^1].Time, 86_400, 7), (comparison.To, comparison.StepS, measured.Length));
        Assert.Equal(expected[3]!.Value, measured[3]!.Value, 0.1);
        Assert.True(measured[6] > expected[6] + 0.3);
        Assert.DoesNotContain("ambient_c", comparison.Compared.Keys);
        Assert.Equal(27, comparison.Measured["ambient_c"][3]!.Value, 0.1);
    }

    [Fact]
    public async Task A_sample_of_a_voyage_takes_under_40_bytes_of_the_whole_file()
    {
        using var temporary = new TemporaryFolder();
        var folder = DataFolder.Open(temporary.Path);
        await new SqliteStore(folder).DisposeAsync();
        var empty = new FileInfo(folder.DatabaseFile).Length;
        await using (var store = new SqliteStore(folder))
        {
            var twins = Handler(store);
            foreach (var (index, batch) in Voyages.Fouling.Chunk(15).Index())
            {
                await Task.WhenAll(new[] { Box, Other }.Select(async container =>
                {
                    await store.Samples.AddAsync(container, batch, default);
                    await (index % 4 == 3 ? twins.CatchUpAsync(container, default) : Task.CompletedTask);
                }));
            }
        }

        Assert.InRange((new FileInfo(folder.DatabaseFile).Length - empty) / (2.0 * Voyages.Fouling.Length), 10, 40);
    }

    [Fact]
    public async Task A_twin_in_memory_is_not_used_after_another_worker_has_replayed_late_samples()
    {
        await using var shore = await StartAsync();
        var voyage = Voyages.Fouling;
        await shore.SendAsync(Box, [[.. voyage[..^1500], .. voyage[^1000..^10]]]);
        await shore.Server.Store.Samples.AddAsync(Box, voyage[^1500..^1000], default);
        await Handler(shore.Server.Store).CatchUpAsync(Box, default);

        await shore.SendAsync(Box, [voyage[^10..]]);

        await AssertAsOrderlyAsync(shore, Box, voyage);
    }

    [Fact]
    public async Task Two_workers_on_one_container_lose_nothing_and_raise_nothing_twice()
    {
        await using var shore = await StartAsync();
        var store = shore.Server.Store;
        ConcurrentQueue<Alert> announced = [];
        await Task.WhenAll(Enumerable.Range(0, 2).Select(worker => Task.Run(async () =>
        {
            var twins = Handler(store);
            foreach (var batch in (Sample[][])[Voyages.Fouling[..5000], .. Voyages.Fouling[5000..].Chunk(200)])
            {
                await store.Samples.AddAsync(Box, batch, default);
                for (IReadOnlyList<ContainerNumber> due = [Box]; due.Count > 0;)
                {
                    (var raised, due) = await twins.CatchUpAsync(Box, default);
                    raised.ToList().ForEach(announced.Enqueue);
                }
            }
        })));

        Assert.Single(announced);
        await AssertAsOrderlyAsync(shore, Box, Voyages.Fouling);
    }

    private static DiagnosisHandler Handler(IStore store) =>
        new(store, UnitProfile.StarCool, new(store, TimeProvider.System), new(Meter));

    // The yardstick is the twin alone, given the samples in order, as reefer diagnose gives it those of a file.
    private static async Task AssertAsOrderlyAsync(Shore shore, ContainerNumber container, Sample[] voyage)
    {
        var twin = new Diagnosis(UnitProfile.StarCool);
        var expected = voyage.Select(sample => twin.Observe(sample)).OfType<Sample>().ToList();
        var store = shore.Server.Store;
        Assert.NotEmpty(twin.Findings);
        Assert.Equal(voyage, await store.Samples.ReadAsync(container, TimeRange.All, int.MaxValue, default));
        Assert.Equal(expected, await store.Diagnoses.ReadExpectedAsync(container, TimeRange.All, int.MaxValue, default));
        Assert.Equal(Text(twin.Findings), Text(await store.Diagnoses.ReadFindingsAsync(container, default)));
        Assert.Equal(
            new[] { twin.Trips.Ended, twin.Trips.UnderWay }.OfType<Trip>(), await store.Trips.ReadInferredAsync(container, default));
        Assert.True(JsonElement.DeepEquals(
            JsonSerializer.SerializeToElement(twin.Inspect(), Json.Options), await shore.GetAsync($"containers/{container}/inspection")));
        Assert.Equal(
            twin.Findings.Select(finding => Text(Alert.Of(container, finding, voyage.Single(sample => sample.Time == finding.Raised))))
                .Order(),
            (await shore.ListAsync<Alert>($"alerts?container={container}")).Select(alert => Text(alert with { Noticed = null })).Order());
    }

    private static string Text<T>(T value) => JsonSerializer.Serialize(value, Json.Options);
}
