using MathNet.Numerics.LinearAlgebra;
using Reefer.Numerics.Dynamics;

namespace Reefer.Numerics.Optimization;

/// <summary>
/// The most probable values of unknowns that are each standard normal beforehand, given residuals that are too. What the residuals do
/// not decide stays at zero. The differences are wide, so the residuals may come from an iteration with a loose tolerance.
/// </summary>
internal static class GaussNewton
{
    private const int MostIterations = 25, MostHalvings = 6;
    private const double Difference = 0.1, LongestStep = 1.5, Tolerance = 1e-3;

    /// <returns>The values, and the covariance that they are left with: near the identity where the residuals say nothing.</returns>
    public static (double[] Values, Matrix<double> Covariance) Fit(Func<double[], double[]> residuals, int size)
    {
        Vector<double> At(Vector<double> point) => Vector<double>.Build.Dense(residuals([.. point]));
        double Cost(Vector<double> point) => Math.Pow(At(point).L2Norm(), 2) + point.DotProduct(point);

        var (at, identity) = (Vector<double>.Build.Dense(size), Matrix<double>.Build.DenseIdentity(size));
        var (cost, curvature) = (Cost(at), identity as Matrix<double>);
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var jacobian = CentralDifferences.Jacobian(residuals, [.. at], [.. at.Select(_ => Difference)]);
            curvature = jacobian.TransposeThisAndMultiply(jacobian) + identity;
            var step = -curvature.Cholesky().Solve(jacobian.TransposeThisAndMultiply(At(at)) + at);
            step *= Math.Min(1, LongestStep / step.InfinityNorm());
            var (next, nextCost) = Enumerable.Range(0, MostHalvings)
                .Select(halvings => at + (step * Math.ScaleB(1, -halvings)))
                .Select(point => (Point: point, Cost: Cost(point)))
                .FirstOrDefault(tried => tried.Cost < cost, (Point: at, Cost: cost));
            var isDone = nextCost >= cost * (1 - Tolerance);
            (at, cost) = (next, nextCost);
            if (isDone)
            {
                break;
            }
        }

        return ([.. at], curvature.Inverse());
    }
}
