using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Server;
using Reefer.Cloud.Storage.Sqlite;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Tests.Load;

public sealed class BackupTests : IDisposable
{
    private static readonly ContainerNumber Box = ContainerNumber.Parse("CSQU3054383");

    private readonly TemporaryFolder _folder = new();

    private string Data => _folder.File("shore");

    private string Backup => _folder.File("backup.db");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_backup_under_load_holds_what_was_acknowledged_and_a_running_server_goes_back_to_it()
    {
        var voyage = Voyages.Fouling;
        await using var server = await ShoreServer.StartAsync(new ServerOptions { DataFolder = Data }, default);
        using var sender = await new Sender(Box).ConnectAsync(server.MqttPort, (await server.AddDeviceAsync(Box)).Password);
        await sender.SendAsync(voyage[..500]);
        var backingUp = Task.Run(() => Run.Of("backup", Backup, "--data", Data, "--json"));
        foreach (var batch in voyage[500..1000].Chunk(10))
        {
            await sender.SendAsync(batch);
        }

        var held = (await backingUp).Json.GetProperty("samples").GetInt32();
        Assert.InRange(held, 500, 1000);
        await sender.SendAsync(voyage[1000..1200]);
        (await Run.Of("restore", Backup, "--data", Data)).AssertRefused("--replace");

        var kept = (await Run.Of("restore", Backup, "--data", Data, "--replace", "--json")).Json.GetProperty("kept").GetString()!;

        Assert.Equal(voyage[..held], await server.Store.Samples.ReadAsync(Box, TimeRange.All, 9999, default));
        await sender.SendAsync(voyage[1300..]);
        await server.IdleAsync(default);
        await using var store = new SqliteStore(DataFolder.Open(Data));
        await Voyages.AssertOrderlyAsync(store, Box, [.. voyage[..held], .. voyage[1300..]]);
        var old = (await Run.Of("restore", kept, "--data", _folder.File("other"), "--json")).Json;
        Assert.Equal(1200, old.GetProperty("samples").GetInt32());
    }

    [Fact]
    public async Task A_restore_keeps_the_audit_trail_and_withdraws_a_password_that_it_removes()
    {
        await FillAndBackUpAsync();
        await Run.Of("device", "add", "TOLU4734787", "--data", Data);

        await Run.Of("restore", Backup, "--data", Data, "--replace");

        Assert.Contains("TOLU4734787", (await Run.Of("audit", "--data", Data)).Output);
        List<string> withdrawn = [];
        await DataFolder.Open(Data).WithStoreAsync(store => new Withdrawals(store.Records, TimeProvider.System).TakeAsync(
            new HashSet<string>(), container => Task.Run(() => withdrawn.Add(container.Value)), default));
        Assert.Equal(["TOLU4734787"], withdrawn);
    }

    [Fact]
    public async Task A_backup_replaces_a_store_that_no_longer_opens()
    {
        await FillAndBackUpAsync();
        await File.WriteAllTextAsync(Path.Combine(Data, "reefer.db"), "What a failing disk left");

        var kept = (await Run.Of("restore", Backup, "--data", Data, "--replace", "--json")).Json.GetProperty("kept").GetString()!;

        Assert.Equal("What a failing disk left", await File.ReadAllTextAsync(kept));
        await using var store = new SqliteStore(DataFolder.Open(Data));
        Assert.Equal(Voyages.Fouling, await store.Samples.ReadAsync(Box, TimeRange.All, 9999, default));
    }

    [Fact]
    public async Task What_cannot_be_backed_up_or_restored_is_refused_and_changes_nothing()
    {
        (await Run.Of("backup", Backup, "--data", Data)).AssertRefused("holds no store");
        await FillAndBackUpAsync();
        var (whole, before) = (await File.ReadAllBytesAsync(Backup), Directory.GetFiles(Data));
        (await Run.Of("backup", Backup, "--data", Data)).AssertRefused("--replace");
        (await Run.Of("backup", Path.Combine(Data, "reefer.db"), "--data", Data, "--replace")).AssertRefused("part of the store");
        (await Run.Of("backup", _folder.File("nowhere/backup.db"), "--data", Data)).AssertRefused("does not exist");
        (await Run.Of("restore", _folder.File("none.db"), "--data", Data)).AssertRefused("is not a file");
        byte[] newer = [.. whole[..63], 200, .. whole[64..]];
        foreach (var (bytes, cause) in new[] { (whole[..^20_000], "cut short"), ([], "not a store"), (newer, "newer release") })
        {
            await File.WriteAllBytesAsync(Backup, bytes);
            (await Run.Of("restore", Backup, "--data", Data, "--replace")).AssertRefused(cause);
        }

        Assert.Equal(before, Directory.GetFiles(Data));
    }

    [Fact]
    public async Task Retention_keeps_a_month_at_least() => (await Run.Of("serve", "--keep-days", "7")).AssertRefused("from 30 to 3650");

    private async Task FillAndBackUpAsync()
    {
        await DataFolder.Open(Data).WithStoreAsync(store => store.Samples.AddAsync(Box, Voyages.Fouling, default));
        Assert.Equal(0, (await Run.Of("backup", Backup, "--data", Data)).Code);
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(Backup) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }
}
