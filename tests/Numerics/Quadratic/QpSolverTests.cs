using Reefer.Numerics.Quadratic;
using Reefer.Numerics.Sparse;
using static Reefer.Numerics.Tests.Quadratic.RandomPrograms;

namespace Reefer.Numerics.Tests.Quadratic;

public class QpSolverTests
{
    private const double None = double.PositiveInfinity;

    private static readonly QpSettings AdmmAlone = new() { Rescues = false, Polishes = false };

    [Theory]
    [InlineData(0, 1)]
    [InlineData(3, 1)]
    [InlineData(1, 1e6)]
    [InlineData(1, 1e-6)]
    public void A_planted_optimum_is_found_in_any_units(double decades, double costFactor)
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new SeededRandom(seed);
            var (program, optimum) = Solvable(random);

            var solution = Solve(InOtherUnits(program, random, decades, costFactor));

            Assert.Equal((seed, QpStatus.Solved), (seed, solution.Status));
            Assert.Equal(optimum, solution.Objective / costFactor, (1e-4 * Math.Abs(optimum)) + 1e-7);
        }
    }

    [Fact]
    public void The_point_and_its_multipliers_meet_the_conditions_for_an_optimum()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var program = Solvable(new SeededRandom(seed)).Program;

            var (_, _, _, _, x, y, _) = Solve(program);

            var gradient = Times(program.P, x);
            Vectors.AddScaled(gradient, program.Q, 1);
            Vectors.AddScaled(gradient, TimesTransposed(program.A, y), 1);
            Assert.InRange(Vectors.Largest(gradient), 0, 1e-5 * (1 + Vectors.Largest(program.Q)));
            Assert.All(Times(program.A, x), (value, row) =>
            {
                Assert.InRange(value, program.Lower[row] - 1e-4, program.Upper[row] + 1e-4);
                Assert.True(y[row] == 0 || Math.Abs(y[row] * (value - (y[row] > 0 ? program.Upper : program.Lower)[row])) < 1e-3);
            });
        }
    }

    [Fact]
    public void An_infeasible_program_comes_with_weights_under_which_its_rows_contradict_each_other()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var program = Infeasible(new SeededRandom(seed));

            var solution = Solve(program);

            Assert.Equal((seed, QpStatus.Infeasible), (seed, solution.Status));
            Assert.InRange(Vectors.Largest(TimesTransposed(program.A, solution.Y)), 0, 1e-7);
            Assert.True(solution.Y.Select((y, row) => y == 0 ? 0 : y * (y > 0 ? program.Upper : program.Lower)[row]).Sum() < 0);
        }
    }

    [Fact]
    public void An_unbounded_program_comes_with_a_direction_of_endless_descent()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var program = Unbounded(new SeededRandom(seed));

            var solution = Solve(program);

            Assert.Equal((seed, QpStatus.Unbounded), (seed, solution.Status));
            Assert.True(Vectors.Dot(program.Q, solution.X) < 0);
            Assert.InRange(Vectors.Largest(Times(program.P, solution.X)), 0, 1e-6);
            Assert.All(Times(program.A, solution.X), (move, row) =>
                Assert.True(Math.Abs(move) < 1e-7 || double.IsInfinity((move > 0 ? program.Upper : program.Lower)[row])));
        }
    }

    [Fact]
    public void A_far_optimum_behind_a_small_coefficient_is_not_taken_for_none()
    {
        var program = new QuadraticProgram(new SparseMatrix(2, 2, []), [-1, 0], Matrix([[1e-9, 1], [0, 1]], 2), [-None, 0], [1, None]);

        Assert.Equal(-1e9, Solve(program).Objective, 1e4);
    }

    [Fact]
    public void Polishing_and_the_adaptive_step_each_save_iterations()
    {
        static int Iterations(QpSettings settings) =>
            Enumerable.Range(0, 40).Sum(seed => Solve(Solvable(new SeededRandom(seed)).Program, settings).Iterations);

        var plain = Iterations(AdmmAlone);

        Assert.True(Iterations(AdmmAlone with { Polishes = true }) < plain);
        Assert.True(Iterations(AdmmAlone with { AdaptsRho = false }) > plain);
    }

    [Fact]
    public void Scaling_solves_a_program_in_ill_chosen_units_that_is_not_solved_without()
    {
        var program = InOtherUnits(HardPrograms.Scattered(40, 20), new SeededRandom(1), decades: 3);

        Assert.Equal(QpStatus.Solved, Solve(program, AdmmAlone).Status);
        Assert.Equal(QpStatus.OutOfIterations, Solve(program, AdmmAlone with { ScalingPasses = 0 }).Status);
    }

    [Fact]
    public void After_a_small_change_the_last_solution_and_factor_serve_again()
    {
        var program = HardPrograms.Scattered(100, 50);
        var changed = program with
        {
            Q = Array.ConvertAll(program.Q, _ => 0.01),
            Upper = Array.ConvertAll(program.Upper, upper => upper == 10 ? 9.9 : upper),
        };
        var (solver, cold) = (new QpSolver(program, AdmmAlone), Solve(changed, AdmmAlone));
        solver.Solve(TestContext.Current.CancellationToken);
        var factorizations = solver.Factorizations;

        solver.UpdateCosts(changed.Q);
        solver.UpdateBounds(changed.Lower, changed.Upper);
        var warm = solver.Solve(TestContext.Current.CancellationToken);

        Assert.Equal(1, warm.Objective / cold.Objective, 1e-5);
        Assert.InRange(warm.Iterations, 1, cold.Iterations / 2);
        Assert.InRange(solver.Factorizations - factorizations, 0, 1);
    }

    [Fact]
    public void A_start_at_the_solution_needs_no_iteration()
    {
        var program = HardPrograms.Scattered(100, 50);
        var (solver, known) = (new QpSolver(program), Solve(program));

        solver.WarmStart(known.X, known.Y);
        var solution = solver.Solve(TestContext.Current.CancellationToken);

        Assert.Equal((QpStatus.Solved, 0), (solution.Status, solution.Iterations));
    }

    [Fact]
    public void A_solver_recovers_from_bounds_that_could_not_be_met()
    {
        var solver = new QpSolver(new QuadraticProgram(Matrix([[2]], 1), [0], Matrix([[1], [1]], 1), [3, -None], [None, 2]));
        Assert.Equal(QpStatus.Infeasible, solver.Solve(TestContext.Current.CancellationToken).Status);

        solver.UpdateBounds([3, -None], [None, 4]);

        Assert.Equal(9, solver.Solve(TestContext.Current.CancellationToken).Objective, 1e-5);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(37)]
    [InlineData(4003)]
    public void A_solve_stops_at_its_bound_on_iterations_and_says_so(int most)
    {
        var solution = Solve(HardPrograms.Ring(500), new QpSettings { MostIterations = most });

        Assert.Equal((QpStatus.OutOfIterations, most), (solution.Status, solution.Iterations));
    }

    [Fact]
    public void Programs_on_which_ADMM_stalls_are_solved_by_the_interior_point()
    {
        Assert.All([Solve(HardPrograms.Ring(1000)), Solve(HardPrograms.ConvexFit(2000))], solution =>
            Assert.Equal((QpStatus.Solved, QpMethod.InteriorPoint), (solution.Status, solution.Method)));
    }

    [Theory]
    [InlineData(1, 2, 1)]
    [InlineData(0, 1e-6, 1)]
    [InlineData(-1e-9, 0, 1e9)]
    [InlineData(1e-6, 1.01, 1e6)]
    public void An_objective_that_curves_downwards_is_refused(double first, double mixed, double second) =>
        Assert.Throws<NotConvexException>(() =>
            new QpSolver(new QuadraticProgram(Matrix([[first, mixed], [mixed, second]], 2), [0, 0], Matrix([], 2), [], [])));

    [Fact]
    public void A_malformed_program_or_setting_is_refused()
    {
        var sound = new QuadraticProgram(Matrix([[1, 0], [0, 1]], 2), [0, 0], Matrix([[1, 1]], 2), [0], [1]);
        QuadraticProgram[] malformed =
        [
            sound with { Q = [0] }, sound with { Q = [0, double.NaN] }, sound with { Lower = [None] }, sound with { Upper = [double.NaN] },
            sound with { P = Matrix([[1, 1], [0, 1]], 2) },
        ];

        Assert.All(malformed, program => Assert.Throws<ArgumentException>(() => new QpSolver(program)));
        Assert.Throws<ArgumentException>(() => new QpSolver(sound, new QpSettings { Alpha = 2 }));
    }

    private static QpSolution Solve(QuadraticProgram program, QpSettings? settings = null) =>
        new QpSolver(program, settings).Solve(TestContext.Current.CancellationToken);
}
