namespace Reefer.Numerics.Optimization;

/// <summary>
/// A program as the simplex takes it: scaled, with Ax + s = 0, and finite bounds on the slacks s too. The arrays hold the program's
/// variables and then the slacks, each padded to whole SIMD vectors with variables that are fixed at zero.
/// </summary>
internal sealed class StandardForm
{
    public StandardForm(LinearProgram program)
    {
        (Matrix, Variables) = (new BlockRows(program), program.Variables.Count);
        var count = Matrix.Width + Simd.Padded(program.Rows.Count);
        (Costs, Lower, Upper) = (new double[count], new double[count], new double[count]);
        var (sizes, largestCost) = (new double[Matrix.Width], 0.0);
        for (var variable = 0; variable < Variables; variable++)
        {
            (Costs[variable], Lower[variable], Upper[variable], _) = program.Variables[variable];
            sizes[variable] = Math.Max(Math.Abs(Lower[variable]), Math.Abs(Upper[variable]));
            largestCost = Math.Max(largestCost, Math.Abs(Costs[variable]));
        }

        CostScale = Simd.ScaleToOne(largestCost);
        foreach (ref var block in Costs.Blocks())
        {
            block *= CostScale;
        }

        IsFinite = double.IsFinite(largestCost) && Array.TrueForAll(sizes, double.IsFinite);
        for (var row = 0; row < program.Rows.Count; row++)
        {
            var (_, lower, upper) = program.Rows[row];
            var (scale, reach) = (Matrix.Scales[row], (1.01 * Matrix.Reach(row, sizes.Blocks())) + 1);
            (Lower[Matrix.Width + row], Upper[Matrix.Width + row]) = (Math.Max(-upper * scale, -reach), Math.Min(-lower * scale, reach));
            IsFinite &= double.IsFinite(reach) && !double.IsNaN(lower) && !double.IsNaN(upper);
        }
    }

    public BlockRows Matrix { get; }

    /// <summary>How many the program has.</summary>
    public int Variables { get; }

    public double[] Costs { get; }

    /// <summary>What the costs were multiplied by.</summary>
    public double CostScale { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public bool IsFinite { get; }

    /// <summary>Works out Ax + s.</summary>
    /// <returns>Its largest entry, as a share of the largest value or of one.</returns>
    public double Residuals(double[] values, double[] residuals)
    {
        var largest = 0.0;
        for (var row = 0; row < Matrix.Scales.Length; row++)
        {
            residuals[row] = Matrix.Dot(row, values.Blocks()) + values[Matrix.Width + row];
            largest = Math.Max(largest, Math.Abs(residuals[row]));
        }

        return largest / Math.Max(Simd.Largest(values.Blocks()), 1);
    }
}
