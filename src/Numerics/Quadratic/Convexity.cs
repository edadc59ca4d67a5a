using Reefer.Numerics.Sparse;

namespace Reefer.Numerics.Quadratic;

internal static class Convexity
{
    // Files give about six digits. By Gershgorin's theorem, rounding to them moves an eigenvalue by at most this share of a row's sum.
    private const double Rounding = 5e-6;

    /// <summary>Factors P, scaled to a unit diagonal so that the answer does not depend on the variables' units.</summary>
    /// <exception cref="NotConvexException">P is not positive semidefinite.</exception>
    public static void Require(SparseMatrix p)
    {
        var roots = Enumerable.Range(0, p.Columns).Select(column => Math.Sqrt(p[column, column])).ToArray();
        var unit = p.Map(entry => entry.Value / roots[entry.Row] / roots[entry.Column]);
        var shift = Array.ConvertAll(roots, _ => Rounding);
        foreach (var (row, column, value) in unit.Entries)
        {
            // A negative or missing diagonal entry leaves no finite value here.
            shift[column] += Math.Abs(value) < 2 ? Rounding * Math.Abs(value) : throw new NotConvexException(roots[row] > 0 ? column : row);
        }

        if (new SparseLdl(unit).Factor(shift) is { } variable)
        {
            throw new NotConvexException(variable);
        }
    }
}

internal sealed class NotConvexException(int variable)
    : ArgumentException($"The objective is not convex: it curves downwards in a direction that involves variable {variable}.")
{
    public int Variable => variable;
}
