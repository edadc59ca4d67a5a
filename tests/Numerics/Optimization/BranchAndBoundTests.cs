using Reefer.Numerics.Optimization;

namespace Reefer.Numerics.Tests.Optimization;

public class BranchAndBoundTests
{
    [Fact]
    public void A_linear_program_ends_at_its_best_corner()
    {
        var program = new LinearProgram();
        program.AddVariable(-3, 0, 4);
        program.AddVariable(-5, 0, 6);
        program.AddRow([3, 2], double.NegativeInfinity, 18);

        var solution = new BranchAndBound().Solve(program);

        Assert.Equal(-36, solution.Objective, 9);
        Assert.Equal([2, 6], solution.Values.Select(value => Math.Round(value, 9)));
    }

    [Fact]
    public void Random_whole_programs_agree_with_trying_every_point()
    {
        var random = new SeededRandom(7);
        var outcomes = new HashSet<SolutionStatus>();
        for (var trial = 0; trial < 300; trial++)
        {
            var program = RandomProgram(random);
            var best = Enumerable.Range(0, 4 * 4 * 4 * 4)
                .Select(code => new double[] { (code & 3) - 1, (code >> 2 & 3) - 1, (code >> 4 & 3) - 1, (code >> 6) - 1 })
                .Where(x => program.Rows.All(row => Dot(row.Coefficients, x) >= row.Lower && Dot(row.Coefficients, x) <= row.Upper))
                .Min(x => (double?)Dot(program.Variables.Select(variable => variable.Cost), x));

            var solution = new BranchAndBound().Solve(program);

            outcomes.Add(solution.Status);
            Assert.Equal(best is null ? SolutionStatus.Infeasible : SolutionStatus.Solved, solution.Status);
            Assert.True(
                best is null || Math.Abs(best.Value - solution.Objective) < 1e-4, $"Trial {trial}: {solution.Objective}, not {best}.");
        }

        Assert.Equal(2, outcomes.Count);
    }

    [Fact]
    public void A_solve_stops_at_its_bound_on_pivots_and_says_so()
    {
        var program = new LinearProgram();
        program.AddVariable(1, 0, 10);
        program.AddRow([1], 2, 5);

        Assert.Equal(SolutionStatus.OutOfIterations, new BranchAndBound(mostPivots: 0).Solve(program).Status);
    }

    [Theory]
    [InlineData(double.NaN, 1, 1, 0)]
    [InlineData(1, double.PositiveInfinity, 1, 0)]
    [InlineData(1, double.NaN, 1, 0)]
    [InlineData(1, 1, double.NaN, 0)]
    [InlineData(1, 1, double.NegativeInfinity, 0)]
    [InlineData(1, 1, 1, double.NaN)]
    [InlineData(1, 1e308, 1, 1e308)]
    public void A_number_that_is_none_gives_no_solution(double cost, double upper, double coefficient, double rowLower)
    {
        var program = new LinearProgram();
        program.AddVariable(cost, 0, upper, whole: true);
        program.AddVariable(cost, 0, upper);
        program.AddRow([coefficient, 1], rowLower, double.PositiveInfinity);

        Assert.Equal(SolutionStatus.NotFinite, new BranchAndBound().Solve(program).Status);
    }

    [Theory]
    [InlineData(0.2, 0.8, false)]
    [InlineData(2, 1, false)]
    [InlineData(0.2, 1.8, true)]
    public void A_whole_variable_needs_a_whole_number_between_its_bounds(double lower, double upper, bool hasOne)
    {
        var program = new LinearProgram();
        program.AddVariable(1, lower, upper, whole: true);

        Assert.Equal(hasOne ? [1] : [], new BranchAndBound().Solve(program).Values);
    }

    [Fact]
    public void A_search_that_would_never_end_is_given_up()
    {
        var program = new LinearProgram();
        program.AddVariable(1, 0, 1e9, whole: true);
        program.AddVariable(1, 0, 1e9, whole: true);
        program.AddRow([2, -2], 1, 1);

        Assert.Equal(SolutionStatus.OutOfIterations, new BranchAndBound().Solve(program).Status);
    }

    private static double Dot(IEnumerable<double> a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();

    private static LinearProgram RandomProgram(SeededRandom random)
    {
        var program = new LinearProgram();
        for (var index = 0; index < 4; index++)
        {
            program.AddVariable(random.Between(-5, 5), -1, 2, whole: true);
        }

        for (var row = 0; row < 3; row++)
        {
            var lower = random.Between(-6, 4);
            program.AddRow([.. Enumerable.Range(0, 4).Select(_ => random.Between(-3, 3))], lower, lower + random.Between(0.5, 6));
        }

        return program;
    }
}
