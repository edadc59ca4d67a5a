namespace Reefer.Numerics.Tests;

public class RecursiveRegressionTests
{
    [Fact]
    public void It_finds_a_line_in_noise_and_stays_unsure_of_what_it_has_not_seen()
    {
        var random = new SeededRandom(1);
        var regression = RecursiveRegression.WithPrior([10, 10, 10]);
        for (var index = 0; index < 400; index++)
        {
            var x = random.Between(-1, 1);
            regression.Learn([1, x, 0], 2 - (3 * x) + (0.1 * random.Normal()), noiseVariance: 0.01);
        }

        Assert.Equal(-1, regression.Predict([1, 1, 0]), tolerance: 0.03);
        Assert.InRange(regression.Variance([1, 0, 0]), 0.9 * 0.01 / 400, 1.1 * 0.01 / 400);
        Assert.Equal(100, regression.Variance([0, 0, 1]), 6);
    }
}
