using CsCheck;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Storage.Sqlite;
using Reefer.Cloud.Tests.Rig;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Storage.Sqlite;

public sealed class SqliteStoreTests : IDisposable
{
    private readonly TemporaryFolder _temporary = new();
    private readonly DataFolder _folder;

    public SqliteStoreTests() => _folder = DataFolder.Open(_temporary.File("data"));

    public void Dispose() => _temporary.Dispose();

    [Fact]
    public async Task Batches_in_any_order_leave_the_first_sample_of_each_time()
    {
        await using var store = new SqliteStore(_folder);
        var random = new PCG(1, 7);
        var runs = Gen.Select(Gen.Int[0, 500], Gen.Int[1, 150], (first, count) => Enumerable.Range(first, count).ToArray());
        var histories = Gen.OneOf(runs, Gen.Int[0, 600].Array[1, 90]).Array[1, 10];
        for (var run = 0; run < 60; run++)
        {
            var container = ContainerNumber.FromSerial("TSTU", run);
            SortedDictionary<int, Sample> model = [];
            foreach (var (number, minutes) in histories.Generate(random, null, out _).Index())
            {
                var batch = minutes.Select(minute => Readings.At(Start.AddMinutes(minute), number)).ToArray();
                var added = minutes.Zip(batch).Count(pair => model.TryAdd(pair.First, pair.Second));
                Assert.Equal(added, await store.Samples.AddAsync(container, batch, default));
            }

            var summary = (await store.Containers.FindAsync(container, default))!;
            var middle = new TimeRange(Start.AddMinutes(200), Start.AddMinutes(400));
            Assert.Equal(model.Values, await store.Samples.ReadAsync(container, TimeRange.All, 1000, default));
            Assert.Equal(
                model.Where(pair => pair.Key is >= 200 and <= 400).Select(pair => pair.Value).Take(100),
                await store.Samples.ReadAsync(container, middle, 100, default));
            Assert.Equal(
                (model.Count, model.Values.First().Time, model.Values.Last()), (summary.SampleCount, summary.First, summary.Latest));
        }
    }

    [Fact]
    public async Task Single_samples_of_busy_and_quiet_containers_read_back_while_their_log_stays_short()
    {
        await using var store = new SqliteStore(_folder);
        var samples = Readings.Minutes(1500);
        var quiet = ContainerNumber.FromSerial("TSTU", 1);
        await store.Samples.AddAsync(quiet, samples[..2], default);
        await Task.WhenAll(samples.Index().SelectMany(one => new[] { Box, Other }.Take(one.Index % 7 == 0 ? 2 : 1)
            .Select(container => store.Samples.AddAsync(container, [one.Item], default))));
        await store.Samples.AddAsync(quiet, samples[2..3], default);

        Assert.Equal(samples, await store.Samples.ReadAsync(Box, TimeRange.All, 9999, default));
        Assert.Equal(samples.Where((_, row) => row % 7 == 0), await store.Samples.ReadAsync(Other, TimeRange.All, 9999, default));
        Assert.Equal(samples[..3], await store.Samples.ReadAsync(quiet, TimeRange.All, 9999, default));
        for (var back = 2; back < 80; back++)
        {
            var range = TimeRange.All with { From = samples[^back].Time };
            Assert.Equal(samples[^back..].Take(9), await store.Samples.ReadAsync(Box, range, 9, default));
        }

        using var connection = new Connection(_folder.DatabaseFile);
        Assert.InRange(connection.Number("SELECT count(*) FROM recent")!.Value, 1, 5 * RecentSamples.MostSamples);
    }

    [Fact]
    public async Task A_write_that_fails_does_not_take_the_others_in_its_commit_with_it()
    {
        await using var database = new Database(_folder.DatabaseFile);
        using var held = new ManualResetEventSlim();
        var first = database.WriteAsync(_ => held.Wait(), default);
        var before = database.WriteAsync(connection => ContainerTable.Include(connection, Box), default);
        var failing = database.WriteAsync(connection => connection.Script("DELETE FROM containers; SELECT * FROM nowhere"), default);
        var after = database.WriteAsync(connection => ContainerTable.Include(connection, Other), default);
        held.Set();

        await Assert.ThrowsAsync<Microsoft.Data.Sqlite.SqliteException>(() => failing);
        await Task.WhenAll(first, before, after);
        Assert.Equal(2, await database.ReadAsync(connection => connection.Number("SELECT count(*) FROM containers"), default));
    }

    [Fact]
    public async Task A_full_disk_fails_the_write_and_the_store_works_again_when_there_is_room()
    {
        await using var database = new Database(_folder.DatabaseFile);
        var samples = new SampleTables(database);

        // The filler takes the pages that the migrations have left free.
        await database.WriteAsync(connection => connection.Execute("CREATE TABLE filler AS SELECT zeroblob(200000)"), default);
        await database.WriteAsync(connection => connection.Execute("PRAGMA max_page_count = 1"), default);
        await Assert.ThrowsAsync<Microsoft.Data.Sqlite.SqliteException>(() => samples.AddAsync(Box, Readings.Minutes(20_000), default));

        await database.WriteAsync(connection => connection.Execute("PRAGMA max_page_count = 100000"), default);
        Assert.Equal(20_000, await samples.AddAsync(Box, Readings.Minutes(20_000), default));
    }

    [Fact]
    public async Task A_migration_keeps_the_data_and_the_older_release_then_refuses_the_file()
    {
        await using (var store = new SqliteStore(_folder))
        {
            await store.Samples.AddAsync(Box, Readings.Minutes(3), default);
        }

        using (var connection = new Connection(_folder.DatabaseFile))
        {
            string[] next = [.. Schema.Migrations, "ALTER TABLE containers ADD COLUMN owner TEXT"];
            Assert.ThrowsAny<Exception>(() => Schema.Upgrade(connection, "reefer.db", [.. next, "not SQL"]));
            Assert.Equal(Schema.Migrations.Count, connection.Number("PRAGMA user_version"));

            Schema.Upgrade(connection, "reefer.db", next);
            Assert.Equal(3, connection.Number("SELECT sample_count FROM containers WHERE owner IS NULL"));
        }

        Assert.Contains("newer release", Assert.Throws<BadInputException>(() => new SqliteStore(_folder)).Message);
    }

    [Fact]
    public void A_file_that_is_not_ours_is_refused_and_left_alone()
    {
        using (var connection = new Connection(_folder.DatabaseFile))
        {
            connection.Execute("CREATE TABLE recipes (name)");
        }

        Assert.Contains("another program", Assert.Throws<BadInputException>(() => new SqliteStore(_folder)).Message);

        File.WriteAllText(_folder.DatabaseFile, "Notes on the voyage");
        Assert.Contains("not a database", Assert.Throws<BadInputException>(() => new SqliteStore(_folder)).Message);
        Assert.Equal("Notes on the voyage", File.ReadAllText(_folder.DatabaseFile));
    }
}
