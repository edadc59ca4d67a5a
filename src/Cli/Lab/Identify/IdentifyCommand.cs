using System.CommandLine;
using System.Text.Json;
using Reefer.Cli.Shell;
using Reefer.Telemetry;

namespace Reefer.Cli.Lab.Identify;

/// <summary><c>reefer lab identify</c>: a unit profile and ARX models from logged running.</summary>
internal static class IdentifyCommand
{
    private const int MostChecks = 100, LongestName = 64;

    private static readonly JsonSerializerOptions Indented = new(Json.Options) { WriteIndented = true };

    private static readonly Argument<string[]> Files =
        new("FILE") { Description = "Healthy running of one type of unit: text or xlsx.", Arity = ArgumentArity.OneOrMore };

    private static readonly Option<string[]> Checks =
        new("--check") { Description = "Also judge the fit on this file, which it does not see. May be repeated.", HelpName = "FILE" };

    private static readonly Option<string> Out =
        new("--out") { Description = "Write the profile, for --profile. It is named after the file.", HelpName = "FILE.json" };

    private static readonly Option<bool> ArxOnly =
        new("--arx-only") { Description = "Fit no profile, as for a step test that is too short for one." };

    public static Command Create()
    {
        var command = new Command("identify", "Fit a unit profile and ARX models to logged data, and judge them on data held out.")
        {
            Files, Out, Checks, ArxOnly, SharedOptions.Profile,
        };
        ReadOptionsBinding.AddAllTo(command);
        command.Options.Add(Terminal.JsonOption);
        command.SetAction((parsed, stop) => Task.Run(() => Run(parsed, new Terminal(parsed), stop), stop));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal, CancellationToken stop)
    {
        var (paths, checks, output) = (parsed.GetRequiredValue(Files), parsed.GetValue(Checks) ?? [], parsed.GetValue(Out));
        var (options, start, arxOnly) = (ReadOptionsBinding.From(parsed), SharedOptions.ProfileFrom(parsed), parsed.GetValue(ArxOnly));
        if (arxOnly && output is not null)
        {
            throw new BadInputException("--out writes a profile, and --arx-only fits none. The ARX model is in the output of --json.");
        }

        if (checks.Length > MostChecks)
        {
            throw new BadInputException($"--check is given {checks.Length} times. Give it at most {MostChecks} times.");
        }

        IdentifyResult Identify()
        {
            var source = paths is [var only] ? only : $"The data of {paths.Length} files";
            var files = new LogFiles(options, terminal.Notes.WriteLine, stop);
            var identification = new Identification(source, files.ToFit(paths), start, arxOnly, stop);
            return identification.Result(Name(output), [.. checks.Select(check => identification.Check(check, files.ToCheck(check)))]);
        }

        IdentifyResult? result = null;
        if (output is not null)
        {
            OutputFile.RefuseInput(Out.Name, output, paths.Concat(checks).Where(path => path.Length > 0));
            OutputFile.Write(Out.Name, output, file =>
            {
                result = Identify();
                JsonSerializer.Serialize(file, result.Profile, Indented);
                file.Write("\n"u8);
            });
        }

        result ??= Identify();
        terminal.Result(result, text => IdentifyText.Write(text, result, output));
    }

    private static string Name(string? output) =>
        Path.GetFileNameWithoutExtension(output) is { Length: > 0 and <= LongestName } name ? name : "fitted";
}
