using System.Collections.Concurrent;
using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Cli.Simulate.Plots;
using Reefer.Control;
using Reefer.Control.Baselines.Foresight;
using Reefer.Control.Baselines.Study;
using Reefer.Models.Profiles;
using Reefer.Telemetry;

namespace Reefer.Cli.Lab.Compare;

/// <summary><c>reefer lab compare reefer</c>: what each controller saves against PI, beside the bound and Sørensen's table D.1.</summary>
internal static class ReeferStudyCommand
{
    private const int UsualDays = 21;

    private static readonly Option<string[]> Scenarios = new("--scenario")
    {
        Description = "Only this scenario (paper, frozen-20, bananas-30) or cargo (frozen, bananas, meat). May be repeated.",
        HelpName = "NAME",
    };

    private static readonly Option<string[]> Controllers = new("--controller")
    {
        Description = $"Only this one of {ControllerNames.All}, beside pi. May be repeated.",
        HelpName = "NAME",
    };

    private static readonly NumberOption<int> Days = new("--days", "N", 1, 60, $"The length of each voyage. The default is {UsualDays}.");

    private static readonly Option<bool> SensorBias =
        new("--sensor-bias") { Description = "Let each sensor be off within its tolerance, as well as noisy." };

    private static readonly Option<string> Plot =
        new("--plot") { Description = "Draw the middle day of the first scenario.", HelpName = "FILE.png" };

    public static Command Create()
    {
        var command = new Command("reefer", "Measure what each controller saves against PI, beside the least that is possible.")
        {
            Scenarios, Controllers, Days, MeasuredWeather.Paths, MeasuredWeather.StartDay, SharedOptions.Profile, SharedOptions.Seed,
            SensorBias, Plot, Terminal.JsonOption,
        };
        command.SetAction((parsed, stop) => Task.Run(() => Run(parsed, new Terminal(parsed), stop), stop));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal, CancellationToken stop)
    {
        var (duration, seed) = (TimeSpan.FromDays(Days.From(parsed) ?? UsualDays), SharedOptions.SeedFrom(parsed));
        var model = SharedOptions.ProfileFrom(parsed);
        var all = StudyCase.All(model, seed, parsed.GetValue(SensorBias), MeasuredWeather.From(parsed, terminal));
        var cases = Chosen(all, parsed.GetValue(Scenarios));
        var kinds = parsed.GetValue(Controllers) is [_, ..] names
            ? names.Select(ControllerNames.Parse).Append(ControllerKind.Pi).Distinct().Order().ToArray()
            : [.. ControllerNames.ModelBased];

        List<StudyRow> rows = [];
        if (parsed.GetValue(Plot) is not { } picture)
        {
            rows = Compare(cases, model, kinds, duration, terminal, stop);
        }
        else
        {
            Picture.Write(picture, () =>
            {
                rows = Compare(cases, model, kinds, duration, terminal, stop);
                return DayPicture.Png(rows.FindAll(row => row.Case == cases[0]), Referee.MiddleDay(duration));
            });
        }

        var result = new { duration.Days, Seed = seed, SensorBias = parsed.GetValue(SensorBias), Rows = rows.Select(StudyTable.Json) };
        terminal.Result(result, text => StudyTable.Write(text, rows, duration.Days));
    }

    private static List<StudyCase> Chosen(List<StudyCase> cases, string[]? names)
    {
        if (cases.CountBy(studied => studied.Name).FirstOrDefault(count => count.Value > 1).Key is { } twice)
        {
            throw new BadInputException($"Two scenarios would be called {twice}. Rename the weather file that it is named after.");
        }

        return [.. ScenarioChoice.From(cases, names, studied => studied.Name, studied => studied.Family)];
    }

    private static List<StudyRow> Compare(
        List<StudyCase> cases, UnitProfile model, ControllerKind[] kinds, TimeSpan duration, Terminal terminal, CancellationToken stop)
    {
        var maps = cases.DistinctBy(studied => studied.Family)
            .ToDictionary(studied => studied.Family, studied => new UnitMap(studied.Plant, model));
        var (rows, done) = (new List<StudyRow>[cases.Count], 0);
        Parallel.ForEach(
            Partitioner.Create(cases.Index(), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { CancellationToken = stop, MaxDegreeOfParallelism = Environment.ProcessorCount },
            each =>
            {
                rows[each.Index] = new Comparison(each.Item, model, maps[each.Item.Family], duration, stop).Rows(kinds);
                terminal.Notes.WriteLine($"Done with {each.Item.Name}, {Interlocked.Increment(ref done)} of {cases.Count}.");
            });
        return [.. rows.SelectMany(ofCase => ofCase)];
    }
}
