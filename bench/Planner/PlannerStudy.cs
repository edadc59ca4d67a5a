using System.Diagnostics;
using Reefer.Control;
using Reefer.Control.Tests.Planning;
using Reefer.Control.Voyages;
using Reefer.Models.Simulation;
using Reefer.Numerics.Optimization;

namespace Reefer.Bench.Planner;

/// <summary>Our planner against the solvers of OR-Tools, on the problems that it posed in simulated voyages.</summary>
internal static class PlannerStudy
{
    private const int ProblemsPerVoyage = 26, Repeats = 5;
    private const double MostExcess = 0.005, LeastRatio = 10, MostMegabytes = 20;

    private static readonly Rival[] Rivals =
        [.. from backend in new[] { "SCIP", "CBC", "HIGHS" } from gap in new[] { 0, MostExcess } select new Rival(backend, gap)];

    public static void Run()
    {
        // First, while no table is built and no pool is filled.
        var megabytes = Megabytes();
        var planningS = PlannedVoyage.All.Average(PlanningS);
        var recorded = PlannedVoyage.All.Select(voyage => (voyage.Name, Problems: voyage.Record(ProblemsPerVoyage))).ToList();
        _ = Race(recorded[0].Problems[0]);

        Table.Head("Voyage", "Rows", "Columns", "Pivots", "Most pivots", "Ours, ms", "Fastest rival, ms", "Ratio");
        var results = new List<Result>();
        foreach (var (name, problems) in recorded)
        {
            var raced = problems.Select(Race).ToList();
            var (ownS, rivalS) = (raced.Average(result => result.Own.Seconds), FastestRivalS(raced));
            Table.Row(
                name, $"{problems.Max(problem => problem.Rows.Count)}", $"{problems.Max(problem => problem.Variables.Count)}",
                $"{raced.Average(result => result.Pivots):F0}", $"{raced.Max(result => result.Pivots)}",
                $"{1000 * ownS:F2}", $"{1000 * rivalS:F1}", $"{rivalS / ownS:F0}");
            results.AddRange(raced);
        }

        ReportSolvers(results);
        ReportTargets(results, planningS, megabytes);
    }

    private static void ReportSolvers(List<Result> results)
    {
        var ownS = results.Average(result => result.Own.Seconds);
        void Report(string name, double gap, Func<Result, Attempt> of) => Table.Row(
            name, $"{100 * gap:0.####}", $"{results.Count(result => double.IsFinite(of(result).Objective))}",
            $"{1000 * results.Average(result => of(result).Seconds):F2}", $"{1000 * results.Max(result => of(result).Seconds):F1}",
            $"{results.Average(result => of(result).Seconds) / ownS:F0}",
            $"{100 * results.Max(result => result.Excess(of(result))):0.0e0}");

        Table.Head("Solver", "Gap allowed, %", "Solved", "Mean, ms", "Slowest, ms", "Against ours", "Furthest from the optimum, %");
        Report("Ours", BranchAndBound.RelativeGap, result => result.Own);
        foreach (var (index, rival) in Rivals.Index())
        {
            Report(rival.Backend, rival.Gap, result => result.Rivals[index]);
        }
    }

    private static void ReportTargets(List<Result> results, double planningS, double megabytes)
    {
        var (excess, rivalS) = (results.Max(result => result.Excess(result.Own)), FastestRivalS(results));
        var (ratio, wholeRatio) = (rivalS / results.Average(result => result.Own.Seconds), rivalS / planningS);
        var breach = results.Max(result => result.Breach);
        Table.Head($"Over {results.Count} problems", "Measured", "Target", "Verdict");
        Table.Row("Furthest from the optimum, %", $"{100 * excess:0.0e0}", $"{100 * MostExcess}", Table.Verdict(excess <= MostExcess));
        Table.Row("Largest breach of a row, a bound or wholeness", $"{breach:0.0e0}", "1e-6", Table.Verdict(breach <= 1e-6));
        Table.Row("Fastest rival's solve against ours", $"{ratio:F1}", $"{LeastRatio}", Table.Verdict(ratio >= LeastRatio));
        Table.Row(
            $"Fastest rival's solve against our whole plan of {1000 * planningS:F2} ms",
            $"{wholeRatio:F1}", $"{LeastRatio}", Table.Verdict(wholeRatio >= LeastRatio));
        Table.Row("Memory, MB", $"{megabytes:F1}", $"{MostMegabytes}", Table.Verdict(megabytes < MostMegabytes));
    }

    private static double FastestRivalS(List<Result> results) =>
        Rivals.Select((_, index) => results.Average(result => result.Rivals[index].Seconds)).Min();

