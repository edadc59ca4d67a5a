using MathNet.Numerics.LinearAlgebra;

namespace Reefer.Numerics.Dynamics;

internal static class CentralDifferences
{
    /// <summary>The derivative of each of a function's values (the rows) by each of its arguments (the columns).</summary>
    public static Matrix<double> Jacobian(Func<double[], double[]> function, double[] at, IReadOnlyList<double> steps) =>
        Matrix<double>.Build.DenseOfColumnArrays(steps.Select((step, column) =>
        {
            double[] above = [.. at], below = [.. at];
            above[column] += step;
            below[column] -= step;
            return function(above).Zip(function(below), (high, low) => (high - low) / (above[column] - below[column])).ToArray();
        }));
}
