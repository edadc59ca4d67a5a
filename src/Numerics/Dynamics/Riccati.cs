using MathNet.Numerics.LinearAlgebra;

namespace Reefer.Numerics.Dynamics;

/// <summary>
/// The cost to go of x⁺ = A x + B u + G d under a quadratic stage cost, by value iteration. The input u minimizes it, knowing d.
/// The disturbance d, one number if there is any, maximizes it: the full-information H∞ problem. Without one it is the LQ regulator.
/// </summary>
/// <param name="Cost">P, of the cost to go xᵀ P x.</param>
/// <param name="Gain">K, of u = K (x, d).</param>
internal sealed record Riccati(Matrix<double> Cost, Matrix<double> Gain)
{
    private const int MostIterations = 50_000;
    private const double Tolerance = 1e-12;

    /// <param name="dynamics">[A B] or [A B G].</param>
    /// <param name="stage">The stage cost over (x, u) or (x, u, d). It is positive in u, and negative in d.</param>
    /// <returns>Null when the cost has no bound.</returns>
    public static Riccati? Solve(Matrix<double> dynamics, Matrix<double> stage, int inputs)
    {
        var states = dynamics.RowCount;
        int[] chosen = [.. Enumerable.Range(states, inputs)], given = [.. Enumerable.Range(0, dynamics.ColumnCount).Except(chosen)];
        var cost = Matrix<double>.Build.Dense(states, states);
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var whole = stage + dynamics.TransposeThisAndMultiply(cost * dynamics);
            var across = Part(whole, chosen, given);
            var gain = -Part(whole, chosen, chosen).Solve(across);
            var left = Part(whole, given, given) + across.TransposeThisAndMultiply(gain);
            var isDisturbed = given.Length > states;
            if (isDisturbed && !(left[states, states] < 0))
            {
                return null;
            }

            var next = Matrix<double>.Build.Dense(states, states, (row, column) => ((left[row, column] + left[column, row]) / 2)
                - (isDisturbed ? left[row, states] * left[column, states] / left[states, states] : 0));
            var (change, size) = ((next - cost).InfinityNorm(), next.InfinityNorm());
            if (!double.IsFinite(size))
            {
                return null;
            }

            if (change <= Tolerance * size)
            {
                return new(next, gain);
            }

            cost = next;
        }

        return null;
    }

    private static Matrix<double> Part(Matrix<double> whole, int[] rows, int[] columns) =>
        Matrix<double>.Build.Dense(rows.Length, columns.Length, (row, column) => whole.At(rows[row], columns[column]));
}
