using Reefer.Numerics.Dynamics;

namespace Reefer.Numerics.Tests.Dynamics;

public class ArxModelTests
{
    private static readonly ArxModel Truth = new(
        Offset: [3, -1],
        A: [[[0.9, 0.1], [-0.2, 0.6]], [[-0.2, 0], [0.1, 0.1]]],
        B: [[[0, 0], [0.3, 0]], [[1, -0.5], [0, 2]], [[0.2, 0], [0, -0.7]]]);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_coefficients_of_a_coupled_system_are_found_from_series_with_gaps_between(long seed)
    {
        var random = new SeededRandom(seed);

        var fitted = ArxModel.Fit([Excited(random), Excited(random)], order: 2);

        static IEnumerable<double> All(ArxModel model) => model.A.Concat(model.B).SelectMany(lag => lag).SelectMany(row => row);
        Assert.All(All(Truth).Zip(All(fitted)), pair => Assert.Equal(pair.First, pair.Second, tolerance: 1e-3));
        var other = Excited(random);
        Assert.Equal(other.Outputs[^1][1], fitted.Predict(other, known: 2, isFreeRunning: true)[^1][1], tolerance: 1e-2);
    }

    [Fact]
    public void An_input_that_stands_still_is_given_no_effect()
    {
        var series = Excited(new SeededRandom(3));

        var fitted = ArxModel.Fit([series with { Inputs = [.. series.Inputs.Select(double[] (step) => [.. step, 25])] }], order: 2);

        Assert.All(fitted.B.SelectMany(lag => lag), row => Assert.Equal(0, row[2], tolerance: 1e-6));
    }

    private static Series Excited(SeededRandom random)
    {
        double[][] inputs = [.. Enumerable.Range(0, 200).Select(double[] (_) => [40 + random.Normal(), 5 + random.Normal()])];
        double[][] outputs = [.. inputs.Select(double[] (_) => [150 + random.Normal(), random.Normal()])];
        for (var step = 2; step < outputs.Length; step++)
        {
            for (var row = 0; row < 2; row++)
            {
                outputs[step][row] = Truth.Offset[row]
                    + Enumerable.Range(1, 2).Sum(lag => Vectors.Dot(Truth.A[lag - 1][row], outputs[step - lag]))
                    + Enumerable.Range(0, 3).Sum(lag => Vectors.Dot(Truth.B[lag][row], inputs[step - lag]));
            }
        }

        return new Series(inputs, outputs);
    }
}
