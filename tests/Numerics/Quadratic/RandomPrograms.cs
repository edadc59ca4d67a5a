using Reefer.Numerics.Quadratic;
using Reefer.Numerics.Sparse;

namespace Reefer.Numerics.Tests.Quadratic;

/// <summary>Programs that are built around their answer.</summary>
internal static class RandomPrograms
{
    private const double None = double.PositiveInfinity;

    /// <summary>P is mostly singular and often zero. There are repeated rows, free ones, and bounds that hold without pressing.</summary>
    public static (QuadraticProgram Program, double Optimum) Solvable(SeededRandom random, int mostVariables = 30)
    {
        var size = 1 + random.Below(mostVariables);
        var rows = Enumerable.Range(0, random.Below(2 * size)).Select(_ => SparseRow(random, size)).ToList();
        rows.AddRange(rows.Take(random.Below(3)).ToList());
        rows.AddRange(Enumerable.Range(0, size).Where(_ => random.Next() < 0.6).Select(column => UnitRow(size, column)));
        var roots = Enumerable.Range(0, random.Below(4) * size / 3).Select(_ => SparseRow(random, size)).ToList();
        var (p, a) = (Gram(roots, size), Matrix(rows, size));

        var x = Enumerable.Range(0, size).Select(_ => random.Next() < 0.2 ? 0 : 3 * random.Normal()).ToArray();
        var sides = Times(a, x).Select<double, (double Lower, double Upper, double Y)>(value => random.Below(8) switch
        {
            0 => (value, value, random.Normal()),
            1 => (value, None, -random.Next()),
            2 => (-None, value, random.Next()),
            3 => (value - random.Next(), value, random.Next()),
            4 => (value, None, 0),
            5 => (-None, None, 0),
            _ => (value - random.Next(), value + random.Next(), 0),
        }).ToList();
        var px = Times(p, x);
        var q = px.Zip(TimesTransposed(a, [.. sides.Select(side => side.Y)]), (curve, pull) => -curve - pull).ToArray();
        return (
            new QuadraticProgram(p, q, a, [.. sides.Select(side => side.Lower)], [.. sides.Select(side => side.Upper)]),
            (Vectors.Dot(x, px) / 2) + Vectors.Dot(x, q));
    }

    /// <summary>A solvable program and one more row, which asks more of a sum of rows than their upper bounds allow.</summary>
    public static QuadraticProgram Infeasible(SeededRandom random, int mostVariables = 30)
    {
        var program = Solvable(random, mostVariables).Program;
        var weights = Array.ConvertAll(program.Upper, upper => double.IsFinite(upper) && random.Next() < 0.5 ? random.Between(0.2, 2) : 0);
        var most = weights.Zip(program.Upper, (weight, upper) => weight == 0 ? 0 : weight * upper).Sum();
        var sum = TimesTransposed(program.A, weights).Select((value, column) => new MatrixEntry(weights.Length, column, value));
        return program with
        {
            A = new SparseMatrix(weights.Length + 1, program.Q.Length, program.A.Entries.Concat(sum)),
            Lower = [.. program.Lower, most + random.Between(0.01, 1)],
            Upper = [.. program.Upper, None],
        };
    }

    /// <summary>A feasible program, with no curvature and no bound in the way of a direction that lowers the objective.</summary>
    public static QuadraticProgram Unbounded(SeededRandom random, int mostVariables = 30)
    {
        var program = Solvable(random, mostVariables).Program;
        var ray = SparseRow(random, program.Q.Length);
        var (moves, q) = (Times(program.A, ray), program.Q.ToArray());
        Vectors.AddScaled(q, ray, -(Vectors.Dot(q, ray) + random.Between(0.1, 1)) / Vectors.Dot(ray, ray));
        return new QuadraticProgram(
            new SparseMatrix(q.Length, q.Length, program.P.Entries.Where(entry => ray[entry.Row] == 0 && ray[entry.Column] == 0)),
            q,
            program.A,
            [.. program.Lower.Select((lower, row) => moves[row] < 0 ? -None : lower)],
            [.. program.Upper.Select((upper, row) => moves[row] > 0 ? None : upper)]);
    }

    /// <summary>The same program with each variable and row in other units, up to so many powers of ten either way.</summary>
    public static QuadraticProgram InOtherUnits(QuadraticProgram program, SeededRandom random, double decades, double costFactor = 1)
    {
        double[] Factors(double[] like) => Array.ConvertAll(like, _ => Math.Pow(10, random.Between(-decades, decades)));

        var (columns, rows) = (Factors(program.Q), Factors(program.Lower));
        return new QuadraticProgram(
            program.P.Map(entry => costFactor * entry.Value * (columns[entry.Row] * columns[entry.Column])),
            [.. program.Q.Zip(columns, (q, factor) => costFactor * q * factor)],
            program.A.Map(entry => entry.Value * rows[entry.Row] * columns[entry.Column]),
            [.. program.Lower.Zip(rows, (bound, factor) => bound * factor)],
            [.. program.Upper.Zip(rows, (bound, factor) => bound * factor)],
            costFactor * program.Constant);
    }

    public static SparseMatrix Matrix(IReadOnlyList<double[]> rows, int columns) =>
        new(rows.Count, columns, rows.SelectMany((values, row) => values.Select((value, column) => new MatrixEntry(row, column, value))));

    public static double[] Times(SparseMatrix matrix, double[] x)
    {
        var product = new double[matrix.Rows];
        matrix.Multiply(x, product);
        return product;
    }

    public static double[] TimesTransposed(SparseMatrix matrix, double[] y)
    {
        var product = new double[matrix.Columns];
        matrix.MultiplyTransposed(y, product);
        return product;
    }

    private static SparseMatrix Gram(List<double[]> roots, int size) => Matrix(
        [.. Enumerable.Range(0, size).Select(i => Enumerable.Range(0, size).Select(j => roots.Sum(root => root[i] * root[j])).ToArray())],
        size);

    private static double[] UnitRow(int size, int column) => [.. Enumerable.Range(0, size).Select(index => index == column ? 1.0 : 0)];

    private static double[] SparseRow(SeededRandom random, int size)
    {
        var row = new double[size];
        for (var count = 2 + random.Below(4); count > 0; count--)
        {
            row[random.Below(size)] = random.Normal();
        }

        return row;
    }
}