    // All take each problem in turn, so that a slow spell of the machine falls on all alike. Loading OR-Tools' model is not timed.
    private static Result Race(LinearProgram problem)
    {
        var solver = new BranchAndBound();
        var seconds = Enumerable.Range(0, Repeats).Select(_ => Timing.ProcessorS(() => solver.Solve(problem))).Order().ToList();
        var own = solver.Solve(problem);
        var rivals = Array.ConvertAll(Rivals, rival =>
        {
            var (tools, isSolved) = (new OrToolsSolver(rival.Backend, rival.Gap), false);
            using var model = tools.Load(problem);
            var rivalS = Timing.ProcessorS(() => isSolved = tools.Solve(model));
            return new Attempt(rivalS, isSolved ? model.Objective().Value() : double.PositiveInfinity);
        });
        return own.Status == SolutionStatus.Solved
            ? new Result(new Attempt(seconds[Repeats / 2], Cost(problem, own.Values)), rivals, solver.Pivots, Breach(problem, own.Values))
            : new Result(new Attempt(seconds[Repeats / 2], double.PositiveInfinity), rivals, solver.Pivots, double.PositiveInfinity);
    }

    private static double Cost(LinearProgram problem, IReadOnlyList<double> values) =>
        problem.Variables.Zip(values, (variable, value) => variable.Cost * value).Sum();

    private static double Breach(LinearProgram problem, IReadOnlyList<double> values)
    {
        static double Outside(double value, double lower, double upper) => Math.Abs(value - Math.Clamp(value, lower, upper));

        return problem.Rows
            .Select(row => Outside(row.Coefficients.Zip(values, (entry, value) => entry * value).Sum(), row.Lower, row.Upper))
            .Concat(problem.Variables.Zip(values, (variable, value) => Outside(value, variable.Lower, variable.Upper)))
            .Concat(problem.Variables.Zip(values, (variable, value) => variable.Whole ? Math.Abs(value - Math.Round(value)) : 0))
            .Max();
    }

    // The mean of the periods in which a plan was made, with the outlook, the cost curves and the writing of the problem.
    // It is the median over repeated voyages for each plan, by the wall clock, which is the only one cheap enough for every period.
    private static double PlanningS(PlannedVoyage voyage)
    {
        var rounds = Enumerable.Range(0, 3).Select(_ => PlanningPeriods(voyage, Stopwatch.GetTimestamp)).ToList();
        return rounds[0].Select((_, plan) => rounds.Select(round => round[plan]).Order().ElementAt(1)).Average() / Stopwatch.Frequency;
    }

    // A bound on the heap: what is alive after the voyages, and all that the hungriest plan allocated.
    private static double Megabytes()
    {
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var allocated = PlannedVoyage.All.Max(voyage => PlanningPeriods(voyage, GC.GetAllocatedBytesForCurrentThread).Max());
        var last = new Voyage(PlannedVoyage.All[^1].Scenario, ControllerKind.Mpc);
        _ = last.Sail(PlannedVoyage.Duration).Last();
        var alive = GC.GetTotalMemory(forceFullCollection: true) - before;
        GC.KeepAlive(last);
        return (alive + allocated) / 1e6;
    }

    // By how much a meter rose in each period in which a plan was made.
    private static List<long> PlanningPeriods(PlannedVoyage planned, Func<long> meter)
    {
        var (rises, hasPlanned) = (new List<long>(), false);
        var (unit, controller) = (new SimulatedUnit(planned.Scenario), planned.Controller(new WatchedSolver(_ => hasPlanned = true)));
        for (var end = unit.Time + PlannedVoyage.Duration; unit.Time < end; hasPlanned = false)
        {
            var readings = unit.Read();
            var before = meter();
            var commands = controller.Step(readings);
            if (hasPlanned)
            {
                rises.Add(meter() - before);
            }

            unit.Apply(commands);
            unit.AdvanceTo(readings.Time + UnitController.Period);
        }

        return rises;
    }

    private sealed record Rival(string Backend, double Gap);

    /// <param name="Objective">Infinite if it found no optimum.</param>
    private sealed record Attempt(double Seconds, double Objective);

    private sealed record Result(Attempt Own, Attempt[] Rivals, int Pivots, double Breach)
    {
        /// <summary>The optimum is the middle one of the three exact rivals' results, so that none has it alone.</summary>
        public double Excess(Attempt attempt)
        {
            var exact = Rivals.Where((_, index) => PlannerStudy.Rivals[index].Gap == 0).Select(rival => rival.Objective);
            return Math.Abs((attempt.Objective / exact.Order().ElementAt(1)) - 1);
        }
    }
}
