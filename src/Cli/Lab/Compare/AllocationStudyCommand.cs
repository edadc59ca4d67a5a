using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Control;
using Reefer.Control.Allocation.Study;
using Reefer.Telemetry;

namespace Reefer.Cli.Lab.Compare;

/// <summary><c>reefer lab compare allocation</c>: what the maps save over the fixed rules, beside table 5 of the QUIET report.</summary>
internal static class AllocationStudyCommand
{
    private static readonly string Names = string.Join(", ", AllocationCase.All.Select(studied => studied.Name));

    private static readonly Option<string[]> Scenarios =
        new("--scenario") { Description = $"Only this one of {Names}. May be repeated.", HelpName = "NAME" };

    private static readonly Option<string> Controller =
        new("--controller") { Description = "What asks for the cooling: pi (the default), pulsed, mpc-fans-on or mpc.", HelpName = "NAME" };

    private static readonly NumberOption<double> Days =
        new("--days", "N", 0.1, 30, $"The length of each voyage. The default is {AllocationCase.UsualDays}.");

    private static readonly NumberOption<int> Units =
        new("--units", "N", 1, 20, $"How many units, each with its own tolerances, sail it. The default is {AllocationCase.UsualUnits}.");

    public static Command Create()
    {
        var command = new Command("allocation", "Measure what maps and gain schedules save against the inner loops' fixed rules.")
        {
            Scenarios, Controller, Days, Units, SharedOptions.Profile, SharedOptions.Seed, Terminal.JsonOption,
        };
        command.SetAction((parsed, stop) => Task.Run(() => Run(parsed, new Terminal(parsed), stop), stop));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal, CancellationToken stop)
    {
        var (days, units) = (Days.From(parsed) ?? AllocationCase.UsualDays, Units.From(parsed) ?? AllocationCase.UsualUnits);
        var (type, seed, outer) = (SharedOptions.ProfileFrom(parsed), SharedOptions.SeedFrom(parsed), parsed.GetValue(Controller) ?? "pi");
        var kind = ControllerNames.Parse(outer);
        if (!ControllerNames.ModelBased.Contains(kind))
        {
            throw new BadInputException($"{Quoted.Text(outer)} has inner loops of its own, which use no maps.");
        }

        var cases = ScenarioChoice.From(AllocationCase.All, parsed.GetValue(Scenarios), studied => studied.Name);
        long[] seeds = [.. Enumerable.Range(0, units).Select(unit => unchecked(seed + unit))];
        var done = 0;
        List<AllocationRow> rows = [.. cases.AsParallel().AsOrdered().WithCancellation(stop).SelectMany(studied =>
        {
            var ofCase = new AllocationStudy(type, studied, TimeSpan.FromDays(days), seeds, stop).Rows(kind);
            terminal.Notes.WriteLine($"Done with {studied.Name}, {Interlocked.Increment(ref done)} of {cases.Count}.");
            return ofCase;
        })];
        var result = new { OuterController = ControllerNames.Of(kind), Days = days, Units = units, Seed = seed, Rows = rows };
        terminal.Result(result, text =>
        {
            foreach (var studied in cases)
            {
                var loaded = studied.WarmK > 0 ? $", loaded {studied.WarmK} K too warm" : "";
                Describe(
                    text,
                    $"{studied.Name}: {studied.Cargo} at {studied.Load.SetpointC} °C{loaded}, {studied.AmbientC} °C outside",
                    rows.FindAll(row => row.Scenario == studied.Name));
            }

            text.WriteLine($"""
                Simulated under {result.OuterController}; days: {days}; units: {units}.
                Saved is against the fixed rules at the same mean temperature of the cargo, with its standard error over the units.
                The report's table 5 has no fixed rules, and gives energy against its combined cost. Pallet is the warmest, and Life the
                shelf life that it used. Air is the loop's error, and Fresh the share of the vent's setting that the fans drew in.
                """);
        });
    }

    private static void Describe(TextWriter text, string title, List<AllocationRow> rows)
    {
        static string Signed(double? pct) => pct is { } known ? $"{Math.Round(known, 1) + 0:+0.0;-0.0;0.0}" : "";
        TextTable.Write(
            text,
            title,
            ["", "kWh", "Saved, %", "To combined, %", "Cargo, °C", "Pallet, °C", "Life, d", "Air, K", "Fresh, %", "Starts"],
            rows.Select(row => (object?[])
            [
                row.Controller, $"{row.EnergyKwh:F1}",
                $"{Math.Round(row.SavedPct, 1) + 0:F1}" + (row.SavedErrorPct is { } error ? $" ± {error:F1}" : ""),
                Signed(row.AgainstCombinedPct) + (row.PaperAgainstCombinedPct is { } paper ? $" (report {Signed(paper)})" : ""),
                $"{row.CargoMeanC:F2}", $"{row.WarmestPalletC:F2}", $"{row.ShelfLifeUsedDays:F2}", $"{row.AirErrorK:F2}",
                $"{row.FreshAirPct:F0}", $"{row.CompressorStarts:F0}",
            ]));
    }
}
