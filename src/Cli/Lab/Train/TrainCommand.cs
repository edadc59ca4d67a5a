using System.CommandLine;
using Reefer.Cli.Lab.Evaluate;
using Reefer.Cli.Lab.Fleets;
using Reefer.Cli.Shell;
using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Ranking;
using Reefer.Models.Faults;
using Reefer.Telemetry;

namespace Reefer.Cli.Lab.Train;

/// <summary><c>reefer lab train</c>: makes the model that ranks causes. It learns from drawn units alone, and takes no files.</summary>
internal static class TrainCommand
{
    private const int Kinds = (int)Fault.Unknown, UsualUnits = 12 * DrawnUnit.Round, MostUnits = 20_000;

    private static readonly Option<string> Out =
        new("--out") { Description = "Where to write the model.", HelpName = "FILE.json", Required = true };

    private static readonly NumberOption<int> Units = new(
        "--units", "N", Kinds, MostUnits, $"Faulty units to learn from. A third as many more calibrate it. The default is {UsualUnits}.");

    public static Command Create()
    {
        var command = new Command("train", "Train the model that ranks causes, on widely drawn simulated units.")
        {
            Out, Units, FleetOptions.Cache, FleetOptions.Threads, Terminal.JsonOption,
        };
        command.SetAction((parsed, stop) => Task.Run(() => Run(parsed, new Terminal(parsed), stop), stop));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal, CancellationToken stop)
    {
        var (path, units, cache) = (parsed.GetRequiredValue(Out), Units.From(parsed) ?? UsualUnits, FleetOptions.CacheFrom(parsed));
        List<Example> Gather(Cohort cohort, int count, string what)
        {
            List<Example> Of(int index) => Example.Of(DrawnUnit.Faulty(cohort, index), cache, stop);
            List<Example> examples = [.. FleetOptions.Map(parsed, what, [.. Enumerable.Range(0, count)], Of, stop).SelectMany(all => all)];
            return examples.Count > 0 ? examples : throw new BadInputException($"None of the {what} showed its fault. Raise --units.");
        }

        Result? result = null;
        OutputFile.Write(Out.Name, path, file =>
        {
            var training = Gather(Cohort.Training, units, "training units");
            var calibration = Gather(Cohort.Calibration, units / 3, "calibration units");
            var causes = FleetOptions.Map(parsed, "faults", Enum.GetValues<Fault>()[..Kinds], fault => Boosting.Fit(fault, training), stop);
            var trees = new CauseModel(CauseModel.CurrentVersion, Symptoms.Names, new Blend(1, 0), causes);
            var calibrator = new Calibrator(new TreeRanker(trees), calibration);
            var blend = calibrator.Fit();
            file.Write((trees with { Blend = blend }).ToJson());
            RankerScore[] scores =
                [calibrator.Score("signatures", new(0, 1)), calibrator.Score("trees", trees.Blend), calibrator.Score("both", blend)];
            result = new Result(path, units, training.Count, units / 3, calibration.Count, blend, scores);
        });
        terminal.Result(result!, text => Describe(result!, text));
    }

    private static void Describe(Result result, TextWriter text)
    {
        text.WriteLine($"""
            Wrote {result.Model}: trees from {result.TrainingExamples} examples of {result.TrainingUnits} units.
            The trees count to the power {result.Blend.Trees}, and the signatures to the power {result.Blend.Signatures}.

            """);
        TextTable.Write(
            text,
            $"On the {result.CalibrationExamples} examples of {result.CalibrationUnits} other units, which set only those powers",
            ["Ranker", "Right cause first", "Log loss"],
            result.Rankers.Select(score => (object?[])[score.Ranker, $"{100 * score.ShareFirst:F1} %", $"{score.LogLoss:F3}"]));
        ReliabilityText.Write(
            text, "Confidence in the first cause", result.Rankers.Select(score => (score.Ranker, (Reliability?)score.Reliability)));
        text.WriteLine("To score it unit by unit, pass it to reefer lab evaluate as --model.");
    }

    private sealed record Result(
        string Model, int TrainingUnits, int TrainingExamples, int CalibrationUnits, int CalibrationExamples, Blend Blend,
        IReadOnlyList<RankerScore> Rankers);
}
