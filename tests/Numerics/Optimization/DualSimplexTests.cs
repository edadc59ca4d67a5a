using Reefer.Numerics.Optimization;

namespace Reefer.Numerics.Tests.Optimization;

public class DualSimplexTests
{
    [Theory]
    [InlineData(0, 0, 1)]
    [InlineData(0.6, 0, 1)]
    [InlineData(0.3, 6, 0.3)]
    [InlineData(0.9, 3, 0.05)]
    public void A_planted_optimum_is_found(double degenerateShare, double decades, double density)
    {
        var random = new SeededRandom(3);
        for (var trial = 0; trial < 150; trial++)
        {
            var (program, optimum) = Planted(random, degenerateShare, decades, density);
            using var simplex = new DualSimplex(program);

            Assert.Equal(SolutionStatus.Solved, simplex.Solve(5000));
            Assert.Equal(optimum, simplex.Objective, 1e-6 * (1 + Math.Abs(optimum)));
            var values = simplex.Values.ToArray();
            Assert.All(program.Variables, (variable, index) => Assert.InRange(values[index], variable.Lower - 1e-7, variable.Upper + 1e-7));
            foreach (var (coefficients, lower, upper) in program.Rows)
            {
                var room = 1e-7 * coefficients.Max(Math.Abs);
                Assert.InRange(Vectors.Dot(coefficients, values), lower - room, upper + room);
            }
        }
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e-7)]
    [InlineData(1e-9)]
    public void Rows_that_nearly_repeat_each_other_neither_cycle_nor_seem_infeasible(double difference)
    {
        var random = new SeededRandom(13);
        for (var trial = 0; trial < 150; trial++)
        {
            var (program, optimum) = Planted(random, degenerateShare: 0.8, decades: 2, density: 1, difference: difference);
            using var simplex = new DualSimplex(program);

            Assert.Equal(SolutionStatus.Solved, simplex.Solve(5000));
            Assert.Equal(optimum, simplex.Objective, 1e-5 * (1 + Math.Abs(optimum)));
        }
    }

    [Fact]
    public void An_assignment_with_many_equal_costs_does_not_cycle()
    {
        const int Size = 30;
        var (random, program) = (new SeededRandom(5), new LinearProgram());
        var cells = Enumerable.Range(0, Size * Size).ToList();
        cells.ForEach(cell => program.AddVariable(cell % Size == cell / Size * 7 % Size ? 1 : 1 + random.Below(2), 0, 1));
        for (var line = 0; line < Size; line++)
        {
            program.AddRow([.. cells.Select(cell => cell / Size == line ? 1.0 : 0)], 1, 1);
            program.AddRow([.. cells.Select(cell => cell % Size == line ? 1.0 : 0)], 1, 1);
        }

        using var simplex = new DualSimplex(program);

        Assert.Equal(SolutionStatus.Solved, simplex.Solve(1000));
        Assert.Equal(Size, simplex.Objective, 9);
    }

    [Fact]
    public void A_solve_after_a_change_of_bounds_agrees_with_a_fresh_one_in_fewer_pivots()
    {
        var (random, warmPivots, coldPivots) = (new SeededRandom(9), 0, 0);
        for (var trial = 0; trial < 100; trial++)
        {
            var (program, _) = Planted(random, 0.2, 0, 0.5);
            using DualSimplex warm = new(program), cold = new(program);
            warm.Solve(5000);
            warmPivots -= warm.Pivots;
            var variable = random.Below(program.Variables.Count);
            var value = double.Lerp(program.Variables[variable].Lower, program.Variables[variable].Upper, random.Between(0.1, 0.9));
            warm.Bound(variable, value, value);
            cold.Bound(variable, value, value);

            var status = cold.Solve(5000);

            Assert.Equal(status, warm.Solve(5000));
            Assert.True(status == SolutionStatus.Infeasible || Math.Abs(warm.Objective - cold.Objective) < 1e-6);
            (warmPivots, coldPivots) = (warmPivots + warm.Pivots, coldPivots + cold.Pivots);
        }

        Assert.InRange(warmPivots, 1, coldPivots / 2);
    }

    [Fact]
    public void Inverting_afresh_gives_the_tableau_and_the_weights_that_the_exchanges_gave()
    {
        var random = new SeededRandom(11);
        var (program, _) = Planted(random, 0, 0, 1, columns: 30, rows: 13);
        using var matrix = new BlockRows(program);
        using var basis = new Basis(matrix);
        var column = new double[basis.Weights.Length];
        int[] variables = [.. Enumerable.Range(0, 30), .. Enumerable.Range(matrix.Width, 13)];
        foreach (var entering in Enumerable.Range(0, 60).Select(_ => variables[random.Below(43)]).Where(each => basis.Positions[each] < 0))
        {
            basis.Column(entering, column);
            basis.Exchange(Enumerable.Range(0, 13).MaxBy(position => Math.Abs(column[position])), entering, column);
        }

        double[] Describe(int variable)
        {
            var row = new double[basis.Positions.Length];
            basis.Row(basis.Positions[variable], row);
            Assert.Equal(row[matrix.Width..].Sum(entry => entry * entry), basis.Weights[basis.Positions[variable]], 1e-8);
            return row;
        }

        var basic = basis.Variables.ToArray();
        var before = basic.SelectMany(Describe).ToList();
        basis.Invert();

        Assert.Equal(before, basic.SelectMany(Describe), (left, right) => Math.Abs(left - right) < 1e-9);
    }

    // A point and multipliers are drawn first, and then the bounds and costs under which they are optimal. A degenerate row or variable
    // is at its bound with a multiplier of zero. Some rows repeat the one before, but for a relative difference.
    private static (LinearProgram Program, double Optimum) Planted(
        SeededRandom random, double degenerateShare, double decades, double density, int? columns = null, int? rows = null,
        double difference = 0)
    {
        double[] point = [.. Enumerable.Range(0, columns ?? (1 + random.Below(90))).Select(_ => random.Between(-3, 3))];
        (double Lower, double Upper, double Multiplier) Around(double value, double scale)
        {
            var multiplier = random.Between(0, 1) < degenerateShare ? 0 : random.Between(0.1, 2) / scale;
            var (below, above) = (value - (scale * random.Between(0.1, 5)), value + (scale * random.Between(0.1, 5)));
            return random.Below(7) switch
            {
                0 or 1 => (value, above, multiplier),
                2 or 3 => (below, value, -multiplier),
                4 => (value, value, multiplier),
                _ => (below, above, 0),
            };
        }

        var (costs, drawn) = (new double[point.Length], new List<LinearProgram.Row>());
        for (var left = rows ?? random.Below(70); left > 0; left--)
        {
            var scale = Math.Pow(10, random.Between(-decades, decades));
            double Repeat(double entry) => entry * (1 + (difference * random.Normal())) * scale;
            double[] row = drawn.Count > 0 && random.Between(0, 5) < degenerateShare
                ? [.. drawn[^1].Coefficients.Select(entry => Repeat(entry) / (drawn[^1].Coefficients.Max(Math.Abs) + 1e-300))]
                : [.. point.Select(_ => random.Between(0, 1) < density ? scale * random.Between(-1, 1) : 0)];
            var (lower, upper, multiplier) = Around(Vectors.Dot(row, point), scale);
            Vectors.AddScaled(costs, row, multiplier);
            drawn.Add(new(row, lower, multiplier > 0 && random.Below(2) == 0 ? double.PositiveInfinity : upper));
        }

        var program = new LinearProgram();
        for (var variable = 0; variable < point.Length; variable++)
        {
            var (lower, upper, multiplier) = Around(point[variable], 1);
            program.AddVariable(costs[variable] += multiplier, lower, upper);
        }

        drawn.ForEach(row => program.AddRow(row.Coefficients, row.Lower, row.Upper));
        return (program, Vectors.Dot(costs, point));
    }
}
