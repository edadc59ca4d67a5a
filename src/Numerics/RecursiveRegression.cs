namespace Reefer.Numerics;

/// <summary>
/// Bayesian linear regression, one observation at a time: a Kalman filter whose state does not move.
/// Its arrays are its whole state, and change in place.
/// </summary>
/// <param name="Covariance">Of the weights, row by row.</param>
internal sealed record RecursiveRegression(double[] Weights, double[] Covariance)
{
    /// <summary>Weights of zero, each uncertain by its own standard deviation.</summary>
    public static RecursiveRegression WithPrior(ReadOnlySpan<double> deviations)
    {
        var count = deviations.Length;
        var covariance = new double[count * count];
        for (var index = 0; index < count; index++)
        {
            covariance[(index * count) + index] = deviations[index] * deviations[index];
        }

        return new RecursiveRegression(new double[count], covariance);
    }

    public double Predict(ReadOnlySpan<double> features) => Vectors.OrderedDot(Weights, features);

    /// <summary>The variance of <see cref="Predict"/>: large where nothing like these features has been seen.</summary>
    public double Variance(ReadOnlySpan<double> features)
    {
        Span<double> spread = stackalloc double[Weights.Length];
        Spread(features, spread);
        return Math.Max(Vectors.OrderedDot(spread, features), 0);
    }

    public void Learn(ReadOnlySpan<double> features, double observed, double noiseVariance)
    {
        Span<double> spread = stackalloc double[Weights.Length];
        Spread(features, spread);
        var variance = Vectors.OrderedDot(spread, features) + noiseVariance;
        var innovation = observed - Predict(features);
        for (var row = 0; row < Weights.Length; row++)
        {
            Weights[row] += spread[row] * innovation / variance;
            for (var column = 0; column < Weights.Length; column++)
            {
                Covariance[(row * Weights.Length) + column] -= spread[row] * spread[column] / variance;
            }
        }
    }

    private void Spread(ReadOnlySpan<double> features, Span<double> spread)
    {
        for (var row = 0; row < spread.Length; row++)
        {
            spread[row] = Vectors.OrderedDot(Covariance.AsSpan(row * spread.Length, spread.Length), features);
        }
    }
}
