using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Reefer.Cli.Shell;
using Reefer.Control.Zones;
using Reefer.Control.Zones.Study;
using Reefer.Models.Zones;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;

namespace Reefer.Cli.Lab.Compare;

/// <summary><c>reefer lab compare zones</c>: the reconfigurable MPC beside a switched one, and beside Zhou et al.'s table II.</summary>
internal static class ZonesStudyCommand
{
    // One design of the switched MPC for more zones than this takes minutes, and there is one for each set of them.
    private const int MostTimedSwitched = 8;

    // The numbers are its system matrices and design parameters together.
    private static readonly (int Zones, string Controller, double Numbers, double Mb)[] TableTwo =
    [
        (2, ZonesControl.Reconfigurable, 880 + 613, 0.023), (2, ZonesControl.Switched, 3.5e3 + 2.5e3, 0.092),
        (8, ZonesControl.Reconfigurable, 4.9e3 + 3.6e3, 0.13), (8, ZonesControl.Switched, 1.25e6 + 9.25e5, 33.3),
        (50, ZonesControl.Reconfigurable, 1.24e5 + 9.5e4, 3.4), (50, ZonesControl.Switched, 1.4e20 + 1.1e20, 3.8e15),
    ];

    private static readonly ZonesCase[] Cases = [ZonesCase.Paper, ZonesCase.Trailer];

    private static readonly Option<string[]> Scenarios =
        new("--scenario") { Description = "Only this scenario: paper or trailer. May be repeated.", HelpName = "NAME" };

    private static readonly Option<string> Tuning =
        new("--tuning") { Description = "A tuning, as the shore would send it, for both controllers in the scenarios.", HelpName = "FILE" };

    private static readonly NumberOption<int> MostTimed =
        new("--timed-zones", "N", 0, 50, "Measure heap and time only for units of up to so many zones. The default is 50.");

    public static Command Create()
    {
        var command = new Command("zones", "Set a multi-temperature unit's reconfigurable MPC beside a switched MPC.")
        {
            Scenarios, Tuning, MostTimed, SharedOptions.Seed, Terminal.JsonOption,
        };
        command.SetAction((parsed, stop) => Task.Run(() => Run(parsed, new Terminal(parsed), TimeProvider.System, stop), stop));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal, TimeProvider clock, CancellationToken stop)
    {
        var (seed, mostTimed) = (SharedOptions.SeedFrom(parsed), MostTimed.From(parsed) ?? int.MaxValue);
        var cases = ScenarioChoice.From(Cases, parsed.GetValue(Scenarios), studied => studied.Name);
        var tuning = parsed.GetValue(Tuning) is { } path ? TuningFile.Load(path, ZonesProfile.Trailer) : ControlTuning.BuiltIn;
        List<Tracking> tracking = [.. cases.SelectMany(studied => Track(studied, tuning, seed, stop))];
        var started = clock.GetTimestamp();
        List<Size> sizes =
        [
            .. TableTwo.Select(paper => new Size(
                paper.Zones,
                paper.Controller,
                new ZonesControl(ZonesCase.Building(paper.Zones, 0).Profile, paper.Controller).Numbers,
                paper.Numbers,
                paper.Mb,
                paper.Zones <= mostTimed && (paper.Controller == ZonesControl.Reconfigurable || paper.Zones <= MostTimedSwitched)
                    ? ZonesScale.Measure(paper.Zones, paper.Controller, seed, () => clock.GetElapsedTime(started).TotalSeconds, stop)
                    : null)),
        ];
        terminal.Result(new { Seed = seed, Rows = tracking.Select(row => Node(row, sizes)) }, text => Write(text, tracking, sizes));
    }

    private static IEnumerable<Tracking> Track(ZonesCase studied, ControlTuning tuning, long seed, CancellationToken stop)
    {
        var runs = ZonesControl.Names.ToDictionary(
            name => name, name => new ZonesRun(studied, name, seed) { Controller = { Tuning = tuning } }.ToEnd(stop));
        var switched = runs[ZonesControl.Switched];
        return ZonesControl.Names.Select(name => (Name: name, Run: runs[name])).Select(one => new Tracking(
            one.Name,
            studied.Name,
            one.Run.ErrorK,
            100 * ((one.Run.ErrorK / switched.ErrorK) - 1),
            one.Run.HeldErrorK,
            100 * ((one.Run.HeldErrorK / switched.HeldErrorK) - 1),
            one.Run.EnergyKwh,
            one.Run.HottestDischargeC,
            one.Run.Law.Plans.Unsolved));
    }

