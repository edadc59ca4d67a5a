using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Reefer.Cli.Shell;
using Reefer.Control.Zones;
using Reefer.Control.Zones.Study;
using Reefer.Telemetry;

namespace Reefer.Cli.Lab.Compare;

/// <summary><c>reefer lab compare zones</c>: the reconfigurable MPC beside a switched one, and beside Zhou et al.'s table II.</summary>
internal static class ZonesStudyCommand
{
    // One design of the switched MPC for more zones than this takes minutes, and there is one for each set of them.
    private const int MostTimedSwitched = 8;

    private static readonly (int Zones, double ReconfigurableMb, double SwitchedMb)[] TableTwo =
        [(2, 0.023, 0.092), (8, 0.13, 33.3), (50, 3.4, 3.8e15)];

    public static Command Create()
    {
        var command = new Command("zones", "Set a multi-temperature unit's reconfigurable MPC beside a switched MPC.")
        {
            SharedOptions.Seed, Terminal.JsonOption,
        };
        command.SetAction((parsed, stop) =>
            Task.Run(() => Run(SharedOptions.SeedFrom(parsed), new Terminal(parsed), TimeProvider.System, stop), stop));
        return command;
    }

    private static void Run(long seed, Terminal terminal, TimeProvider clock, CancellationToken stop)
    {
        List<Tracking> tracking = [.. new[] { ZonesCase.Paper, ZonesCase.Trailer }.SelectMany(studied => Track(studied, seed, stop))];
        terminal.Notes.WriteLine("Done with the tracking. Timing 2, 8 and 50 zones.");
        var started = clock.GetTimestamp();
        List<Size> sizes =
        [
            .. from paper in TableTwo
               from controller in ZonesControl.Names
               let isMaster = controller == ZonesControl.Reconfigurable
               select new Size(
                   paper.Zones,
                   controller,
                   new ZonesControl(ZonesCase.Building(paper.Zones, 0).Profile, controller).Numbers,
                   isMaster ? paper.ReconfigurableMb : paper.SwitchedMb,
                   isMaster || paper.Zones <= MostTimedSwitched
                       ? ZonesScale.Measure(paper.Zones, controller, seed, () => clock.GetElapsedTime(started).TotalSeconds, stop)
                       : null),
        ];
        terminal.Result(new { Seed = seed, Rows = tracking.Select(row => Node(row, sizes)) }, text => Write(text, tracking, sizes));
    }

    private static IEnumerable<Tracking> Track(ZonesCase studied, long seed, CancellationToken stop)
    {
        var runs = ZonesControl.Names.ToDictionary(name => name, name => new ZonesRun(studied, name, seed).ToEnd(stop));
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
            ["Zones", "Controller", "Stored, MB", "Paper, MB", "Heap, MB", "Usual step, ms", "Slowest step, ms"],
            sizes.Select(size => new object?[]
            {
                size.Zones, size.Controller, Mb(size.StoredMb), Mb(size.PaperMb), $"{size.Running?.HeapMb:F2}",
                $"{size.Running?.UsualStepMs:F1}", $"{size.Running?.SlowestStepMs:F0}",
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

    private sealed record Size(int Zones, string Controller, double Numbers, double PaperMb, ZonesScale? Running)
    {
        public double StoredMb => Numbers * sizeof(double) / ZonesScale.BytesPerMb;
    }
}
