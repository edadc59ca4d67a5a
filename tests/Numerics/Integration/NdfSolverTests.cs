using Reefer.Numerics.Integration;

namespace Reefer.Numerics.Tests.Integration;

public class NdfSolverTests
{
    [Fact]
    public void Robertsons_reactions_reach_their_known_state_and_keep_their_sum()
    {
        double[] state = [1, 0, 0];
        var solver = new NdfSolver(Robertson, 1e-6, [1e-8, 1e-12, 1e-8]);

        solver.Advance(state, 40);

        Assert.Equal(0.7158270687, state[0], tolerance: 1e-5);
        Assert.Equal(9.185534765e-6, state[1], tolerance: 1e-9);
        Assert.Equal(1, state.Sum(), tolerance: 1e-11);
    }

    [Fact]
    public void Van_der_Pols_oscillator_comes_through_its_jumps_to_its_known_state()
    {
        double[] state = [2, 0];
        var solver = new NdfSolver(
            (y, rate) => (rate[0], rate[1]) = (y[1], (((1 - (y[0] * y[0])) * y[1]) - y[0]) / 1e-6), 1e-7, [1e-7, 1e-7]);

        solver.Advance(state, 2);

        Assert.Equal(1.706167732, state[0], tolerance: 1e-4);
        Assert.Equal(-0.892809701, state[1], tolerance: 1e-4);
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-5)]
    [InlineData(1e-7)]
    public void The_error_follows_the_tolerance(double tolerance)
    {
        // Kaps's problem, whose solution is exp(−2t) and exp(−t).
        double[] state = [1, 1];
        var solver = new NdfSolver(
            (y, rate) => (rate[0], rate[1]) = ((-1002 * y[0]) + (1000 * y[1] * y[1]), y[0] - y[1] - (y[1] * y[1])),
            tolerance,
            [tolerance, tolerance]);

        solver.Advance(state, 1);

        Assert.InRange(Math.Abs(state[0] - Math.Exp(-2)) + Math.Abs(state[1] - Math.Exp(-1)), tolerance / 100, 5 * tolerance);
    }

    [Fact]
    public void A_mode_a_million_times_faster_does_not_hold_the_step_down()
    {
        double[] state = [1, 0];
        var solver = new NdfSolver((y, rate) => (rate[0], rate[1]) = (-y[0], 1e6 * (y[0] - y[1])), 1e-4, [1e-4, 1e-4]);

        solver.Advance(state, 3);

        Assert.Equal(Math.Exp(-3), state[1], tolerance: 2e-4);
        Assert.InRange(solver.Work.Steps, 1, 500);
    }

    [Fact]
    public void Small_changes_of_input_cost_one_step_each_and_a_large_one_is_followed()
    {
        var (input, exact, random) = (1.0, 1.0, new SeededRandom(1));
        double[] state = [1];
        var solver = new NdfSolver((y, rate) => rate[0] = (input - y[0]) / 10, 1e-4, [1e-4]);
        void Hold(double level, int periods)
        {
            for (var period = 0; period < periods; period++)
            {
                input = level + random.Between(-1e-4, 1e-4);
                solver.Advance(state, 5);
                exact = double.Lerp(input, exact, Math.Exp(-0.5));
                Assert.Equal(exact, state[0], tolerance: 2e-3);
            }
        }

        Hold(1, 100);
        Assert.Equal((100, 0, 1, 1), (solver.Work.Steps, solver.Work.Rejections, solver.Work.Jacobians, solver.Work.Factorizations));

        Hold(5, 50);
        var before = solver.Work;
        Hold(5, 100);
        Assert.InRange(before.Rejections, 1, 10);
        Assert.Equal((before.Steps + 100, before.Jacobians), (solver.Work.Steps, solver.Work.Jacobians));
    }

    [Fact]
    public void A_tally_keeps_the_balance_through_a_kink()
    {
        // A tank drains ever faster above its brim, into a tally.
        double[] state = [3, 0];
        var solver = new NdfSolver(
            (y, rate) => rate[0] = -(rate[1] = y[0] + (100 * Math.Max(y[0] - 1, 0))), 1e-4, [1e-4, double.PositiveInfinity]);

        solver.Advance(state, 1);

        var brimS = Math.Log(203) / 101;
        Assert.Equal(Math.Exp(brimS - 1), state[0], tolerance: 1e-3);
        Assert.Equal(3, state.Sum(), tolerance: 1e-12);
    }

    [Fact]
    public void A_state_that_was_changed_from_outside_is_taken_as_a_new_start()
    {
        double[] state = [1];
        var solver = new NdfSolver((y, rate) => rate[0] = -y[0], 1e-6, [1e-6]);
        solver.Advance(state, 1);

        state[0] = -3;
        solver.Advance(state, 1);

        Assert.Equal(-3 / Math.E, state[0], tolerance: 1e-4);
    }

    [Fact]
    public void Stepping_allocates_nothing()
    {
        double[] state = [1, 0, 0];
        var solver = new NdfSolver(Robertson, 1e-4, [1e-8, 1e-12, 1e-8]);
        solver.Advance(state, 1e-3);

        var (before, jacobians) = (GC.GetAllocatedBytesForCurrentThread(), solver.Work.Jacobians);
        solver.Advance(state, 1e4);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.True(solver.Work.Jacobians > jacobians);
    }

    [Fact]
    public void Rates_that_are_not_numbers_end_in_an_exception_and_leave_the_state_alone()
    {
        double[] state = [1];
        var solver = new NdfSolver((_, rate) => rate[0] = double.NaN, 1e-4, [1e-4]);

        Assert.Throws<ArithmeticException>(() => solver.Advance(state, 1));
        Assert.Equal(1, state[0]);
    }

    private static void Robertson(ReadOnlySpan<double> y, Span<double> rate)
    {
        rate[0] = (-0.04 * y[0]) + (1e4 * y[1] * y[2]);
        rate[2] = 3e7 * y[1] * y[1];
        rate[1] = -rate[0] - rate[2];
    }
}
