using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Cloud.Core.Audit;
using Reefer.Cloud.Storage.Accounts;
using Reefer.Cloud.Storage.Queues;
using Reefer.Cloud.Storage.Tables;
using Reefer.Telemetry;

namespace Reefer.Cli.Shore;

/// <summary><c>reefer poison</c>: the queue messages that the functions have set aside.</summary>
internal static class PoisonCommand
{
    public static Command Create() => new("poison", "Look at and replay the messages that the Azure functions could not handle.")
    {
        Subcommand("list", "Count them, and show the first 32 of each queue.", ListAsync),
        Subcommand("replay", "Put them back in their queues. One that fails again is set aside again.", ReplayAsync),
    };

    private static Command Subcommand(string name, string description, Func<StorageAccount, Terminal, CancellationToken, Task<int>> run)
    {
        var store = StoreOptions.StoreOption();
        var command = new Command(name, description) { store, Terminal.JsonOption };
        command.SetAction((parsed, cancellation) => StoreOptions.AccountOf(parsed.GetValue(store)) is { } account
            ? account.ExplainingAsync(() => run(account, new Terminal(parsed), cancellation))
            : throw new BadInputException($"Only a storage account has queues. Give --store, or set {StorageAccount.Variable}."));
        return command;
    }

    private static async Task<int> ListAsync(StorageAccount account, Terminal terminal, CancellationToken cancellation)
    {
        var queues = await Task.WhenAll(QueueNames.All.Select(name => new PoisonQueue(account, name)).Select(async queue => new
        {
            Queue = queue.Name,
            Messages = await queue.CountAsync(cancellation),
            First = (await queue.PeekAsync(cancellation)).Select(message => new { message.Kept, message.Text }).ToList(),
        }));
        terminal.Result(new { Queues = queues }, text =>
        {
            foreach (var queue in queues)
            {
                text.WriteLine($"{queue.Queue}: {queue.Messages}");
                queue.First.ForEach(one => text.WriteLine($"  {IsoTime.Format(one.Kept ?? default)}  {Quoted.Text(one.Text)}"));
            }

            text.Write(queues.Any(queue => queue.First.Count > 0) ? "--json gives them whole. The functions' log has the reasons.\n" : "");
        });
        return 0;
    }

    private static async Task<int> ReplayAsync(StorageAccount account, Terminal terminal, CancellationToken cancellation)
    {
        var audit = new AuditTrail((await TableStore.OpenAsync(account, cancellation)).Records, TimeProvider.System);
        var replayed = await audit.RecordAsync(
            Actor.Command,
            new Change("poison replay", account.ToString()),
            async () => (await Task.WhenAll(QueueNames.All.Select(name => new PoisonQueue(account, name).ReplayAsync(cancellation)))).Sum(),
            cancellation);
        terminal.Result(new { Replayed = replayed }, text => text.WriteLine($"Messages replayed: {replayed}."));
        return 0;
    }
}
