using Reefer.Numerics.Sparse;

namespace Reefer.Numerics.Quadratic;

/// <summary>
/// Factors D, E and c that bring the rows and columns of [cDPD, DAᵀE; EAD, 0] to a like size: Ruiz's method with scaling of the cost
/// (Stellato et al., algorithm 2). There are two departures, both for programs in ill-chosen units. A row with one entry is a bound, and
/// has no say in its variable's scale. And Ruiz's method has many fixed points, so it starts from one that does not depend on the units:
/// the least squares of the entries' logarithms (Curtis and Reid, 1972).
/// </summary>
internal sealed class Equilibration
{
    private const int LogPassesPerPass = 3;

    private readonly QuadraticProgram _program;
    private readonly int[] _rowCounts;

    public Equilibration(QuadraticProgram program, int passes)
    {
        (_program, _rowCounts) = (program, new int[program.A.Rows]);
        (Columns, Rows) = ([.. Enumerable.Repeat(1.0, program.A.Columns)], [.. Enumerable.Repeat(1.0, program.A.Rows)]);
        if (passes == 0)
        {
            return;
        }

        var entries = program.A.Entries.ToArray();
        Array.ForEach(entries, entry => _rowCounts[entry.Row]++);
        var coupling = Array.FindAll(entries, entry => _rowCounts[entry.Row] > 1);
        var curvature = program.P.Entries.ToArray();
        BalanceLogarithms(coupling, passes * LogPassesPerPass);
        for (var pass = 0; pass < passes; pass++)
        {
            BalanceCost(curvature);
            BalanceLargest(coupling, curvature);
        }

        BalanceCost(curvature);
        foreach (var (row, column, value) in entries.Where(entry => _rowCounts[entry.Row] == 1))
        {
            Rows[row] = 1 / Math.Abs(value * Columns[column]);
        }
    }

    /// <summary>D: x is D times the scaled x.</summary>
    public double[] Columns { get; }

    /// <summary>E: a scaled row is E times the row.</summary>
    public double[] Rows { get; }

    /// <summary>c: the scaled objective is c times the objective.</summary>
    public double Cost { get; private set; } = 1;

    private static void DivideByRoots(double[] factors, double[] sizes)
    {
        for (var index = 0; index < factors.Length; index++)
        {
            factors[index] /= sizes[index] > 0 ? Math.Sqrt(sizes[index]) : 1;
        }
    }

    private void BalanceLogarithms(MatrixEntry[] coupling, int passes)
    {
        var logs = Array.ConvertAll(coupling, entry => entry with { Value = Math.Log(Math.Abs(entry.Value)) });
        var (rows, columns, columnCounts) = (new double[Rows.Length], new double[Columns.Length], new int[Columns.Length]);
        Array.ForEach(logs, entry => columnCounts[entry.Column]++);
        for (var pass = 0; pass < passes; pass++)
        {
            Array.Clear(rows);
            Array.ForEach(logs, entry => rows[entry.Row] -= (entry.Value + columns[entry.Column]) / _rowCounts[entry.Row]);
            Array.Clear(columns);
            Array.ForEach(logs, entry => columns[entry.Column] -= (entry.Value + rows[entry.Row]) / columnCounts[entry.Column]);
        }

        Array.ConvertAll(rows, Math.Exp).CopyTo(Rows, 0);
        Array.ConvertAll(columns, Math.Exp).CopyTo(Columns, 0);
    }

    private void BalanceLargest(MatrixEntry[] coupling, MatrixEntry[] curvature)
    {
        var (rows, columns) = (new double[Rows.Length], ColumnSizes(curvature));
        foreach (var (row, column, value) in coupling)
        {
            var size = Math.Abs(Rows[row] * value * Columns[column]);
            (rows[row], columns[column]) = (Math.Max(rows[row], size), Math.Max(columns[column], size));
        }

        DivideByRoots(Rows, rows);
        DivideByRoots(Columns, columns);
    }

    private void BalanceCost(MatrixEntry[] curvature)
    {
        var slopes = _program.Q.Select((q, column) => Math.Abs(Cost * q * Columns[column]));
        var size = Math.Max(ColumnSizes(curvature).DefaultIfEmpty().Average(), slopes.DefaultIfEmpty().Max());
        Cost /= size > 0 ? size : 1;
    }

    private double[] ColumnSizes(MatrixEntry[] curvature)
    {
        var sizes = new double[Columns.Length];
        foreach (var (row, column, value) in curvature)
        {
            sizes[column] = Math.Max(sizes[column], Math.Abs(Cost * Columns[row] * value * Columns[column]));
        }

        return sizes;
    }
}
