namespace Reefer.Numerics.Estimation;

/// <summary>
/// The mean and covariance of an extended Kalman filter with one measurement at a time. The caller moves the mean by its own equations,
/// and gives their derivatives. Nothing is allocated after construction.
/// </summary>
internal sealed class KalmanFilter(int size)
{
    private readonly double[] _mean = new double[size];
    private readonly double[] _covariance = new double[size * size];

    /// <summary>With <see cref="Covariance"/>, all that the filter holds.</summary>
    public Span<double> Mean => _mean;

    public Span<double> Covariance => _covariance;

    public ref double this[int state] => ref _mean[state];

    public double Deviation(int state) => Math.Sqrt(Math.Max(Row(state)[state], 0));

    /// <summary>Drops all that is known of one state, and its ties to the others.</summary>
    public void Reset(int state, double mean, double deviation)
    {
        for (var other = 0; other < size; other++)
        {
            Row(state)[other] = Row(other)[state] = 0;
        }

        (_mean[state], Row(state)[state]) = (mean, deviation * deviation);
    }

    /// <summary>Adds process noise, but none that would take the state's deviation beyond <paramref name="mostDeviation"/>.</summary>
    public void Spread(int state, double variance, double mostDeviation = double.PositiveInfinity) =>
        Row(state)[state] += Math.Clamp((mostDeviation * mostDeviation) - Row(state)[state], 0, variance);

    /// <summary>P becomes F P Fᵀ, for a step in which only the first states move.</summary>
    /// <param name="movingRows">The first rows of F, one after another. The others are those of the identity.</param>
    public void Propagate(ReadOnlySpan<double> movingRows)
    {
        var moving = movingRows.Length / size;
        Span<double> products = stackalloc double[movingRows.Length];
        for (var row = 0; row < moving; row++)
        {
            Multiply(movingRows.Slice(row * size, size), products.Slice(row * size, size));
        }

        for (var row = 0; row < moving; row++)
        {
            var product = products.Slice(row * size, size);
            for (var other = row; other < size; other++)
            {
                Row(row)[other] = Row(other)[row] =
                    other < moving ? Vectors.OrderedDot(product, movingRows.Slice(other * size, size)) : product[other];
            }
        }
    }

    /// <param name="gradient">Of what is measured, by the states.</param>
    /// <param name="innovation">The measurement less what the mean predicts.</param>
    /// <param name="gate">In standard deviations of the innovation.</param>
    /// <returns>False, with nothing changed, for an innovation beyond the gate or one that is not a number.</returns>
    public bool Update(ReadOnlySpan<double> gradient, double innovation, double noiseVariance, double gate)
    {
        Span<double> spread = stackalloc double[size];
        Multiply(gradient, spread);

        // Rounding can leave the covariance a little short of positive. The measurement's own noise is then the floor.
        var variance = Math.Max(Vectors.OrderedDot(spread, gradient), 0) + noiseVariance;
        if (!(innovation * innovation <= gate * gate * variance))
        {
            return false;
        }

        for (var row = 0; row < size; row++)
        {
            var gain = spread[row] / variance;
            _mean[row] += gain * innovation;
            for (var other = row; other < size; other++)
            {
                _covariance[(other * size) + row] = _covariance[(row * size) + other] -= gain * spread[other];
            }
        }

        return true;
    }

    private Span<double> Row(int state) => _covariance.AsSpan(state * size, size);

    private void Multiply(ReadOnlySpan<double> vector, Span<double> product)
    {
        for (var row = 0; row < size; row++)
        {
            product[row] = Vectors.OrderedDot(Row(row), vector);
        }
    }
}
