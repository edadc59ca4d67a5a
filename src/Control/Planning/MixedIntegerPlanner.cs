using Reefer.Models;
using Reefer.Models.Cycle;
using Reefer.Numerics.Optimization;

namespace Reefer.Control.Planning;

/// <summary>
/// Sørensen's MPC (equations D.18 to D.27): the least cost over 24 hours that keeps cargo and air within soft limits.
/// Costs are in kWh at the mean price, and each step's is weighted by its length.
/// </summary>
internal sealed class MixedIntegerPlanner(SteadyCycle cycle, UnitCondition condition, IMixedIntegerSolver solver)
{
    // Not in the paper. It keeps the outer cartons, which follow the air more closely than the whole load does, from being chilled far.
    private const double AirBelowK = 2.5;

    // Cold that injures weighs ten times as much as other excess.
    private const double PenaltyKwPerK = 20, InjuryKwPerK = 200;

    // No limit is broken on purpose ahead of a power cut, however far the cut will take the cargo past the other.
    private const double BeforeCutKwPerK = 4000;
    private const double MostExcessK = 100;

    // For the compressor's wear. A start costs next to no energy.
    private const double FrozenStartKwh = 0.003, ChilledStartKwh = 0.02;

    // The model's cooling gets 2 % cheaper for each kelvin that the air is warmer. As much again stands for what is not linear:
    // cooling ahead is done in the very air that it has made cold.
    private const double ThriftPerK = 0.04;

    // A lean is worth less than a limit, and acts over the first hours only.
    private const double LeanKwPerK = 1;
    private const int LeanSteps = 9;

    // Where the band has had to give way, the room is not there to be used: warmth has a price, in full once it gives way so far.
    private const double WarmthKwPerK = 1, FullWarmthK = 0.4;

    // However much freshness is worth, it stays well under the penalty for leaving the band.
    private const double MostAgeingKwPerK = PenaltyKwPerK / 4;

    private readonly CostCurves _curves = new(cycle, condition);

    /// <summary>The cheapest way through the coming day, or null when none was found within the solver's bound on iterations.</summary>
    public Plan? Plan(PlanningProblem problem)
    {
        var (setpointC, outlook) = (problem.Goal.SetpointC, problem.Outlook);
        var regime = Regime.For(problem, cycle.Profile.Evaporator, _curves);
        var response = new HoldResponse(problem.Model);
        var mostW = regime.MostCoolingW / problem.ArrivingShare;
        var curves = outlook.Select(step => _curves.At(setpointC, step.AmbientC, regime.CoolingFan, mostW)).ToArray();
        var heatCosts = HeatCosts(problem, regime, response, curves);

        var program = new LinearProgram();
        StepChoices[] steps =
            [.. curves.Select((curve, step) => new StepChoices(program, problem, step, regime, curve, cycle.Profile, heatCosts[step]))];
        var coasting = response.Follow(problem.State, step => (outlook[step].StrayW, outlook[step].AmbientC));
        AddLimits(program, problem, regime, steps, response, coasting);
        AddSwitching(program, problem, steps);

        var solution = solver.Solve(program);
        if (solution.Status != SolutionStatus.Solved)
        {
            return null;
        }

        var values = solution.Values;
        var expected = response.Follow(problem.State, step => (outlook[step].StrayW + steps[step].HeatW(values), outlook[step].AmbientC));
        return new Plan(problem.Start, regime.CoolingFan, [.. steps.Select((choices, step) => new PlannedStep(
            problem.Start.AddSeconds(Horizon.StartS(step)),
            Horizon.DurationS(step),
            choices.CoolingW(values),
            choices.FanShare(values),
            values[choices.Switch],
            expected[step].AirC,
            expected[step].CargoC))]);
    }

    private static double Hours(int step) => Horizon.DurationS(step) / Units.SecondsPerHour;

