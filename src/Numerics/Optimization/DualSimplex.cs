using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Reefer.Numerics.Optimization;

/// <summary>
/// The dual simplex method for bounded variables, on a dense tableau; meant for some hundred rows and columns.
/// Each row's value is one more variable. All bounds are finite, so any basis is made dual feasible by putting each non-basic variable
/// at the bound that its reduced cost prefers. That needs no first phase, and a solve after a change of bounds starts from the last basis.
/// </summary>
internal sealed class DualSimplex : IDisposable
{
    private const double FeasibilityTolerance = 1e-7;
    private const double PivotTolerance = 1e-8;
    private const double CostTolerance = 1e-9;

    private readonly int _rows;
    private readonly int _columns;

    // Row i gives basic variable i as a linear function of the non-basic ones. The last row gives the objective so.
    private readonly double[] _tableau;
    private readonly int[] _basic;
    private readonly int[] _nonBasic;
    private readonly double[] _lower;
    private readonly double[] _upper;
    private readonly double[] _values;

    public DualSimplex(LinearProgram program)
    {
        (_rows, _columns) = (program.Rows.Count, program.Variables.Count);
        _tableau = ArrayPool<double>.Shared.Rent((_rows + 1) * _columns);
        Array.Clear(_tableau);
        _nonBasic = [.. Enumerable.Range(0, _columns)];
        _basic = [.. Enumerable.Range(_columns, _rows)];
        (_lower, _upper, _values) = (new double[_columns + _rows], new double[_columns + _rows], new double[_columns + _rows]);
        for (var column = 0; column < _columns; column++)
        {
            (Row(_rows)[column], _lower[column], _upper[column], _) = program.Variables[column];
        }

        for (var row = 0; row < _rows; row++)
        {
            var (coefficients, lower, upper) = program.Rows[row];
            coefficients.CopyTo(Row(row));
            var reach = 1.0;
            for (var column = 0; column < coefficients.Length; column++)
            {
                reach += Math.Abs(coefficients[column]) * Math.Max(Math.Abs(_lower[column]), Math.Abs(_upper[column]));
            }

            (_lower[_columns + row], _upper[_columns + row]) = (Math.Max(lower, -reach), Math.Min(upper, reach));
        }
    }

    public int Pivots { get; private set; }

    public ReadOnlySpan<double> Values => _values.AsSpan(0, _columns);

    public double Objective => Evaluate(_rows);

    public (double Lower, double Upper) Bounds(int variable) => (_lower[variable], _upper[variable]);

    public void Bound(int variable, double lower, double upper) => (_lower[variable], _upper[variable]) = (lower, upper);

    /// <param name="mostPivots">Counted over all solves.</param>
    public SolutionStatus Solve(int mostPivots)
    {
        if (Enumerable.Range(0, _lower.Length).Any(variable => _lower[variable] > _upper[variable]))
        {
            return SolutionStatus.Infeasible;
        }

        PlaceAtBounds();
        while (WorstRow() is { } row)
        {
            if (Pivots >= mostPivots)
            {
                return SolutionStatus.OutOfIterations;
            }

            var leaving = _basic[row];
            var change = Math.Clamp(_values[leaving], _lower[leaving], _upper[leaving]) - _values[leaving];
            if (EnteringColumn(row, Math.Sign(change)) is not { } column)
            {
                return SolutionStatus.Infeasible;
            }

            Pivot(row, column, change);
        }

        return SolutionStatus.Solved;
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(_tableau);

    private static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        var targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        var sources = MemoryMarshal.Cast<double, Vector<double>>(source);
        for (var index = 0; index < targets.Length; index++)
        {
            targets[index] += sources[index] * factor;
        }

        for (var index = targets.Length * Vector<double>.Count; index < target.Length; index++)
        {
            target[index] += source[index] * factor;
        }
    }

    private Span<double> Row(int row) => _tableau.AsSpan(row * _columns, _columns);

    private double Evaluate(int row)
    {
        var coefficients = Row(row);
        var sum = 0.0;
        for (var column = 0; column < coefficients.Length; column++)
        {
            sum += coefficients[column] * _values[_nonBasic[column]];
        }

        return sum;
    }

    private void PlaceAtBounds()
    {
        for (var column = 0; column < _columns; column++)
        {
            var (variable, cost) = (_nonBasic[column], Row(_rows)[column]);
            var high = Math.Abs(cost) <= CostTolerance ? IsAtUpper(variable) : cost < 0;
            _values[variable] = high ? _upper[variable] : _lower[variable];
        }

        for (var row = 0; row < _rows; row++)
        {
            _values[_basic[row]] = Evaluate(row);
        }
    }

    private bool IsAtUpper(int variable) => _values[variable] > (_lower[variable] + _upper[variable]) / 2;

    private int? WorstRow()
    {
        var (worst, largest) = ((int?)null, FeasibilityTolerance);
        for (var row = 0; row < _rows; row++)
        {
            var variable = _basic[row];
            var violation = Math.Max(_lower[variable] - _values[variable], _values[variable] - _upper[variable]);
            if (violation > largest)
            {
                (worst, largest) = (row, violation);
            }
        }

        return worst;
    }

    // Harris's two passes: the longest step that the tolerance allows, then the largest pivot within it.
    private int? EnteringColumn(int row, int direction)
    {
        var coefficients = Row(row);
        var costs = Row(_rows);
        var (longest, largest, best) = (double.PositiveInfinity, 0.0, (int?)null);
        for (var pass = 0; pass < 2; pass++)
        {
            for (var column = 0; column < _columns; column++)
            {
                var variable = _nonBasic[column];
                var way = IsAtUpper(variable) ? -1 : 1;
                var pull = coefficients[column] * direction * way;
                if (pull <= PivotTolerance || _lower[variable] == _upper[variable])
                {
                    continue;
                }

                var cost = Math.Max(costs[column] * way, 0);
                if (pass == 0)
                {
                    longest = Math.Min(longest, (cost + CostTolerance) / pull);
                }
                else if (cost / pull <= longest && pull > largest)
                {
                    (best, largest) = (column, pull);
                }
            }
        }

        return best;
    }

    private void Pivot(int row, int column, double change)
    {
        var pivotRow = Row(row);
        var pivot = pivotRow[column];
        var step = change / pivot;
        _values[_nonBasic[column]] += step;
        _values[_basic[row]] += change;
        for (var index = 0; index < pivotRow.Length; index++)
        {
            pivotRow[index] /= -pivot;
        }

        pivotRow[column] = 1 / pivot;
        for (var other = 0; other <= _rows; other++)
        {
            var otherRow = Row(other);
            var factor = otherRow[column];
            if (other == row || factor == 0)
            {
                continue;
            }

            otherRow[column] = 0;
            AddScaled(otherRow, pivotRow, factor);
            if (other < _rows)
            {
                _values[_basic[other]] += factor * step;
            }
        }

        (_basic[row], _nonBasic[column]) = (_nonBasic[column], _basic[row]);
        Pivots++;
    }
}
