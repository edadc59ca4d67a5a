using Microsoft.Data.Sqlite;
using Reefer.Edge.Outboxes;
using Reefer.Edge.Tests.Harness;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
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
        await using var rig = await Rig.StartAsync(prepare: rig =>
        {
            rig.Link.Cut();
            OutboxFile.Open(rig.Options.Outbox, Rig.Container).Dispose();
            Tamper(
                rig.Options.Outbox.Folder,
                "CREATE TRIGGER fills BEFORE INSERT ON entries WHEN new.number BETWEEN 90 AND 600 BEGIN SELECT raise(ABORT, 'Full.'); END");
        });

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
        const byte Leaf = 0x0A;
        var pages = File.ReadAllBytes(Path.Combine(rig.Options.Outbox.Folder, OutboxFile.Name)).Chunk(4096).ToList();
        Overwrite(rig.Options.Outbox.Folder, page: 1 + pages.FindIndex(5, page => page[0] == Leaf));

        rig.Link.Mend();
        await rig.RestartAsync();
        await rig.SettledAsync();
        rig.Sail(5);
        await rig.DrainAsync();

        var minutes = rig.Shore.Samples.Select(sample => (int)(sample.Time - Rig.Midnight).TotalMinutes).Distinct().ToArray();
        Assert.Equal((0, 305), (minutes[0], minutes[^1]));
        Assert.InRange(306 - minutes.Length, 1, 70);
        Assert.Single(minutes.Zip(minutes.Skip(1)), pair => pair.Second - pair.First > 1);
        Assert.Single(rig.Log.With("is damaged"));
        Assert.Empty(rig.Log.With("Free some space"));
    }

    [Fact]
    public async Task A_file_whose_whole_table_is_damaged_is_set_aside_and_the_shores_set_point_holds()
    {
        await using var rig = await Rig.StartAsync();
        await rig.AskAsync("\"setpoint_c\": -22");
        await rig.Shore.PublishAsync(Topics.Desired, "");
        await rig.Agent.DisposeAsync();
        Overwrite(rig.Options.Outbox.Folder, page: 2);
        var damaged = File.ReadAllBytes(Path.Combine(rig.Options.Outbox.Folder, OutboxFile.Name));

        await rig.RestartAsync();
        Assert.Equal(-22, rig.Agent.SetpointC);
        rig.Sail(5);

        Assert.Contains("agent.db.damaged-1", Assert.Single(await rig.EventsAsync(), one => one.Kind == "outbox-replaced").Text);
        Assert.Equal(damaged, File.ReadAllBytes(Path.Combine(rig.Options.Outbox.Folder, "agent.db.damaged-1")));
        rig.AssertEveryMinuteArrived();
    }

    [Fact]
    public async Task Samples_are_taken_over_from_a_file_whose_settings_are_damaged()
    {
        await using var rig = await Rig.StartAsync(prepare: rig => rig.Link.Cut());
        rig.Sail(100);
        await rig.Agent.DisposeAsync();
        Overwrite(rig.Options.Outbox.Folder, page: 3);

        rig.Link.Mend();
        await rig.RestartAsync();
        await rig.DrainAsync();

        Assert.Single(rig.Log.With("has taken over 101 samples"));
        rig.AssertEveryMinuteArrived();
    }

    [Fact]
    public async Task Where_no_file_can_be_opened_the_agent_works_from_memory()
    {
        await using var rig = await Rig.StartAsync(
            prepare: rig => Directory.CreateDirectory(Path.Combine(rig.Options.Outbox.Folder, OutboxFile.Name)));
        rig.Sail(20);

        Assert.Contains("in memory only", Assert.Single(await rig.EventsAsync()).Text);
        rig.AssertEveryMinuteArrived();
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
        Tamper(folder.Path, "PRAGMA user_version = 99");

        Assert.Contains("is of version 99", Refusal(folder.Path));
    }

    [Fact]
    public void A_file_that_is_not_an_outbox_is_set_aside_and_never_over_an_earlier_one()
    {
        using var folder = new TemporaryFolder();
        string[] notes = ["Somebody's notes.", "More notes."];
        foreach (var text in notes)
        {
            File.WriteAllText(folder.File(OutboxFile.Name), text);
            OutboxFile.Open(new OutboxOptions(folder.Path), Rig.Container).Dispose();
        }

        Assert.Equal(notes, Directory.GetFiles(folder.Path, "agent.db.damaged-?").Order().Select(File.ReadAllText));
        Assert.Contains("cannot be used", Refusal(folder.File(OutboxFile.Name)));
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
