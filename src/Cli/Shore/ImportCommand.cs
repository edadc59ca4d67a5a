using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Audit;
using Reefer.Cloud.Core.Ingest;
using Reefer.Telemetry;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Shore;

/// <summary><c>reefer import</c>: puts the samples of some files into the store, whether or not the server is running.</summary>
internal static class ImportCommand
{
    private static readonly Argument<string[]> Files =
        new("FILE") { Description = "A controller's download or a logger's export: text or xlsx.", Arity = ArgumentArity.OneOrMore };

    private static readonly Option<string> Container = new("--container")
    {
        Description = "Whose they are, for files that have no container column and are not named after one.",
        HelpName = "ID",
    };

    public static Command Create()
    {
        var command = new Command("import", "Store the samples in files, as if their units had sent them. Doing it twice changes nothing.")
        {
            Files, Container,
        };
        var place = new StoreOptions(command);
        ReadOptionsBinding.AddAllTo(command);
        command.Options.Add(Terminal.JsonOption);
        command.SetAction(async (parsed, stop) =>
        {
            var (terminal, paths) = (new Terminal(parsed), parsed.GetRequiredValue(Files));

            // Every file is read to its end before anything is stored, so one that is refused leaves the store as it was.
            using var gathered = new PipedSamples();
            await Task.Run(() => Gather(parsed, paths, gathered, terminal, stop), stop);
            var result = await place.WithStoreAsync(parsed, store => StoreAsync(store, gathered, paths, stop));
            foreach (var reason in result.Reasons)
            {
                await terminal.Notes.WriteLineAsync(reason);
            }

            terminal.Result(
                result,
                text => text.WriteLine(
                    $"Containers: {result.Containers}. Samples imported: {result.Imported}, already there: {result.Duplicates}, "
                    + $"rejected: {result.Rejected}."));
            return 0;
        });
        return command;
    }

    private static void Gather(ParseResult parsed, string[] paths, PipedSamples gathered, Terminal terminal, CancellationToken stop)
    {
        var options = ReadOptionsBinding.From(parsed);
        var given = parsed.GetValue(Container) is { } id ? ContainerNumber.Parse(id).Value : null;
        foreach (var path in paths)
        {
            foreach (var reading in ReadingFile.Read(path, options, terminal.Notes.WriteLine))
            {
                stop.ThrowIfCancellationRequested();
                var container = given is not null && !reading.IsNamed ? given : reading.Container;
                var problem = given is not null && container != given
                    ? $"It holds {Quoted.Text(container)}, and not {given}."
                    : (reading with { Container = container }).StoreProblem(default)?.Cause;
                if (problem is not null)
                {
                    throw new BadInputException($"{path}: {problem} Nothing was imported.");
                }

                gathered.Add(container, reading.ToSample());
            }
        }
    }

    private static Task<ImportResult> StoreAsync(IStore store, PipedSamples gathered, string[] paths, CancellationToken stop)
    {
        var change = new Change("import", Path.GetFullPath(paths[0]), new { Files = paths.Length });
        var samples = gathered.Read().Select(row => (ContainerNumber.Parse(row.Container), row.Sample));
        return new AuditTrail(store.Records, TimeProvider.System)
            .RecordAsync(Actor.Command, change, () => new SampleImport(store, TimeProvider.System).RunAsync(samples, stop), stop);
    }
}
