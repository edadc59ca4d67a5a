using MathNet.Numerics.LinearAlgebra;

namespace Reefer.Numerics.Dynamics;

/// <summary>Newton's method for as many equations as unknowns, damped so that each step shortens the next (Deuflhard's test).</summary>
internal static class Newton
{
    private const int MostIterations = 60;
    private const int MostHalvings = 12;

    // In units of the scales.
    private const double DifferenceStep = 1e-3;
    private const double Tolerance = 1e-8;

    /// <param name="scales">For each unknown, a change that matters about as much as the others' do.</param>
    /// <returns>Null when it finds no root from this guess.</returns>
    public static double[]? Root(Func<double[], double[]> residuals, double[] guess, double[] scales)
    {
        var scale = Vector<double>.Build.Dense(scales);
        var at = Vector<double>.Build.DenseOfArray(guess);
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var jacobian = CentralDifferences.Jacobian(residuals, [.. at], [.. scale * DifferenceStep]).LU();
            Vector<double> StepFrom(Vector<double> point) => -jacobian.Solve(Vector<double>.Build.Dense(residuals([.. point])));
            double Length(Vector<double> move) => move.PointwiseDivide(scale).L2Norm();

            var step = StepFrom(at);
            if (!double.IsFinite(Length(step)))
            {
                return null;
            }

            if (Length(step) < Tolerance)
            {
                return [.. at + step];
            }

            var share = Enumerable.Range(0, MostHalvings)
                .Select(halvings => Math.ScaleB(1, -halvings))
                .FirstOrDefault(trial => Length(StepFrom(at + (trial * step))) < Length(step));
            if (share == 0)
            {
                return null;
            }

            at += share * step;
        }

        return null;
    }
}
