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
    private static readonly Cargo Load = new(21e6, 550);
    private static readonly HoldModel Hold = new(UnitProfile.StarCool.Box, Load, Load.AirWPerK / Load.JPerK);

    [Fact]
    public void Our_solver_reaches_the_optimum_that_OR_Tools_finds()
    {
        var random = new SeededRandom(21);
        var planner = Planner(new Both());
        for (var trial = 0; trial < 40; trial++)
        {
            var (setpointC, meanC, swingK) = (-30 + (9 * random.Below(6)), random.Between(-25, 45), random.Between(0, 10));
            var cargoC = setpointC + (random.Between(-1, 1) * (trial % 4 == 0 ? 5 : 0.3));
            var strayW = random.Between(-500, 1000);
            var problem = Problem(setpointC, hour => new(meanC + (swingK * Math.Sin((hour + trial) * Math.Tau / 24)), strayW)) with
            {
                State = new HoldState(setpointC + random.Between(-2, 2), cargoC, cargoC),
                FansMayStop = trial % 5 != 0,
                MustVentilate = trial % 2 == 0,
            };

            Assert.NotNull(planner.Plan(problem));
        }
    }

    [Fact]
    public void A_plan_cools_more_at_night_than_the_walls_let_in_and_never_without_fans()
    {
        var plan = Planner().Plan(Problem(-20, hour => new(hour < 12 ? 15 : 30)))!;

        Assert.True(MeanNetW(plan, 0, 12) > 43 * 35);
        Assert.True(MeanNetW(plan, 12, 24) < 43 * 50);
        Assert.All(plan.Steps.Take(6), step => Assert.True(step.FanShare > 0.999 || (step.FanShare < 0.001 && step.CoolingW < 1)));
        Assert.All(plan.Steps, step => Assert.InRange(step.CargoC, -20.2501, -19.7499));
    }

    [Fact]
    public void Dear_hours_are_coasted_through()
    {
        var plan = Planner().Plan(Problem(-20, hour => new(20, Price: hour is > 10 and < 12 ? 4 : 1)))!;

        Assert.Equal(0, MeanNetW(plan, 10, 12), tolerance: 1);
    }

    [Fact]
    public void Chilled_cargo_is_heated_in_frost_and_its_air_stirred()
    {
        var plan = Planner().Plan(Problem(13, _ => new(-20)))!;

        Assert.Contains(plan.Steps, step => step.CoolingW < -1000);
        Assert.All(plan.Steps, step => Assert.InRange(step.CargoC, 12.7499, 13.2501));
        Assert.All(plan.Steps, step => Assert.InRange(step.FanShare, 0.333, 1.001));
    }

    private static MixedIntegerPlanner Planner(IMixedIntegerSolver? solver = null)
    {
        var cycle = new SteadyCycle(UnitProfile.StarCool);
        return new MixedIntegerPlanner(cycle, new UnitCondition(cycle), solver ?? new BranchAndBound());
    }

    private static PlanningProblem Problem(double setpointC, Func<double, StepOutlook> atHour) => new(
        Trips.Start,
        new Goal(setpointC),
        Hold,
        new HoldState(setpointC, setpointC, setpointC),
        [.. Enumerable.Range(0, Horizon.Steps).Select(step => atHour(Horizon.MiddleS(step) / 3600))],
        FansMayStop: true);

    private static double MeanNetW(Plan plan, double fromH, double toH) => plan.Steps
        .Where(step => step.Start >= Trips.Start.AddHours(fromH) && step.Start < Trips.Start.AddHours(toH))
        .Sum(step => step.LengthS * (step.CoolingW - (195 * step.FanShare))) / ((toH - fromH) * 3600);

    private sealed class Both : IMixedIntegerSolver
    {
        public Solution Solve(LinearProgram program)
        {
            var (ours, theirs) = (new BranchAndBound().Solve(program), new OrToolsSolver().Solve(program));
            Assert.Equal(theirs.Objective, ours.Objective, tolerance: 1e-4 * (1 + Math.Abs(theirs.Objective)));
            Assert.All(program.Rows, row =>
                Assert.InRange(row.Coefficients.Zip(ours.Values, (a, x) => a * x).Sum(), row.Lower - 1e-5, row.Upper + 1e-5));
            return ours;
        }
    }
}
