using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Models.Hold;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Numerics.Optimization;
using Reefer.Telemetry.Messages;

namespace Reefer.Bench.Planner;

/// <summary>A voyage from which problems are recorded. Between them, they put the planner in each of its situations.</summary>
internal sealed record PlannedVoyage(string Name, Scenario Scenario, ControllerKind Kind = ControllerKind.Mpc)
{
    public static readonly TimeSpan Duration = TimeSpan.FromDays(2);

    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static IReadOnlyList<PlannedVoyage> All { get; } =
    [
        new("Frozen, 20 ± 5 °C", new Scenario(Start, -20, new DailySine(20, 5))),
        new("Frozen, fans always on", new Scenario(Start, -20, new DailySine(30, 5)), ControllerKind.MpcFansOn),
        new("Frozen, 5 t at sea", AtSea("bacon", new RouteWeather(TradeRoute.All[0], 1), seed: 1) with { CargoKg = 5000 }),
        new("Frozen, loaded 6 K warm", AtSea("frozen-fish", new DailySine(35, 5), seed: 2) with { CargoStartC = -19 }),
        new("Frozen, prices and a cut", AtSea("frozen-meat", new DailySine(25, 5), seed: 3) with { PowerCuts = [new(30 * 3600, 4 * 3600)] })
        {
            Prices = new PriceSignal(Start, 3600, [.. Enumerable.Range(0, 72).Select(hour => hour % 24 is >= 7 and < 20 ? 0.3 : 0.1)]),
        },
        new("Bananas at sea", AtSea("bananas", new RouteWeather(TradeRoute.All[0], 4), seed: 4)),
        new("Citrus, loaded 5 K warm", AtSea("citrus", new DailySine(25, 5), seed: 5) with { CargoStartC = 10 }),
        new("Apples in a frost", AtSea("apples", new DailySine(-8, 8), seed: 6)),
    ];

    private PriceSignal? Prices { get; init; }

    public UnitController Controller(IMixedIntegerSolver solver) => new(Scenario.Profile, Kind, Scenario.SetpointC, solver)
    {
        Prices = Prices,
        PowerCuts = [.. Scenario.PowerCuts
            .Select(cut => new PowerCut(Start.AddSeconds(cut.StartS), Start.AddSeconds(cut.StartS + cut.DurationS)))],
    };

    /// <summary>So many of the problems that the planner posed, evenly spread over the voyage.</summary>
    public LinearProgram[] Record(int count)
    {
        var posed = new List<LinearProgram>();
        _ = new Voyage(Scenario, Controller(new WatchedSolver(posed.Add))).Sail(Duration).Last();
        return posed.Count >= count
            ? [.. Enumerable.Range(0, count).Select(index => posed[index * posed.Count / count])]
            : throw new InvalidOperationException($"{Name}: the planner posed only {posed.Count} problems.");
    }

    private static Scenario AtSea(string cargo, IWeather weather, long seed)
    {
        var type = CargoType.Named(cargo)!;
        return new Scenario(Start, type.SetpointC, weather) { Seed = seed, Individual = true }.Carrying(type).AtSea();
    }
}

/// <summary>Our solver, which first shows each problem to a watcher.</summary>
internal sealed class WatchedSolver(Action<LinearProgram> watch) : IMixedIntegerSolver
{
    private readonly BranchAndBound _solver = new();

    public Solution Solve(LinearProgram program)
    {
        watch(program);
        return _solver.Solve(program);
    }
}
