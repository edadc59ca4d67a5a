using Reefer.Control;
using Reefer.Control.Observation;
using Reefer.Control.Voyages;
using Reefer.Models.Components;
using Reefer.Models.Hold;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Numerics;

namespace Reefer.Bench.Guards;

/// <summary>
/// The controller's Kalman observer and the paper's estimator, on the same readings of the same voyages under <c>mpc</c>, from the same
/// first guess. Both have the profile as their model.
/// </summary>
internal static class ObserverStudy
{
    private const int Seeds = 12;
    private const double TargetShare = 0.15;

    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly double[] Tonnes = [5, 12, 20, 28];
    private static readonly string[] Estimators = ["Kalman", "Paper", "Paper, on return air", "First guess"];

    private static readonly (string Name, Func<Scenario, SeededRandom, Scenario> Make)[] Plants =
    [
        ("The model itself", (scenario, _) => scenario),
        ("Tolerances and sensor bias", (scenario, _) => scenario with { Individual = true }),
        ("The same, and 20 % off", (scenario, random) => Off(scenario with { Individual = true }, random)),
        ("Tolerances, at sea", (scenario, _) => scenario.AtSea() with { Individual = true }),
    ];

    public static void Run()
    {
        var runs = (
            from plant in Plants
            from tonnes in Tonnes
            from seed in Enumerable.Range(0, Seeds)
            select (Plant: plant.Name, Tonnes: tonnes, Errors: Sail(plant.Make, tonnes, seed))).ToList();
        Report("Plant", runs.GroupBy(run => run.Plant, run => run.Errors));
        var differing = runs.Where(run => run.Plant != Plants[0].Name);
        Report("Cargo, on plants that differ", differing.GroupBy(run => $"{run.Tonnes} t", run => run.Errors));
    }

    private static void Report(string by, IEnumerable<IGrouping<string, Errors[]>> groups)
    {
        Table.Head(by, "Estimator", "C after 24 h, %: median, worst", "UA, %", "Both within 15 %", "After 72 h", "Cargo, K: rms, worst");
        foreach (var group in groups)
        {
            foreach (var (index, name) in Estimators.Index())
            {
                var errors = group.Select(run => run[index]).ToList();
                Table.Row(
                    index == 0 ? group.Key : "", name, Spread(errors.Select(error => error.Day.Capacity)),
                    Spread(errors.Select(error => error.Day.Transfer)), $"{errors.Count(error => error.Day.IsOnTarget)} of {errors.Count}",
                    $"{errors.Count(error => error.End.IsOnTarget)}",
                    index == Estimators.Length - 1
                        ? ""
                        : $"{Math.Sqrt(errors.Average(error => error.SquareK)):F2}, {errors.Max(error => error.WorstK):F2}");
            }
        }
    }

    private static string Spread(IEnumerable<double> shares)
    {
        var sorted = shares.Select(Math.Abs).Order().ToList();
        return $"{100 * sorted[sorted.Count / 2]:F0}, {100 * sorted[^1]:F0}";
    }

    // Each of these is a fifth more or a fifth less, by the toss of a coin.
    private static Scenario Off(Scenario scenario, SeededRandom random)
    {
        double Fifth() => random.Below(2) == 0 ? 0.8 : 1.2;
        var (box, cargo) = (scenario.Profile.Box, scenario.Cargo);
        box = box with { WallWPerK = box.WallWPerK * Fifth(), FloorWPerK = box.FloorWPerK * Fifth() };
        box = box with { FloorJPerK = box.FloorJPerK * Fifth() };
        return scenario with { Profile = scenario.Profile with { Box = box }, Cargo = cargo with { AirWPerK = cargo.AirWPerK * Fifth() } };
    }

    private static Errors[] Sail(Func<Scenario, SeededRandom, Scenario> make, double tonnes, int seed)
    {
        var scenario = new Scenario(Start, CargoType.Bacon.SetpointC, new DailySine(10 + (10 * (seed % 3)), 5))
        {
            CargoKg = 1000 * tonnes,
            Seed = 40_000 + (100 * (int)tonnes) + seed,
        };
        scenario = make(scenario, new SeededRandom(scenario.Seed));
        var controller = new UnitController(UnitProfile.StarCool, ControllerKind.Mpc, scenario.SetpointC);
        PaperEstimator[] papers = [];
        var voyage = new Voyage(scenario, controller)
        {
            Wiring = readings =>
            {
                Array.ForEach(papers, paper => paper.Observe(readings, UnitController.Period.TotalSeconds));
                return readings;
            },
        };
        _ = voyage.Sail(UnitController.Period).Count();
        var guess = controller.CargoEstimate!.Value;
        papers = [new(UnitProfile.StarCool, guess), new(UnitProfile.StarCool, guess, returnShare: 1)];

        var (errors, minutes) = (Estimators.Select(_ => new Errors()).ToArray(), 0);
        foreach (var _ in voyage.Sail(TimeSpan.FromDays(3)))
        {
            minutes++;
            (Cargo Cargo, double? C)[] estimates =
            [
                (controller.CargoEstimate!.Value, controller.CargoEstimateC),
                .. papers.Select(paper => (paper.Cargo, paper.CargoC)),
                (guess, null),
            ];
            foreach (var (error, (cargo, cargoC)) in errors.Zip(estimates))
            {
                var (truth, errorK) = (voyage.Truth.Parts.Load.Lump, Math.Abs((cargoC - voyage.Truth.CargoC) ?? 0));
                error.End = new Shares((cargo.JPerK / truth.JPerK) - 1, (cargo.AirWPerK / truth.AirWPerK) - 1);
                error.Day = minutes == 24 * 60 ? error.End : error.Day;
                error.SquareK = double.Lerp(error.SquareK, errorK * errorK, 1.0 / minutes);
                error.WorstK = Math.Max(error.WorstK, errorK);
            }
        }

        return errors;
    }

    private readonly record struct Shares(double Capacity, double Transfer)
    {
        public bool IsOnTarget => Math.Abs(Capacity) <= TargetShare && Math.Abs(Transfer) <= TargetShare;
    }

    private sealed class Errors
    {
        public Shares Day { get; set; }

        public Shares End { get; set; }

        /// <summary>The mean square of the cargo temperature's error.</summary>
        public double SquareK { get; set; }

        public double WorstK { get; set; }
    }
}
