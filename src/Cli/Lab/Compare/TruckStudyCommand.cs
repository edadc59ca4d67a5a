using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Control;
using Reefer.Control.Trucks;
using Reefer.Control.Trucks.Study;
using Reefer.Models.Trucks;
using Reefer.Telemetry.Messages;

namespace Reefer.Cli.Lab.Compare;

/// <summary><c>reefer lab compare truck</c>: five controllers, beside Huang's tables 3 to 5, and on a delivery round.</summary>
internal static class TruckStudyCommand
{
    private const int UsualUnits = 8;

    private static readonly Option<string[]> Scenarios = new("--scenario")
    {
        Description = "Only this scenario: paper, door, load-200 to load-800, or delivery. May be repeated.",
        HelpName = "NAME",
    };

    private static readonly Option<string[]> Controllers = new("--controller")
    {
        Description = $"Only this one of {string.Join(", ", TruckControllers.All.Skip(1))}, beside on-off. May be repeated.",
        HelpName = "NAME",
    };

    private static readonly NumberOption<int> Units =
        new("--units", "N", 1, 100, $"How many units, each with tolerances and sensor bias of its own. The default is {UsualUnits}.");

    private static readonly Option<string> Tuning =
        new("--tuning") { Description = "A tuning, as the shore would send it, for all but on-off.", HelpName = "FILE" };

    public static Command Create()
    {
        var command = new Command("truck", "Measure what each of a truck unit's controllers saves against on/off.")
        {
            Scenarios, Controllers, Units, Tuning, SharedOptions.Seed, Terminal.JsonOption,
        };
        command.SetAction((parsed, stop) => Task.Run(() => Run(parsed, new Terminal(parsed), stop), stop));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal, CancellationToken stop)
    {
        var (units, seed) = (Units.From(parsed) ?? UsualUnits, SharedOptions.SeedFrom(parsed));
        var cases = ScenarioChoice.From(TruckCase.All, parsed.GetValue(Scenarios), studied => studied.Name);
        var controllers = parsed.GetValue(Controllers) is [_, ..] names
            ? [.. names.Select(name => UnitControllers.Choose(TruckProfile.BuiltIn, name))]
            : TruckControllers.All;
        var tuning = parsed.GetValue(Tuning) is { } path ? TuningFile.Load(path, TruckProfile.BuiltIn) : ControlTuning.BuiltIn;
        var (rows, progress) = (new List<TruckRow>(), new Progress(terminal.Notes, TimeProvider.System));
        foreach (var (done, studied) in cases.Index())
        {
            if (progress.IsDue)
            {
                progress.Show($"Scenario {done + 1} of {cases.Count}: {studied.Name}.");
            }

            rows.AddRange(TruckRow.Compare(studied, controllers, units, seed, tuning, stop));
        }

        terminal.Result(new { Units = units, Seed = seed, Rows = rows }, text => Write(text, rows, units));
    }

    private static string Title(TruckRow row) => row.Scenario switch
    {
        "paper" => "Table 5: 20 minutes under a load that varies from 200 to 800 W",
        "door" => "Table 3: 20 minutes at 650 W, with 150 W more from a door for 200 s",
        "delivery" => "A delivery round: 6 hours at 3 °C, with ten door openings of 2 minutes",
        _ => "Table 4: 20 minutes at a fixed load, in W",
    };

    // Adding 0 takes the sign off a negative zero.
    private static string Kelvins(double errorK) => $"{Math.Round(errorK, 2) + 0:F2}";

    private static void Write(TextWriter text, List<TruckRow> rows, int units)
    {
        string[] head =
        [
            "Scenario", "Controller", "kWh", "Paper", "Saved, %", "Paper", "Starts", "Pull-down, s", "Mean, K", "RMS, K", "Most, K",
            "End, K",
        ];
        foreach (var table in rows.GroupBy(Title))
        {
            TextTable.Write(text, table.Key, head, table.Select(row => new object?[]
            {
                row.Scenario, row.Controller, $"{row.EnergyKwh:F4}", $"{row.PaperEnergyKwh:F4}", $"{row.SavingPct:F1}",
                $"{row.PaperSavingPct:F1}", $"{row.CompressorStarts:F1}", $"{row.PullDownS:F0}", Kelvins(row.MeanErrorK),
                Kelvins(row.RmsErrorK), Kelvins(row.WarmestErrorK), Kelvins(row.EndErrorK),
            }));
        }

        text.WriteLine($"""
            Means over {units} simulated {(units == 1 ? "unit" : "units")}, beside Huang et al. Savings are against on-off.
            The pull-down ends 1 K above the set point, and the air's errors count from then.
            Air that ends warmer has been spared some cooling: in table 5, a kelvin is 4 % of it.
            """);
    }
}
