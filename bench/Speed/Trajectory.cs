using Reefer.Models.Simulation;
using Reefer.Models.Systems;

namespace Reefer.Bench.Speed;

/// <summary>The quantities by which solvers are compared, after each period of a recording.</summary>
internal sealed class Trajectory
{
    private static readonly (string Name, bool IsTemperature, Func<Plant, double> Read)[] Quantities =
    [
        ("return air", true, plant => plant.AirC),
        ("supply air", true, plant => plant.SupplyC),
        ("suction gas", true, plant => plant.SuctionC),
        ("coil", true, plant => plant.CoilC),
        ("liquid", true, plant => plant.LiquidC),
        ("cargo", true, plant => plant.CargoC),
        ("suction pressure", false, plant => plant.SuctionPa),
        ("intermediate pressure", false, plant => plant.Parts.Junction.Casing.Pressure),
        ("discharge pressure", false, plant => plant.DischargePa),
        ("power", false, plant => plant.PowerW),
        ("receiver mass", false, plant => plant.Parts.Receiver.Pool.LiquidKg),
    ];

    private readonly List<double>[] _values = [.. Quantities.Select(_ => new List<double>())];
    private readonly double _spanK;

    public Trajectory(Recording recording, Func<ComponentSystem, ISystemSolver> solverFor)
    {
        _spanK = Math.Abs(recording.MeanAmbientC - recording.Scenario.SetpointC);
        recording.Play(solverFor, plant =>
        {
            plant.Refresh();
            foreach (var (quantity, values) in Quantities.Zip(_values))
            {
                values.Add(quantity.Read(plant));
            }
        });
    }

    /// <summary>A temperature's error is a share of the mean from set point to ambient; any other's, of its own mean.</summary>
    public Errors Against(Trajectory reference)
    {
        var errors = Quantities.Select((quantity, index) =>
        {
            var exact = reference._values[index];
            var differences = _values[index].Zip(exact, (value, truth) => Math.Abs(value - truth)).ToList();
            var meanPct = 100 * differences.Average() / (quantity.IsTemperature ? _spanK : exact.Average());
            return (quantity.Name, MeanPct: meanPct, LargestK: quantity.IsTemperature ? differences.Max() : 0);
        }).ToList();
        var (worst, largest) = (errors.MaxBy(error => error.MeanPct), errors.MaxBy(error => error.LargestK));
        return new Errors(errors.Average(error => error.MeanPct), worst.MeanPct, worst.Name, largest.LargestK, largest.Name);
    }

    /// <param name="WorstPct">The mean error of the quantity in which that is largest.</param>
    internal sealed record Errors(double MeanPct, double WorstPct, string Worst, double LargestK, string Largest);
}