    private static JsonObject Node(Tracking row, List<Size> sizes)
    {
        var node = JsonSerializer.SerializeToNode(row, Json.Options)!.AsObject();
        foreach (var size in sizes.Where(size => size.Controller == row.Controller && row.Scenario == ZonesCase.Paper.Name))
        {
            node[$"memory_{size.Zones}_zones_mb"] = size.StoredMb;
            node[$"paper_memory_{size.Zones}_zones_mb"] = size.PaperMb;
            node[$"numbers_{size.Zones}_zones"] = size.Numbers;
            node[$"paper_numbers_{size.Zones}_zones"] = size.PaperNumbers;
            node[$"heap_{size.Zones}_zones_mb"] = size.Running?.HeapMb;
            node[$"step_{size.Zones}_zones_ms"] = size.Running?.UsualStepMs;
            node[$"slowest_step_{size.Zones}_zones_ms"] = size.Running?.SlowestStepMs;
        }

        return node;
    }

    private static void Write(TextWriter text, List<Tracking> tracking, List<Size> sizes)
    {
        static string Beside(double errorK, double pct, Tracking row) =>
            row.Controller == ZonesControl.Switched ? $"{errorK:F4}" : $"{errorK:F4} ({Math.Round(pct, 2) + 0.0:+0.00;-0.00} %)";
        static string Mb(double mb) => mb < 1e6 ? $"{mb:G3}" : $"{mb:0.0e0}";
        static string Count(double numbers) => numbers < 1e7 ? $"{numbers:F0}" : $"{numbers:0.0e0}";

        TextTable.Write(
            text,
            "240 simulated minutes, in which zone 2 is switched every hour. The paper finds the two controllers' difference negligible.",
            ["Scenario", "Controller", "Error, K rms", "Once settled, K rms", "Energy, kWh", "Hottest discharge, °C"],
            tracking.Select(row => new object?[]
            {
                row.Scenario, row.Controller, Beside(row.ErrorK, row.ErrorAboveSwitchedPct, row),
                Beside(row.SettledErrorK, row.SettledErrorAboveSwitchedPct, row), $"{row.EnergyKwh:F2}", $"{row.DischargeMaxC:F1}",
            }));
        TextTable.Write(
            text,
            "Stored is what the quadratic program is built from, as in the paper's table II. The heap holds program and solver too.",
            ["Zones", "Controller", "Stored numbers", "Paper", "Stored, MB", "Paper, MB", "Heap, MB", "Usual step, ms", "Slowest step, ms"],
            sizes.Select(size => new object?[]
            {
                size.Zones, size.Controller, Count(size.Numbers), Count(size.PaperNumbers), Mb(size.StoredMb), Mb(size.PaperMb),
                $"{size.Running?.HeapMb:F2}", $"{size.Running?.UsualStepMs:F1}", $"{size.Running?.SlowestStepMs:F0}",
            }));
        text.WriteLine("The switched MPC's store is counted for every set of zones. Its heap and its slowest step are those of making");
        text.WriteLine($"the two designs that came up. It is not run beyond {MostTimedSwitched} zones. Times are by the wall clock.");
    }

    private sealed record Tracking(
        string Controller,
        string Scenario,
        double ErrorK,
        double ErrorAboveSwitchedPct,
        double SettledErrorK,
        double SettledErrorAboveSwitchedPct,
        double EnergyKwh,
        double DischargeMaxC,
        int UnsolvedSteps);

    private sealed record Size(int Zones, string Controller, double Numbers, double PaperNumbers, double PaperMb, ZonesScale? Running)
    {
        public double StoredMb => Numbers * sizeof(double) / ZonesScale.BytesPerMb;
    }
}
