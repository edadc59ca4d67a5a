using Reefer.Models.Trucks;
using static Reefer.Control.Trucks.LinearCycle;

namespace Reefer.Control.Trucks;

/// <summary>
/// Huang's MPC. The discrete one solves a program for each of the compressor's speeds and takes the cheapest. The continuous one has a
/// single program over the whole range.
/// </summary>
internal sealed class TruckMpc
{
    // Another speed must be better by this share of the full power, or noise would switch to and fro.
    private const double SwitchCost = 0.02;

    // Watts of power for a watt of cooling. The ratio runs away where more speed gives no more cooling.
    private const double LeastPrice = 0.05, MostPrice = 3;

    private readonly DrivesProgram[] _programs;

    public TruckMpc(TruckProfile profile, bool isContinuous, double fullPowerW)
    {
        var limits = profile.Compressor.Limits();
        var speedsHz = Enumerable.Range(0, profile.Compressor.SpeedsRpm.Count).Select(profile.Compressor.StepHz);
        _programs = isContinuous
            ? [new(profile, limits.MinimumHz, limits.MaximumHz, fullPowerW)]
            : [.. speedsHz.Select(hz => new DrivesProgram(profile, hz, hz, fullPowerW))];
        Chosen = _programs[^1];
    }

    public DrivesProgram Chosen { get; private set; }

    public DrivesProgram Slowest => _programs[0];

    /// <exception cref="ArithmeticException">The model has left its range, or a program has no solution.</exception>
    public void Plan(TruckObserver seen, Aim aim)
    {
        foreach (var program in _programs)
        {
            program.Linearize(seen.AirC, seen.AmbientC);
        }

        // Cooling is worth what more of it would cost from the compressor once it matches the load. That cost grows about in proportion.
        var model = Chosen.Model;
        var now = 1 / Math.Clamp(model.Gain(NetCoolingW, Compressor) / model.Gain(PowerW, Compressor), 1 / MostPrice, 1 / LeastPrice);
        var price = now * (model[NetCoolingW] > 0 ? Math.Clamp(seen.LoadW / model[NetCoolingW], 0, 1) : 1);
        Chosen = _programs.MinBy(program => program.Solve(seen, aim, price) + (program == Chosen ? 0 : SwitchCost))!;
    }
}
