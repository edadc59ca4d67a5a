using Reefer.Numerics.Quadratic;
using Reefer.Numerics.Sparse;

namespace Reefer.Numerics.Tests.Quadratic;

/// <summary>Families that are known to be hard for ADMM, made from their formulas at any size.</summary>
internal static class HardPrograms
{
    private const double None = double.PositiveInfinity;

    /// <summary>The convex sequence nearest to √t with a ripple (after Li and Swetits, 1993). Its rows are nearly dependent.</summary>
    public static QuadraticProgram ConvexFit(int rows)
    {
        var data = Enumerable.Range(0, rows + 2).Select(i => Math.Sqrt(i / (rows + 1.0)) + (0.1 * Math.Sin(i + 1))).ToArray();
        var differences = Enumerable.Range(0, rows).SelectMany(i => Row(i, (i, 1), (i + 1, -2), (i + 2, 1)));
        return new QuadraticProgram(
            Identity(rows + 2), [.. data.Select(value => -value)], new SparseMatrix(rows, rows + 2, differences),
            new double[rows], [.. Enumerable.Repeat(None, rows)], Vectors.Dot(data, data) / 2);
    }

    /// <summary>A ring of differences, all of them tight, with very large multipliers (after Powell, 1992).</summary>
    public static QuadraticProgram Ring(int size) => new(
        Identity(size),
        new double[size],
        new SparseMatrix(size, size, Enumerable.Range(0, size).SelectMany(i => Row(i, (i, -1), ((i + 1) % size, 1)))),
        [.. Enumerable.Range(1, size).Select(k => k == size ? size - 0.5 : -0.5 + (k % 2 == 0 ? k : -k))],
        [.. Enumerable.Repeat(None, size)]);

    /// <summary>Gould's family, to which CVXQP1_S belongs with 100 variables and 50 equations. Its factor fills in heavily.</summary>
    public static QuadraticProgram Scattered(int size, int equations)
    {
        var p = Enumerable.Range(1, size).SelectMany(i =>
        {
            int[] sum = [i - 1, ((2 * i) - 1) % size, ((3 * i) - 1) % size];
            return sum.SelectMany(row => sum.Select(column => new MatrixEntry(row, column, i)));
        });
        var a = Enumerable.Range(1, equations)
            .SelectMany(i => Row(i - 1, (i - 1, 1), (((4 * i) - 1) % size, 2), (((5 * i) - 1) % size, 3)))
            .Concat(Enumerable.Range(0, size).Select(i => new MatrixEntry(equations + i, i, 1)));
        return new QuadraticProgram(
            new SparseMatrix(size, size, p), new double[size], new SparseMatrix(equations + size, size, a),
            [.. Enumerable.Repeat(6.0, equations), .. Enumerable.Repeat(0.1, size)],
            [.. Enumerable.Repeat(6.0, equations), .. Enumerable.Repeat(10.0, size)]);
    }

    private static IEnumerable<MatrixEntry> Row(int row, params (int Column, double Value)[] terms) =>
        terms.Select(term => new MatrixEntry(row, term.Column, term.Value));

    private static SparseMatrix Identity(int size) => new(size, size, Enumerable.Range(0, size).Select(i => new MatrixEntry(i, i, 1)));
}
