using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Audit;
using Reefer.Cloud.Storage.Sqlite;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Shore;

/// <summary><c>reefer backup</c> and <c>reefer restore</c>, which work whether or not the server is running.</summary>
internal static class BackupCommands
{
    public static Command Backup()
    {
        var file = new Argument<string>("FILE") { Description = "The backup to write. It holds all positions, and the secrets' hashes." };
        var data = DataOption.Create();
        data.Description = "The server's data folder.";
        var replace = new Option<bool>("--replace") { Description = "Replace FILE if it exists, once the new backup is whole." };
        var command = new Command("backup", "Copy the shore's store to one file.") { file, data, replace, Terminal.JsonOption };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            var contents = Backups.Make(parsed.GetRequiredValue(data), path, parsed.GetValue(replace));
            new Terminal(parsed).Result(Done.Of(path, contents, null), text => text.WriteLine($"Wrote {path}. {Describe(contents)}"));
            return 0;
        });
        return command;
    }

    public static Command Restore()
    {
        var file = new Argument<string>("FILE") { Description = "A file that reefer backup wrote." };
        var data = DataOption.Create();
        var replace = new Option<bool>("--replace") { Description = "Replace the folder's store. The old one is kept beside it." };
        var command = new Command("restore", "Make a backup the shore's store.") { file, data, replace, Terminal.JsonOption };
        command.SetAction(async (parsed, _) =>
        {
            var (path, folder) = (parsed.GetRequiredValue(file), parsed.GetRequiredValue(data));
            var (contents, kept, devices) = Backups.Restore(path, folder, parsed.GetValue(replace), TimeProvider.System.GetUtcNow());
            var done = Done.Of(path, contents, kept);
            await DataFolder.Open(folder).WithStoreAsync(store => new AuditTrail(store.Records, TimeProvider.System).RecordAsync(
                Actor.Command, new Change("restore", done.File, new { done.Newest, kept }), () => WithdrawAsync(store, devices), default));
            new Terminal(parsed).Result(done, text =>
            {
                text.WriteLine($"Restored {path} to {folder}. {Describe(contents)}");
                text.WriteLine("Passwords and tokens are as they were at the backup. Revoke again what has been revoked since.");
                if (kept is not null)
                {
                    text.WriteLine($"The store before it is in {kept}.");
                }
            });
            return 0;
        });
        return command;
    }

    // So that a running server checks their connections again.
    private static async Task<int> WithdrawAsync(IStore store, List<string> devices)
    {
        var withdrawals = new Withdrawals(store.Records, TimeProvider.System);
        await Task.WhenAll(devices.Select(device => withdrawals.NoteAsync(ContainerNumber.Parse(device), CancellationToken.None)));
        return devices.Count;
    }

    private static string Describe(BackupContents contents) =>
        $"Containers: {contents.Containers}. Samples: {contents.Samples}"
        + (contents.Newest is { } newest ? $", the newest of {IsoTime.Format(newest)}." : ".");

    private sealed record Done(string File, int Containers, long Samples, DateTimeOffset? Newest, long Bytes, string? Kept)
    {
        public static Done Of(string file, BackupContents contents, string? kept) =>
            new(Path.GetFullPath(file), contents.Containers, contents.Samples, contents.Newest, contents.Bytes, kept);
    }
}
