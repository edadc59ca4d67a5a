using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Control.Allocation;
using Reefer.Telemetry.Messages.TuningSets;

namespace Reefer.Cli.Lab.Allocate;

/// <summary><c>reefer lab allocate</c>: the best settings for each demand and ambient, and what evenness costs.</summary>
internal static class AllocateCommand
{
    private static readonly NumberOption<double> Weight = new(
        "--spread-weight",
        "W_PER_K",
        0,
        AllocationGrid.MostWeightWPerK,
        "The watts worth paying for a kelvin less between supply and return air. The default is 0: the least power.");

    private static readonly string[] Speeds = ["off", "low", "high"];

    public static Command Create()
    {
        var command = new Command("allocate", "Map the most efficient compressor, fan and valve settings, for a tuning set.")
        {
            SetOptions.Setpoints, Weight, SharedOptions.Profile, SetOptions.Onto, SetOptions.Out, Terminal.JsonOption,
        };
        command.SetAction((parsed, stop) => Task.Run(() => Run(parsed, stop), stop));
        return command;
    }

    private static void Run(ParseResult parsed, CancellationToken stop)
    {
        var (profile, setpointsC) = (SharedOptions.ProfileFrom(parsed), SetOptions.SetpointsFrom(parsed));
        var weightWPerK = Weight.From(parsed) ?? 0;
        List<AllocationGrid> grids = [];
        var set = SetOptions.Make(parsed, profile, onto =>
        {
            grids.AddRange(setpointsC.Select(setpointC => new Allocator(profile, setpointC).Search(stop)));
            return onto with { Allocation = new AllocationMaps([.. grids.Select(grid => grid.Map(weightWPerK))]) };
        });
        var maps = grids.Select(grid => new
        {
            grid.SetpointC,
            Points = grid.Points.Select(point => Point.Of(point, point.Best(weightWPerK))).ToList(),
            TradeOff = grid.Curve(),
        }).ToList();
        new Terminal(parsed).Result(new { SpreadWeightWPerK = weightWPerK, Maps = maps, Tuning = set }, text =>
        {
            maps.ForEach(map => Describe(text, map.SetpointC, map.Points, map.TradeOff));
            text.WriteLine("Savings are the model's, in steady running. --json gives every point.");
            text.WriteLine(SetOptions.Whereabouts(parsed));
        });
    }

    private static void Describe(TextWriter text, double setpointC, List<Point> points, IReadOnlyList<TradeOff> curve)
    {
        const double ShownAmbientC = 25;
        TextTable.Write(
            text,
            $"At {setpointC} °C and {ShownAmbientC} °C outside ({Allocator.Demands} of {points.Count} points)",
            ["Cooling, W", "Compressor", "Evaporator fan", "Condenser fan", "Superheat, K", "Economizer", "Power, W", "Saved, %"],
            points.Where(point => point.AmbientC == ShownAmbientC).Select(point => (object?[])
            [
                point.IsMet ? $"{point.DemandW:F0}" : $"{point.CoolingW:F0} of {point.DemandW:F0}",
                $"{point.CompressorHz:F0} Hz{(point.RunningPct < 100 ? $", {point.RunningPct:F0} % on" : "")}",
                Speeds[point.EvaporatorFan] + (point.RestingFan == point.EvaporatorFan ? "" : $", {Speeds[point.RestingFan]} at rest"),
                Speeds[point.CondenserFan], $"{point.SuperheatK:F1}", point.EconomizerFeed, $"{point.PowerW:F0}", $"{point.SavedPct:F1}",
            ]));
        TextTable.Write(
            text,
            $"At {setpointC} °C: power against the spread of the air, as means over the map",
            ["--spread-weight", "Power, W", "Spread, K", "Saved, %"],
            curve.Select(one => (object?[])
                [(object?)one.WeightWPerK ?? "fixed rules", $"{one.PowerW:F0}", $"{one.SpreadK:F2}", $"{one.SavedPct:F1}"]));
    }

    /// <param name="SavedPct">Null where the map or the fixed rules fall short of the demand.</param>
    private sealed record Point(
        double DemandW,
        double AmbientC,
        bool IsMet,
        double CoolingW,
        double CompressorHz,
        double RunningPct,
        int EvaporatorFan,
        int RestingFan,
        int CondenserFan,
        double SuperheatK,
        double EconomizerFeed,
        double PowerW,
        double SpreadK,
        double? SavedPct)
    {
        public static Point Of(GridPoint at, Choice best) => new(
            at.DemandW,
            at.AmbientC,
            best.CoolingW >= at.DemandW,
            best.CoolingW,
            best.CompressorHz,
            100 * best.RunningShare,
            best.RunningFan,
            best.RunningShare < 1 ? best.Setting.EvaporatorFan : best.RunningFan,
            best.Setting.CondenserFan,
            best.SuperheatK,
            best.Setting.Valves.EconomizerFeed,
            best.PowerW,
            best.SpreadK,
            Math.Min(best.CoolingW, at.Rule.CoolingW) >= at.DemandW ? 100 * (1 - (best.PowerW / at.Rule.PowerW)) : null);
    }
}