    // The curves hold for air at the set point. What warmer air saves is taken as linear, about the power that the day's mean load needs.
    private static double[] HeatCosts(PlanningProblem problem, Regime regime, HoldResponse response, CostPoint[][] curves)
    {
        var loadW = problem.Outlook.Average(step => (problem.Model.Box.WallWPerK * (step.AmbientC - problem.Goal.SetpointC)) + step.StrayW);
        var costs = new double[Horizon.Steps];
        var powerKw = Math.Max(loadW, 0) * curves.Average(curve => curve[0].PowerW / Math.Max(curve[0].CoolingW, 500)) / 1000;
        var warmthKwPerK = WarmthKwPerK * Math.Min((regime.CargoAboveK - problem.CargoBandK) / FullWarmthK, 1);

        // A lean must still be able to take the cargo to the warm end, or its mass would never be learnt.
        warmthKwPerK += problem.Lean > 0 ? 0 : Math.Min(problem.AgeingKwPerK, MostAgeingKwPerK);
        for (var step = 0; step < Horizon.Steps; step++)
        {
            var (airKwPerK, cargoKwPerK) = (-ThriftPerK * powerKw, warmthKwPerK - (step < LeanSteps ? problem.Lean * LeanKwPerK : 0));
            for (var heated = 0; heated <= step; heated++)
            {
                var (airC, cargoC) = (response.MeanAirPerWatt(heated, step), response.PerWatt(heated, step).QuickestC);
                costs[heated] += Hours(step) * ((airKwPerK * airC) + (cargoKwPerK * cargoC));
            }
        }

        return costs;
    }

    private static void AddLimits(
        LinearProgram program, PlanningProblem problem, Regime regime, StepChoices[] steps, HoldResponse response, HoldOutcome[] coasting)
    {
        var choices = program.Variables.Count;
        var (setpointC, isChilled) = (problem.Goal.SetpointC, problem.Goal.IsChilled);
        var firstCut = Enumerable.Range(0, Horizon.Steps).FirstOrDefault(step => problem.Outlook[step].PoweredShare < 1);

        // One row holds a mean over some steps between its limits, but for what penalized variables take off or put on.
        void Hold(Range over, Func<HoldOutcome, double> quantity, double perDropK, double belowK, double belowKwPerK, double? aboveK)
        {
            var (first, count) = over.GetOffsetAndLength(Horizon.Steps);
            var (row, freeC, hours) = (new double[choices], 0.0, count * Hours(first));
            for (var step = first; step < first + count; step++)
            {
                freeC += quantity(coasting[step]) / count;
                for (var heated = 0; heated <= step; heated++)
                {
                    steps[heated].Enter(row, quantity(response.PerWatt(heated, step)) / count, heated == step ? perDropK / count : 0);
                }
            }

            var leastKwPerK = first < firstCut ? BeforeCutKwPerK : 0;
            var under = program.AddVariable(Math.Max(belowKwPerK, leastKwPerK) * hours, 0, MostExcessK);
            var above = aboveK is null ? under : program.AddVariable(Math.Max(PenaltyKwPerK, leastKwPerK) * hours, 0, MostExcessK);
            Array.Resize(ref row, program.Variables.Count);
            row[above] = -1;
            row[under] = 1;
            program.AddRow(row, setpointC - belowK - freeC, setpointC + (aboveK ?? double.PositiveInfinity) - freeC);
        }

        for (var step = 0; step < Horizon.Steps; step++)
        {
            var only = step..(step + 1);
            Hold(only, hold => hold.QuickestC, 0, problem.CargoBandK, isChilled ? InjuryKwPerK : PenaltyKwPerK, regime.CargoAboveK);
            Hold(only, hold => hold.AirC, 0, AirBelowK, InjuryKwPerK, regime.AirAboveK);
            if (isChilled && step >= Horizon.ShortSteps - 1)
            {
                var hour = step < Horizon.ShortSteps ? ..Horizon.ShortSteps : only;
                Hold(hour, hold => hold.AirC, -1, Regime.MeanSupplyBelowK, InjuryKwPerK, null);
            }
        }
    }

    private static void AddSwitching(LinearProgram program, PlanningProblem problem, StepChoices[] steps)
    {
        for (var step = 0; step < Horizon.ShortSteps; step++)
        {
            var start = program.AddVariable(problem.Goal.IsChilled ? ChilledStartKwh : FrozenStartKwh, 0, 1);
            var row = new double[start + 1];
            (row[start], row[steps[step].Switch]) = (1, -1);
            if (step > 0)
            {
                row[steps[step - 1].Switch] = 1;
            }

            program.AddRow(row, step == 0 && problem.IsCooling ? -1 : 0, double.PositiveInfinity);
        }

        if (problem.MustVentilate)
        {
            var fans = new double[program.Variables.Count];
            Array.ForEach(steps[..Horizon.ShortSteps], step => fans[step.Switch] = 1);
            program.AddRow(fans, 1, double.PositiveInfinity);
        }
    }
}
