using Reefer.Control.Observation;
using Reefer.Models;
using Reefer.Models.Cycle;
using Reefer.Numerics.Optimization;

namespace Reefer.Control.Planning;

/// <summary>
/// Sørensen's MPC (equations D.18 to D.27): the least energy over 24 hours that keeps cargo and air within soft limits.
/// A step's variables are the shares of its time spent at each point of the cost curve, which is the paper's epigraph seen from the
/// other side and also covers duty cycling under the lowest speed. Each step's cost is weighted by its length. The fan is on or off in
/// the short steps; in the long ones it may run for a share, since each of them will be split in six before it is carried out.
/// </summary>
internal sealed class MixedIntegerPlanner(SteadyCycle cycle, HoldModel model, IMixedIntegerSolver solver) : IPlanner
{
    // The paper's limits are ±0.25 K for the cargo and +2 K for the air. Ours leave room for the observer's error.
    private const double CargoBandK = 0.15;
    private const double AirAboveK = 1.7;

    // Not in the paper. It keeps a light cargo, which follows the air more closely than the model's, from being chilled far.
    private const double AirBelowK = 2.5;

    private const double PenaltyKwPerK = 10;
    private const double MostExcessK = 100;

    private readonly double _fanW = cycle.Profile.Evaporator.FanLowW;

    // What a watt during step j does to cargo and air at the end of step k, at [k][j]. The model is linear, so this never changes.
    private readonly (double CargoK, double AirK)[][] _response = Responses(model);

    private (double SetpointC, CostCurves Curves)? _costs;

    public Plan? Plan(PlanningProblem problem)
    {
        if (_costs?.SetpointC != problem.SetpointC)
        {
            _costs = (problem.SetpointC, new CostCurves(cycle, problem.SetpointC));
        }

        var program = new LinearProgram();
        var steps = new StepVariables[Horizon.Steps];
        var coasting = problem.State;
        for (var step = 0; step < Horizon.Steps; step++)
        {
            var ambientC = problem.AmbientC[step];
            steps[step] = AddStep(program, step, _costs.Value.Curves.At(ambientC), problem.FansMayStop);
            coasting = model.Advance(coasting, problem.StrayHeatW, ambientC, Horizon.DurationS(step));
            var coastingAirK = model.AirC(coasting, problem.StrayHeatW, ambientC) - problem.SetpointC;
            var coastingCargoK = coasting.CargoC - problem.SetpointC;
            var soFar = steps.AsSpan(0, step + 1);
            AddLimits(program, soFar, effect => effect.CargoK, -CargoBandK - coastingCargoK, CargoBandK - coastingCargoK);
            AddLimits(program, soFar, effect => effect.AirK, -AirBelowK - coastingAirK, AirAboveK - coastingAirK);
        }

        if (problem.MustVentilate)
        {
            var fans = new double[program.Variables.Count];
            Array.ForEach(steps[..Horizon.ShortSteps], step => fans[step.Fan] = 1);
            program.AddRow(fans, 1, double.PositiveInfinity);
        }

        var solution = solver.Solve(program);
        return solution.Status == SolutionStatus.Solved ? Read(steps, solution.Values) : null;
    }

    private static (double, double)[][] Responses(HoldModel model)
    {
        var responses = Enumerable.Range(0, Horizon.Steps).Select(step => new (double, double)[step + 1]).ToArray();
        for (var heated = 0; heated < Horizon.Steps; heated++)
        {
            var state = default(HoldState);
            for (var step = heated; step < Horizon.Steps; step++)
            {
                var heatW = step == heated ? 1 : 0;
                state = model.Advance(state, heatW, 0, Horizon.DurationS(step));
                responses[step][heated] = (state.CargoC, model.AirC(state, heatW, 0));
            }
        }

        return responses;
    }

    private StepVariables AddStep(LinearProgram program, int step, CostPoint[] curve, bool fansMayStop)
    {
        var hours = Horizon.DurationS(step) / Units.SecondsPerHour;
        var fan = program.AddVariable(hours * _fanW / 1000, fansMayStop ? 0 : 1, 1, whole: step < Horizon.ShortSteps);
        Array.ForEach(curve, point => program.AddVariable(hours * point.PowerW / 1000, 0, 1));

        // The compressor runs only while the fans do (equation D.19).
        var shares = new double[program.Variables.Count];
        shares.AsSpan(fan + 1).Fill(1);
        shares[fan] = -1;
        program.AddRow(shares, double.NegativeInfinity, 0);
        return new StepVariables(fan, curve);
    }

    // One row holds a temperature between its limits, but for what two penalized variables take off or put on.
    private void AddLimits(
        LinearProgram program,
        ReadOnlySpan<StepVariables> steps,
        Func<(double CargoK, double AirK), double> quantity,
        double lowerK,
        double upperK)
    {
        var last = steps.Length - 1;
        var penalty = PenaltyKwPerK * Horizon.DurationS(last) / Units.SecondsPerHour;
        var (over, under) = (program.AddVariable(penalty, 0, MostExcessK), program.AddVariable(penalty, 0, MostExcessK));
        var row = new double[program.Variables.Count];
        (row[over], row[under]) = (-1, 1);
        for (var step = 0; step <= last; step++)
        {
            var kelvinPerWatt = quantity(_response[last][step]);
            var (fan, curve) = steps[step];
            row[fan] = kelvinPerWatt * _fanW;
            for (var point = 0; point < curve.Length; point++)
            {
                row[fan + 1 + point] = -kelvinPerWatt * curve[point].CoolingW;
            }
        }

        program.AddRow(row, lowerK, upperK);
    }

    private static Plan Read(StepVariables[] steps, IReadOnlyList<double> values)
    {
        double CoolingW(StepVariables step) => step.Curve.Select((point, index) => point.CoolingW * values[step.Fan + 1 + index]).Sum();

        return new Plan([.. steps.Select(step => new PlannedStep(Math.Max(CoolingW(step), 0), values[step.Fan]))]);
    }

    // The shares of the curve's points follow the fan's variable.
    private readonly record struct StepVariables(int Fan, CostPoint[] Curve);
}
