using Reefer.Numerics.Optimization;

namespace Reefer.Numerics.Tests.Optimization;

public class SearchTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_evolution_finds_a_minimum_within_its_budget_and_past_costs_that_are_not_numbers(long seed)
    {
        var calls = 0;
        double Cost(double[] at)
        {
            calls++;
            return at[0] > 0.8 ? double.NaN : Math.Abs(at[0] - 0.2) + (30 * Math.Abs(at[1] - 0.7)) + at[2];
        }

        var best = EvolutionSearch.Minimize(Cost, [0.5, 0.5, 0.5], budget: 700, seed);

        Assert.Equal(700, calls);
        Assert.All(best.Zip([0.2, 0.7, 0]), pair => Assert.Equal(pair.Second, pair.First, tolerance: 0.02));
    }

    [Fact]
    public void Gauss_Newton_finds_what_the_residuals_decide_and_leaves_the_rest_in_doubt()
    {
        var (values, covariance) = GaussNewton.Fit(at => [100 * (Math.Exp(at[0]) - 2)], size: 2);

        Assert.Equal(Math.Log(2), values[0], tolerance: 1e-3);
        Assert.Equal((0, 1), (values[1], covariance[1, 1]));
        Assert.InRange(covariance[0, 0], 0, 1e-4);
    }
}
