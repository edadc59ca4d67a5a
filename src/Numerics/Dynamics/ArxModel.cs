using MathNet.Numerics.LinearAlgebra;

namespace Reefer.Numerics.Dynamics;

/// <summary>An unbroken series of inputs and outputs at one period. The first index is the step.</summary>
internal sealed record Series(double[][] Inputs, double[][] Outputs);

/// <summary>
/// A multivariable autoregressive model with exogenous inputs:
/// y(k) = offset + A[0] y(k − 1) + … + A[n − 1] y(k − n) + B[0] u(k) + … + B[n] u(k − n).
/// </summary>
/// <param name="A">By lag, then output, then the output that acts on it. <paramref name="B"/> is the same for the inputs.</param>
internal sealed record ArxModel(double[] Offset, double[][][] A, double[][][] B)
{
    // Keeps the equations solvable when a signal stands still, or repeats another.
    private const double Ridge = 1e-7;

    public int Order => A.Length;

    /// <summary>By least squares on the error one step ahead. At least one series must be longer than the order.</summary>
    public static ArxModel Fit(IReadOnlyList<Series> data, int order)
    {
        var (inputs, outputs) = (data[0].Inputs[0].Length, data[0].Outputs[0].Length);
        var size = (order * outputs) + ((order + 1) * inputs);
        var (mean, products) = Moments(
            data.SelectMany(series => Enumerable.Range(0, series.Outputs.Length).Skip(order).Select(double[] (step) =>
            [
                .. Enumerable.Range(1, order).SelectMany(lag => series.Outputs[step - lag]),
                .. Enumerable.Range(0, order + 1).SelectMany(lag => series.Inputs[step - lag]),
                .. series.Outputs[step],
            ])),
            size + outputs);

        var normal = products.SubMatrix(0, size, 0, size);
        normal.SetDiagonal(normal.Diagonal().Map(square => (square * (1 + Ridge)) + Ridge));
        var weights = normal.Cholesky().Solve(products.SubMatrix(0, size, size, outputs)).Transpose();
        double[][][] Blocks(int first, int count, int width) =>
            [.. Enumerable.Range(0, count).Select(lag => weights.SubMatrix(0, outputs, first + (lag * width), width).ToRowArrays())];

        return new ArxModel(
            [.. mean.SubVector(size, outputs) - (weights * mean.SubVector(0, size))],
            Blocks(0, order, outputs),
            Blocks(order * outputs, order + 1, inputs));
    }

    /// <summary>The outputs from step <paramref name="known"/> on. Those before, no fewer than the order, are as measured.</summary>
    /// <param name="isFreeRunning">Whether each step builds on the model's own outputs, or on the measured ones.</param>
    public double[][] Predict(Series series, int known, bool isFreeRunning)
    {
        double[][] predicted = [.. series.Outputs];
        var past = isFreeRunning ? predicted : series.Outputs;
        for (var step = known; step < predicted.Length; step++)
        {
            double[] next = [.. Offset];
            for (var lag = 0; lag <= Order; lag++)
            {
                for (var output = 0; output < next.Length; output++)
                {
                    next[output] += Vectors.Dot(B[lag][output], series.Inputs[step - lag])
                        + (lag > 0 ? Vectors.Dot(A[lag - 1][output], past[step - lag]) : 0);
                }
            }

            predicted[step] = next;
        }

        return predicted[known..];
    }

    // The mean, and the sums of products about it. They are gathered about the first row, which keeps their digits.
    private static (Vector<double> Mean, Matrix<double> Products) Moments(IEnumerable<double[]> rows, int size)
    {
        var (sums, products, count) = (new double[size], new double[size, size], 0);
        double[]? first = null;
        foreach (var row in rows)
        {
            first ??= [.. row];
            count++;
            for (var one = 0; one < size; one++)
            {
                sums[one] += row[one] -= first[one];
                for (var other = 0; other <= one; other++)
                {
                    products[one, other] += row[one] * row[other];
                }
            }
        }

        return (
            Vector<double>.Build.Dense(size, one => first![one] + (sums[one] / count)),
            Matrix<double>.Build.Dense(
                size, size, (one, other) => products[Math.Max(one, other), Math.Min(one, other)] - (sums[one] * sums[other] / count)));
    }
}
