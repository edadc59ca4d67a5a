namespace Reefer.Numerics.Quadratic;

/// <summary>Guesses which rows are at a bound, and solves the program with those as equations (Stellato et al., section 4).</summary>
internal static class Polishing
{
    /// <returns>Exact if the guess was right, and otherwise of no use; the caller judges.</returns>
    public static (double[] X, double[] Y) Polish(
        ScaledProgram program, KktSystem kkt, double[] x, double[] y, CancellationToken cancellation)
    {
        // It solves for a correction, so that where the solution or its multipliers are not unique, it stays near the iterate.
        var (step, pull, softness) = (new double[kkt.Size], new double[x.Length], new double[y.Length]);
        var rows = step.AsSpan(x.Length);
        program.P.Multiply(x, step);
        program.A.MultiplyTransposed(y, pull);
        Vectors.AddScaled(step, pull, 1);
        Vectors.AddScaled(step, program.Q, 1);
        program.A.Multiply(x, rows);
        for (var row = 0; row < y.Length; row++)
        {
            var isActive = y[row] != 0 || program.IsEquation(row);
            (rows[row], softness[row]) = isActive ? (rows[row] - program.Pressed(row, y[row]), 0.0) : (0.0, KktSystem.Absent);
        }

        kkt.FactorNearby(softness, cancellation);
        kkt.SolveRefined(step);
        return (
            [.. x.Select((value, column) => value - step[column])],
            [.. y.Select((value, row) => softness[row] == 0 ? value - step[x.Length + row] : 0)]);
    }
}
