using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Models.Linearization;
using Reefer.Models.Linearization.Reduction;
using Reefer.Telemetry;

namespace Reefer.Cli.Lab;

/// <summary><c>reefer lab reduce</c>: linear models of falling order, with their error against their speed.</summary>
internal static class ReduceCommand
{
    // Each run is short, so the quickest of several is the one that nothing disturbed.
    private const int TimedRuns = 15;

    public static Command Create()
    {
        var command = new Command("reduce", "Take the states out of the linear model one by one, and give each model's error and speed.")
        {
            PointOptions.SetpointC, PointOptions.AmbientC, SharedOptions.Profile, SharedOptions.Seed, Terminal.JsonOption,
        };
        command.SetAction(parsed => Run(parsed, TimeProvider.System));
        return command;
    }

    private static void Run(ParseResult parsed, TimeProvider clock)
    {
        var (setpointC, ambientC) = PointOptions.From(parsed);
        var full = LinearModel.Around(new Trim(SharedOptions.ProfileFrom(parsed), setpointC, ambientC).Find());
        if (!full.Scaled.IsStable)
        {
            throw new BadInputException("With its inputs held the unit is unstable here, so errors would only grow. Try another point.");
        }

        double QuickestS(Func<double[,]> run) => Enumerable.Range(0, TimedRuns).Min(_ =>
        {
            var started = clock.GetTimestamp();
            run();
            return Math.Max((double)(clock.GetTimestamp() - started), 1) / clock.TimestampFrequency;
        });

        var trial = new StepTrial(full.At, SharedOptions.SeedFrom(parsed));
        var (truth, linear, plantS) = (trial.Plant(), trial.Linear(full.Scaled)(), QuickestS(trial.Plant));
        var models = new Reducer(full, trial.InputSizes).Steps().ToList().ConvertAll(model =>
        {
            var (run, matrices) = (trial.Linear(model.Matrices), model.Matrices);
            return new
            {
                Order = model.States.Count,
                model.Removed,
                RemovedAs = model.Removed is null ? null : model.IsStatic ? "static" : "held",
                ErrorPct = 100 * StepTrial.ErrorShare(run(), truth),
                ErrorToLinearPct = 100 * StepTrial.ErrorShare(run(), linear),
                Errors = OpenLoop.OutputNames.Zip(StepTrial.Errors(run(), truth)).ToDictionary(),
                TimesAsFast = plantS / QuickestS(run),
                model.States,
                A = matrices.A.ToRowArrays(),
                B = matrices.B.ToRowArrays(),
                C = matrices.C.ToRowArrays(),
                D = matrices.D.ToRowArrays(),
            };
        });
        var result = new { PlantS = plantS, Inputs = OpenLoop.InputNames, Outputs = OpenLoop.OutputNames, Models = models };
        new Terminal(parsed).Result(result, text =>
        {
            TextTable.Write(
                text,
                $"Against the plant, which takes {1000 * plantS:F1} ms for two hours of random steps in its inputs",
                ["Order", "State taken out", "Error, %", "To the linear, %", "Supply, K", "Suction, bar", "Power, W", "Times as fast"],
                models.Select(model => (object?[])
                [
                    model.Order, model.Removed is null ? "" : $"{model.Removed}, {model.RemovedAs}", $"{model.ErrorPct:F1}",
                    $"{model.ErrorToLinearPct:F1}", $"{model.Errors["supply_c"]:F3}", $"{model.Errors["suction_bar"]:F4}",
                    $"{model.Errors["power_w"]:F1}", $"{model.TimesAsFast:F0}",
                ]));
            text.WriteLine("Errors are root mean squares; a percentage is of an output's own movement. Add --json for A, B, C and D.");
        });
    }
}
