using System.CommandLine;
using Reefer.Cloud.Core.Audit;
using Reefer.Cloud.Core.Ingest;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Access;

/// <summary><c>reefer audit</c>: prints the newest entries of the audit trail.</summary>
internal static class AuditCommand
{
    private const int MostEntries = 100_000;

    public static Command Create()
    {
        var actor = new Option<string>("--actor") { Description = "Only by this one, such as user:dispatch.", HelpName = "WHO" };
        var target = new Option<string>("--target") { Description = "Only of this container, user:NAME or token:ID.", HelpName = "WHAT" };
        var limit = new Option<int>("--limit") { Description = "How many at most.", HelpName = "N", DefaultValueFactory = _ => 50 };
        var command = new StoreCommand("audit", "Show who changed what on the shore, newest first.") { actor, target, limit };
        command.SetAction(async (parsed, cancellation) =>
        {
            var most = parsed.GetValue(limit) is >= 1 and <= MostEntries and var given
                ? given
                : throw new BadInputException($"--limit must be from 1 to {MostEntries}.");
            var what =
                ContainerNumber.TryParse(parsed.GetValue(target), out var container, out _) ? container.Value : parsed.GetValue(target);
            var entries = await command.ReadAsync(parsed, async credentials =>
            {
                List<AuditEntry> found = [];
                string? next = null;
                do
                {
                    (var some, next) =
                        await credentials.Audit.ListAsync(
                            TimeRange.All, parsed.GetValue(actor), what, next, most - found.Count, cancellation);
                    found.AddRange(some);
                }
                while (next is not null && found.Count < most);
                return found;
            });
            Listing.Print(
                parsed,
                "entries",
                entries,
                ["Time", "Who", "What", "Of", "Outcome"],
                entry => [entry.Time, entry.Actor, entry.Action, entry.Target, entry.Outcome]);
        });
        return command;
    }
}
