using Reefer.Numerics.Sparse;

namespace Reefer.Numerics.Quadratic;

/// <summary>Minimize ½ xᵀPx + qᵀx + constant, subject to lower ≤ Ax ≤ upper. A bound on a variable is one more row of A.</summary>
/// <param name="P">Symmetric, with both triangles given.</param>
/// <param name="Lower">May hold −∞, as <paramref name="Upper"/> may hold +∞. An equation has the two equal.</param>
internal sealed record QuadraticProgram(SparseMatrix P, double[] Q, SparseMatrix A, double[] Lower, double[] Upper, double Constant = 0)
{
    /// <exception cref="ArgumentException">The sizes disagree, a number is not one, or P is not symmetric.</exception>
    public void Validate()
    {
        if (P.Rows != Q.Length || P.Columns != Q.Length || A.Columns != Q.Length || A.Rows != Lower.Length || A.Rows != Upper.Length)
        {
            throw new ArgumentException("The sizes of P, q, A and the bounds disagree.");
        }

        if (!P.Entries.Concat(A.Entries).Select(entry => entry.Value).Concat(Q).Append(Constant).All(double.IsFinite))
        {
            throw new ArgumentException("P, q, A and the constant must be finite.");
        }

        if (P.Entries.Any(entry => Math.Abs(entry.Value - P[entry.Column, entry.Row]) > 1e-12 * Math.Abs(entry.Value)))
        {
            throw new ArgumentException("P must be symmetric, with both triangles given.");
        }
    }
}
