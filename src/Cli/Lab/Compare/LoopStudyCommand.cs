using System.CommandLine;
using System.Text.Json;
using Reefer.Cli.Shell;
using Reefer.Control.ModelFree.Study;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;

namespace Reefer.Cli.Lab.Compare;

/// <summary><c>reefer lab compare loops</c>: Yu's eight indices for the model-free loops, against two PID controllers.</summary>
internal static class LoopStudyCommand
{
    private const int UsualBudget = 1000;

    private static readonly string[] Titles =
        ["IAE air", "IAE superheat", "ITAE air", "ITAE step 1", "ITAE step 2", "ITAE step 3", "Valve", "Speed", "Mean"];

    private static readonly NumberOption<int> Budget =
        new("--budget", "N", 1, 20_000, $"How many sets of parameters the search tries for each controller. The default is {UsualBudget}.");

    public static Command Create()
    {
        var command = new Command("loops", "Hold the model-free inner loops against a textbook PID, and one tuned with the same effort.")
        {
            Budget, SharedOptions.Profile, SharedOptions.Seed, Terminal.JsonOption,
        };
        command.SetAction((parsed, stop) => Task.Run(() => Run(parsed, new Terminal(parsed), stop), stop));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal, CancellationToken stop)
    {
        var (budget, seed, type) = (Budget.From(parsed) ?? UsualBudget, SharedOptions.SeedFrom(parsed), SharedOptions.ProfileFrom(parsed));
        terminal.Notes.WriteLine($"Tuning three controllers, with {budget} trials each.");
        var study = LoopStudy.Run(type, budget, seed, stop);
        var tuning = new ControlTuning { Loops = study.Tuning };
        terminal.Result(
            new { Budget = budget, Seed = seed, study.Rows, Tuning = tuning },
            text =>
            {
                Table(text, "Against the textbook PID, which is 1. Less is better.", study.Rows.SelectMany(AgainstTextbook));
                Table(
                    text,
                    "Against the PID that was tuned with the same effort, which is 1.",
                    study.Rows.Where(row => row.CombinedIndexWithoutAdaptation is not null)
                        .Select(row => Cells(row.Scenario, row.Controller, row.IndicesAgainstTunedPid)));
                TextTable.Write(
                    text,
                    "Mean absolute errors, and the mean index with the estimator switched off",
                    ["Scenario", "Controller", "Supply air, K", "Superheat, K", "Without adaptation"],
                    study.Rows.Select(row => new object?[]
                    {
                        row.Scenario, row.Controller, $"{row.SupplyErrorK:F3}", $"{row.SuperheatErrorK:F3}",
                        $"{row.CombinedIndexWithoutAdaptation:F2}",
                    }));
                text.WriteLine($"The tuning that was found, for the shore to send:\n{JsonSerializer.Serialize(tuning, Json.Options)}");
            });
    }

    private static IEnumerable<object[]> AgainstTextbook(LoopRow row) =>
    [
        .. row.Controller == LoopStudy.Textbook ? Array.Empty<object[]>() : [Cells(row.Scenario, row.Controller, row.Indices)],
        .. row.PaperIndices is { } paper ? [Cells("", "  in Yu's paper", paper)] : Array.Empty<object[]>(),
    ];

    private static object[] Cells(string scenario, string controller, LoopIndices indices) =>
        [scenario, controller, .. indices.All().Append(indices.All().Average()).Select(index => $"{index:F2}")];

    private static void Table(TextWriter text, string title, IEnumerable<object[]> rows) =>
        TextTable.Write(text, title, ["Scenario", "Controller", .. Titles], rows);
}
