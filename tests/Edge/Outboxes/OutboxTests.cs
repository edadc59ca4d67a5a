using Microsoft.Data.Sqlite;
using Reefer.Edge.Outboxes;
using Reefer.Edge.Tests.Harness;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Tests.Outboxes;

public sealed class OutboxTests
{
    [Fact]
    public async Task A_sample_is_in_the_files_as_soon_as_it_is_taken()
    {
        await using var rig = await Rig.StartAsync(options => options with { Outbox = new OutboxOptions(options.Outbox.Folder) });
        rig.Sail(7);

        // A copy of the running agent's folder is what killing it would leave.
        using var left = new TemporaryFolder();
        foreach (var path in Directory.GetFiles(rig.Options.Outbox.Folder))
        {
            File.Copy(path, left.File(Path.GetFileName(path)));
        }

        rig.Options = rig.Options with { Outbox = new OutboxOptions(left.Path) };
        await rig.RestartAsync();
        await rig.SettledAsync();
        await rig.Agent.DisposeAsync();

        rig.AssertEveryMinuteArrived();
    }

    [Fact]
    public async Task A_full_disk_stops_neither_control_nor_samples()
    {
        await using var rig = await Rig.StartAsync(options => options with { Outbox = options.Outbox with { MostBytes = 32 * 1024 } });

        rig.Link.Cut();
        rig.Sail(600);
        Assert.Equal((600 * 12) + 1, rig.CommandsApplied);
        Assert.Single(rig.Log.With("cannot be written"));

        rig.Link.Mend();
        await rig.DrainAsync();
        rig.AssertEveryMinuteArrived();
        rig.Sail(1);
        Assert.Single(rig.Log.With("can be written again"));
    }

    [Fact]
    public void While_the_disk_is_full_memory_holds_the_newest_entries_up_to_a_limit()
    {
        using var folder = new TemporaryFolder();
        using var file = OutboxFile.Open(new OutboxOptions(folder.Path) { MostBytes = 12_288 }, Rig.Container);
        var log = new RecordedLog();
        var outbox = new Outbox(file, log);

        for (var entry = 0; entry < Outbox.MostUnsaved + 5; entry++)
        {
            outbox.Add(Lane.Samples, 1, [1, 2, 3]);
        }

        outbox.Commit();
        outbox.Seal(Lane.Samples);

        Assert.Equal([6, 7], outbox.Oldest(Lane.Samples, 2).Select(entry => entry.Number));
        Assert.Single(log.With("being lost"));
    }

    [Fact]
    public async Task A_damaged_entry_does_not_hold_up_the_others()
    {
        await using var rig = await Rig.StartAsync();
        rig.Sail(5);
        await rig.Agent.DisposeAsync();
        Tamper(rig.Options.Outbox.Folder, "UPDATE entries SET payload = x'ff' WHERE number = 3");

        await rig.RestartAsync();
        await rig.SettledAsync();

        Assert.Equal([0, 1, 2, 4, 5], rig.Shore.Samples.Select(sample => sample.Time.Minute));
        Assert.Single(rig.Log.With("damaged"));
    }

    [Fact]
    public async Task A_damaged_page_costs_its_own_samples_and_holds_up_no_others()
    {
        await using var rig = await Rig.StartAsync();
        rig.Link.Cut();
        rig.Sail(300);
        await rig.Agent.DisposeAsync();
        Overwrite(rig.Options.Outbox.Folder, page: 6);

        rig.Link.Mend();
        await rig.RestartAsync();
        await rig.SettledAsync();
        rig.Sail(5);
        await rig.DrainAsync();

        var minutes = rig.Shore.Samples.Select(sample => (int)(sample.Time - Rig.Midnight).TotalMinutes).Distinct().ToArray();
        Assert.Equal((0, 305), (minutes[0], minutes[^1]));
        Assert.InRange(306 - minutes.Length, 1, 50);
        Assert.Single(minutes.Zip(minutes.Skip(1)), pair => pair.Second - pair.First > 1);
        Assert.Single(rig.Log.With("is damaged"));
        Assert.Empty(rig.Log.With("Free some space"));
    }

    [Fact]
    public async Task A_file_whose_whole_table_is_damaged_is_refused_by_name()
    {
        await using var rig = await Rig.StartAsync();
        await rig.Agent.DisposeAsync();
        Overwrite(rig.Options.Outbox.Folder, page: 2);

        var problem = await Assert.ThrowsAsync<BadInputException>(() => rig.RestartAsync());

        Assert.Contains("agent.db cannot be used", problem.Message);
    }

    [Fact]
    public void Two_agents_cannot_share_a_folder()
    {
        using var folder = new TemporaryFolder();
        OutboxFile.Open(new OutboxOptions(folder.Path), Rig.Container).Dispose();
        using var first = OutboxFile.Open(new OutboxOptions(folder.Path), Rig.Container);

        Assert.Contains("in use by another agent", Refusal(folder.Path));
    }

    [Fact]
    public void Another_containers_folder_is_refused()
    {
        using var folder = new TemporaryFolder();
        OutboxFile.Open(new OutboxOptions(folder.Path), ContainerNumber.Parse("TCNU7200794")).Dispose();

        Assert.Contains("is that of TCNU7200794", Refusal(folder.Path));
    }

    [Fact]
    public void A_newer_releases_folder_is_refused()
    {
        using var folder = new TemporaryFolder();
        Tamper(folder.Path, "PRAGMA user_version = 3");

        Assert.Contains("is of version 3", Refusal(folder.Path));
    }

    [Fact]
    public void A_file_that_is_not_an_outbox_is_refused_and_left_as_it_is()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder.File(OutboxFile.Name), "Somebody's notes.");

        Assert.Contains("agent.db cannot be used", Refusal(folder.Path));
        Assert.Contains("cannot be used", Refusal(folder.File(OutboxFile.Name)));
        Assert.Equal("Somebody's notes.", File.ReadAllText(folder.File(OutboxFile.Name)));
    }

    private static string Refusal(string folder) =>
        Assert.Throws<BadInputException>(() => OutboxFile.Open(new OutboxOptions(folder), Rig.Container)).Message;

    // SQLite counts its pages from 1.
    private static void Overwrite(string folder, int page)
    {
        const int PageBytes = 4096;
        using var file = File.OpenWrite(Path.Combine(folder, OutboxFile.Name));
        file.Position = (page - 1) * PageBytes;
        file.Write(new byte[PageBytes]);
    }

    private static void Tamper(string folder, string sql)
    {
        using var connection = new SqliteConnection($"Data Source={Path.Combine(folder, OutboxFile.Name)};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }
}
