using Reefer.Numerics;
using Reefer.Telemetry.Messages;

namespace Reefer.Control.Trucks.Study;

/// <summary>One controller in one case, beside Huang's figure. It holds the means of <see cref="TruckRun"/> over several units.</summary>
/// <param name="SavingPct">Against on/off on the same units.</param>
/// <param name="LeastSavingPct">On the unit where it saved the least.</param>
internal sealed record TruckRow(
    string Scenario,
    string Controller,
    double EnergyKwh,
    double? PaperEnergyKwh,
    double SavingPct,
    double LeastSavingPct,
    double? PaperSavingPct,
    double CompressorStarts,
    double PullDownS,
    double MeanErrorK,
    double RmsErrorK,
    double WarmestErrorK,
    double EndErrorK,
    double SupplyMinC,
    double CargoMaxC)
{
    // Tables 5, 3 and 4, in the order of TruckControllers.All.
    private static readonly Dictionary<string, double[]> PaperKwh = new()
    {
        ["paper"] = [0.1675, 0.1670, 0.1420, 0.1602, 0.1286],
        ["door"] = [0.2063, 0.1902],
        ["load-800"] = [0.2311, 0.2119],
        ["load-700"] = [0.2162, 0.1955],
        ["load-600"] = [0.1895, 0.1789],
        ["load-500"] = [0.1671, 0.1657],
        ["load-400"] = [0.1451, 0.1624],
        ["load-300"] = [0.1179, 0.1523],
        ["load-200"] = [0.0925, 0.1343],
    };

    // Table 5 as printed, which differs from its own energies in the second digit.
    private static readonly double[] PrintedSavingsPct = [0, 0.24, 15.17, 4.30, 23.18];

    /// <param name="controllers">On/off is run whether it is among them or not. It keeps its built-in tuning.</param>
    public static IReadOnlyList<TruckRow> Compare(
        TruckCase studied, IEnumerable<string> controllers, int units, long seed, ControlTuning tuning, CancellationToken stop)
    {
        List<TruckRun> Runs(string controller, ControlTuning with) => [.. Enumerable.Range(0, units).Select(unit =>
        {
            stop.ThrowIfCancellationRequested();
            return TruckRun.Of(studied, controller, SeededRandom.Derive(seed, unit), with);
        })];

        var basis = Runs(TruckControllers.OnOff, ControlTuning.BuiltIn);
        return
        [
            .. TruckControllers.All.Index().Where(one => one.Index == 0 || controllers.Contains(one.Item))
                .Select(one => Of(studied, one.Index, one.Index == 0 ? basis : Runs(one.Item, tuning), basis)),
        ];
    }

    private static TruckRow Of(TruckCase studied, int controller, List<TruckRun> runs, List<TruckRun> basis)
    {
        var paper = PaperKwh.GetValueOrDefault(studied.Name, []);
        double? paperKwh = controller < paper.Length ? paper[controller] : null;
        return new(
            studied.Name,
            TruckControllers.All[controller],
            runs.Average(run => run.EnergyKwh),
            paperKwh,
            100 * (1 - (runs.Sum(run => run.EnergyKwh) / basis.Sum(run => run.EnergyKwh))),
            runs.Zip(basis, (run, other) => 100 * (1 - (run.EnergyKwh / other.EnergyKwh))).Min(),
            studied == TruckCase.Varying ? PrintedSavingsPct[controller] : 100 * (1 - (paperKwh / paper.FirstOrDefault())),
            runs.Average(run => run.Starts),
            runs.Average(run => run.PullDownS),
            runs.Average(run => run.MeanErrorK),
            runs.Average(run => run.RmsErrorK),
            runs.Average(run => run.WarmestK),
            runs.Average(run => run.EndErrorK),
            runs.Average(run => run.SupplyMinC),
            runs.Average(run => run.CargoMaxC));
    }
}
