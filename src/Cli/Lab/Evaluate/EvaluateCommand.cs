using System.CommandLine;
using Reefer.Cli.Lab.Fleets;
using Reefer.Cli.Shell;
using Reefer.Control;
using Reefer.Diagnostics;
using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Ranking;
using Reefer.Edge.Configuration;
using Reefer.Telemetry;

namespace Reefer.Cli.Lab.Evaluate;

/// <summary><c>reefer lab evaluate</c>: the diagnosis, a control chart and the fixed alarm on units whose truth is known.</summary>
internal static class EvaluateCommand
{
    private const int UsualHealthy = 20, MostModelKb = 8192;

    private static readonly Argument<string> Folder = new("FOLDER")
    {
        Description = "Files of samples and a truth.csv. Without it, units are drawn and simulated.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<bool> HeldOut =
        new("--held-out") { Description = "Draw from the units that are kept for published figures, not those for development." };

    private static readonly NumberOption<int> Healthy = new(
        "--healthy", "N", 0, DrawnUnit.MostUnits, $"Healthy units, of {DrawnUnit.HealthyDays} days. The default is {UsualHealthy}.");

    private static readonly NumberOption<int> Faulty = new(
        "--faulty", "N", 0, DrawnUnit.MostUnits, $"Units with one fault. The default, {DrawnUnit.Round}, holds each at every size.");

    private static readonly NumberOption<int> Twofold =
        new("--twofold", "N", 0, DrawnUnit.MostUnits, "Units with two moderate faults. The default is none.");

    private static readonly NumberOption<int> Growing =
        new("--growing", "N", 0, DrawnUnit.MostUnits, "Units whose fault keeps growing, for the days to failure. The default is none.");

    private static readonly Option<string> Model =
        new("--model") { Description = "Rank causes by a model from lab train, not by the built-in one.", HelpName = "FILE" };

    private static readonly Option<string[]> Controllers =
        new("--controller") { Description = "Of the drawn units, only those under it. May be repeated.", HelpName = "NAME" };

    private static readonly Option<string> Baseline =
        new("--baseline") { Description = "With FOLDER: healthy running, as for diagnose. It is not scored itself.", HelpName = "FILE" };

    private static readonly NumberOption<int> Every = new("--every", "N", 1, 100_000, "With FOLDER: use only every Nth row.");

    private static readonly Option<bool> FollowsUp =
        new("--follow-up") { Description = "Also give each unit that gets CHECK its sisters, and the self-test that it asks for." };

    private static readonly Option<bool> List = new("--list") { Description = "Also list each unit that was got wrong." };

    public static Command Create()
    {
        var command = new Command("evaluate", "Score the diagnosis and the inspection, beside a control chart and the fixed alarm.")
        {
            Folder, HeldOut, Healthy, Faulty, Twofold, Growing, Controllers, FleetOptions.Cache, Baseline, Every, SharedOptions.Profile,
        };
        ReadOptionsBinding.AddTo(command);
        command.Add(Model);
        command.Add(FleetOptions.Threads);
        command.Add(FollowsUp);
        command.Add(List);
        command.Add(Terminal.JsonOption);
        command.SetAction((parsed, stop) => Task.Run(() => Run(parsed, new Terminal(parsed), stop), stop));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal, CancellationToken stop)
    {
        var folder = parsed.GetValue(Folder);
        Option[] forDrawn = [HeldOut, Healthy, Faulty, Twofold, Growing, Controllers, FleetOptions.Cache, FollowsUp];
        Option[] forBoth = [Model, FleetOptions.Threads, List, Terminal.JsonOption];
        var misplaced = folder is null ? parsed.CommandResult.Command.Options.Except(forDrawn).Except(forBoth) : forDrawn;
        if (misplaced.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } stray)
        {
            throw new BadInputException($"{stray.Name} applies only {(folder is null ? "with" : "without")} a FOLDER. Leave it out.");
        }

        var (ranker, cache) = (RankerFrom(parsed), FleetOptions.CacheFrom(parsed));
        var trial = new Trial(ranker) { FollowsUp = parsed.GetValue(FollowsUp) };
        var subjects = folder is not null ? Read(parsed, folder, trial, terminal, stop) :
        [
            .. Draw(parsed, Faulty.From(parsed) ?? DrawnUnit.Round, DrawnUnit.Faulty)
                .Concat(Draw(parsed, Twofold.From(parsed) ?? 0, DrawnUnit.Twofold))
                .Concat(Draw(parsed, Healthy.From(parsed) ?? UsualHealthy, DrawnUnit.Healthy))
                .Select(unit => Subject.Of(unit, cache)),
        ];
        var growing = Draw(parsed, Growing.From(parsed) ?? 0, DrawnUnit.Growing).ToList();
        if (subjects.Count + growing.Count == 0)
        {
            throw new BadInputException("That leaves no unit to score.");
        }

        Foresight Foresee(DrawnUnit unit) => Foresight.Of(Subject.Of(unit, cache), cache.Of(unit), new(unit.Profile, ranker), stop);
        var card = Scorecard.Of(FleetOptions.Map(parsed, "units", subjects, subject => trial.Run(subject, stop), stop)) with
        {
            Prognosis = growing.Count == 0 ? null : PrognosisScore.Of(FleetOptions.Map(parsed, "growing faults", growing, Foresee, stop)),
        };
        terminal.Result(card, text => ScorecardText.Write(text, card, parsed.GetValue(List)));
    }

    private static ICauseRanker RankerFrom(ParseResult parsed) => parsed.GetValue(Model) is { } path
        ? new TreeRanker(CauseModel.Parse(JsonFile.ReadObject(path, "cause model", MostModelKb), path))
        : Diagnosis.DefaultRanker;

    private static IEnumerable<DrawnUnit> Draw(ParseResult parsed, int count, Func<Cohort, int, DrawnUnit> draw)
    {
        var cohort = parsed.GetValue(HeldOut) ? Cohort.Test : Cohort.Development;
        var controllers = (parsed.GetValue(Controllers) ?? []).Select(ControllerNames.Parse).ToList();
        return Enumerable.Range(0, count).Select(index => draw(cohort, index))
            .Where(unit => controllers.Count == 0 || controllers.Contains(ControllerNames.Parse(unit.Controller)));
    }

    private static List<Subject> Read(ParseResult parsed, string folder, Trial trial, Terminal terminal, CancellationToken stop)
    {
        var profile = SharedOptions.ProfileFrom(parsed);
        var files = new LabelledFolder(profile, ReadOptionsBinding.From(parsed), Every.From(parsed) ?? 1, terminal.Notes.WriteLine);
        var subjects = files.Read(folder);
        if (parsed.GetValue(Baseline) is { } baseline)
        {
            trial.Teach(profile, files.Samples(baseline), stop);
            subjects.RemoveAll(subject => Path.GetFullPath(Path.Combine(folder, subject.Truth.Unit)) == Path.GetFullPath(baseline));
        }

        return subjects;
    }
}
