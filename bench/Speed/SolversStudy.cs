using Reefer.Control;
using Reefer.Models.Hold;
using Reefer.Models.Simulation;
using Reefer.Models.Systems;
using Reefer.Models.Weather;

namespace Reefer.Bench.Speed;

/// <summary>The multi-rate solver against the stiff one, on the same plant with the same inputs.</summary>
internal static class SolversStudy
{
    private const int Rounds = 9;
    private const double ExactTolerance = 1e-8;
    private const double TargetRatio = 3, TargetErrorPct = 0.5;

    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly Scenario Frozen = new(Start, -20, new DailySine(20, 5));
    private static readonly Scenario Bananas = new Scenario(Start, 13.3, new DailySine(35, 5)).Carrying(CargoType.Named("bananas")!);

    private static readonly (string Name, Scenario Scenario, ControllerKind Kind)[] Voyages =
    [
        ("Frozen, `pi`", Frozen, ControllerKind.Pi),
        ("Frozen, `mpc`", Frozen, ControllerKind.Mpc),
        ("Chilled", Frozen with { SetpointC = 5 }, ControllerKind.Pi),
        ("Pull-down", Bananas.AtSea() with { CargoStartC = 30 }, ControllerKind.Pi),
    ];

    public static void Run()
    {
        var day = TimeSpan.FromDays(1);
        var results = Voyages.Select(voyage => Compare(voyage.Name, new Recording(voyage.Scenario, voyage.Kind, day))).ToList();

        Table.Head(
            "Voyage", "Starts", "Multi-rate, ms", "Stiff, ms", "Ratio", $"Target of {TargetRatio}",
            "Mean error, %", $"Target of {TargetErrorPct} %");
        foreach (var result in results)
        {
            var (ratio, errorPct) = (result.Stiff.Seconds / result.MultiRate.Seconds, result.MultiRate.Errors.MeanPct);
            Table.Row(
                result.Name, $"{result.Starts}", $"{1000 * result.MultiRate.Seconds:F1}", $"{1000 * result.Stiff.Seconds:F1}",
                $"{ratio:F2}", Table.Verdict(ratio >= TargetRatio), $"{errorPct:F3}", Table.Verdict(errorPct < TargetErrorPct));
        }

        Table.Head("Voyage", "Solver", "Mean error, %", "Worst quantity's, %", "Largest error, K", "Work in a period of 5 s");
        foreach (var result in results)
        {
            foreach (var (solver, _, errors, work) in new[] { result.MultiRate, result.Stiff })
            {
                Table.Row(
                    result.Name, solver, $"{errors.MeanPct:F4}", $"{errors.WorstPct:F4}, {errors.Worst}",
                    $"{errors.LargestK:F2}, {errors.Largest}", work);
            }
        }
    }

    private static Comparison Compare(string name, Recording recording)
    {
        static MultiRateSolver MultiRate(ComponentSystem system) => new(system);
        static StiffSolver Stiff(ComponentSystem system) => new(system);
        string Each(double count) => $"{count / recording.Periods:0.####}";

        var seconds = Timing.Race(Rounds, () => recording.Play(MultiRate).Seconds, () => recording.Play(Stiff).Seconds);
        var exact = new Trajectory(recording, system => new StiffSolver(system, ExactTolerance));
        var (multiRate, stiff) = (recording.Play(MultiRate).Solver, recording.Play(Stiff).Solver.Work);
        return new Comparison(
            name,
            recording.CompressorStarts,
            new Outcome(
                "multi-rate",
                seconds[0],
                new Trajectory(recording, MultiRate).Against(exact),
                $"{Each(multiRate.Exchanges)} exchanges, {Each(multiRate.Evaluations)} evaluations of single components"),
            new Outcome(
                "stiff",
                seconds[1],
                new Trajectory(recording, Stiff).Against(exact),
                $"{Each(stiff.Evaluations)} evaluations of the system, {Each(stiff.Steps)} steps, {Each(stiff.Rejections)} rejections, "
                + $"{Each(stiff.Jacobians)} Jacobians, {Each(stiff.Factorizations)} factorizations"));
    }

    private sealed record Comparison(string Name, int Starts, Outcome MultiRate, Outcome Stiff);

    private sealed record Outcome(string Solver, double Seconds, Trajectory.Errors Errors, string Work);
}
