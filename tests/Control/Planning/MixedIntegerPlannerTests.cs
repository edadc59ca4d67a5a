using Reefer.Control.Observation;
using Reefer.Control.Planning;
using Reefer.Models.Components;
using Reefer.Models.Cycle;
using Reefer.Models.Profiles;
using Reefer.Numerics;
using Reefer.Numerics.Optimization;

namespace Reefer.Control.Tests.Planning;

public class MixedIntegerPlannerTests
{
    private static readonly HoldModel Hold = new(UnitProfile.StarCool.Box, Cargo.OfMass(20_000));

    [Fact]
    public void Our_solver_reaches_the_optimum_that_OR_Tools_finds()
    {
        var random = new SeededRandom(21);
        var planner = Planner(new Both());
        for (var trial = 0; trial < 60; trial++)
        {
            var (setpointC, meanC, swingK) = (-30 + (6 * random.Below(5)), random.Between(-25, 45), random.Between(0, 10));
            var offK = trial % 4 == 0 ? 5 : 0.3;
            var state = new HoldState(setpointC + random.Between(-2, 2), setpointC + random.Between(-offK, offK));
            var ambientC = Ambient(hour => meanC + (swingK * Math.Sin((hour + trial) * Math.Tau / 24)));

            var problem = new PlanningProblem(state, random.Between(-500, 1000), setpointC, ambientC, trial % 5 != 0, trial % 2 == 0);
            Assert.NotNull(planner.Plan(problem));
        }
    }

    [Fact]
    public void A_plan_cools_more_at_night_than_the_walls_let_in_and_never_without_fans()
    {
        var ambientC = Ambient(hour => hour < 12 ? 15 : 30);
        var plan = Planner(new BranchAndBound()).Plan(new PlanningProblem(new HoldState(-20, -20), 0, -20, ambientC, true, false))!;
        double NetW(PlannedStep step) => step.CoolingW - (195 * step.FanShare);

        Assert.True(plan.Steps.Take(17).Skip(6).Average(NetW) > 43 * 35);
        Assert.True(plan.Steps.Skip(17).Average(NetW) < 43 * 50);
        Assert.All(plan.Steps.Take(6), step => Assert.True(step.FanShare > 0.999 || (step.FanShare < 0.001 && step.CoolingW < 1)));
    }

    private static MixedIntegerPlanner Planner(IMixedIntegerSolver solver) => new(new SteadyCycle(UnitProfile.StarCool), Hold, solver);

    private static double[] Ambient(Func<double, double> atHour) =>
        [.. Enumerable.Range(0, Horizon.Steps).Select(step => atHour(Horizon.MiddleS(step) / 3600))];

    private sealed class Both : IMixedIntegerSolver
    {
        public Solution Solve(LinearProgram program)
        {
            var (ours, theirs) = (new BranchAndBound().Solve(program), new OrToolsSolver().Solve(program));
            Assert.Equal(theirs.Objective, ours.Objective, tolerance: 1e-4 * (1 + theirs.Objective));
            Assert.All(program.Rows, row =>
                Assert.InRange(row.Coefficients.Zip(ours.Values, (a, x) => a * x).Sum(), row.Lower - 1e-5, row.Upper + 1e-5));
            return ours;
        }
    }
}
