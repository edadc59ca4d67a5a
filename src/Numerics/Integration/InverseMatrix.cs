using System.Numerics;
using System.Runtime.InteropServices;

namespace Reefer.Numerics.Integration;

/// <summary>
/// The inverse of I − c J, by Gauss–Jordan elimination with partial pivoting. It costs three times what LU factors do, but it is
/// used hundreds of times, and a product runs in whole vectors where each row of a substitution waits for the one before.
/// </summary>
internal sealed class InverseMatrix(int size)
{
    private readonly int _vectorsPerColumn = Lanes.For(size).Length;
    private readonly Vector<double>[] _columns = new Vector<double>[size * Lanes.For(size).Length];
    private readonly int[] _pivots = new int[size];

    /// <param name="jacobian">J, column by column.</param>
    /// <param name="scales">A typical size of each unknown, so that the choice of pivots does not depend on units.</param>
    /// <returns>False if the matrix is singular or not finite.</returns>
    public bool Invert(double c, ReadOnlySpan<double> jacobian, ReadOnlySpan<double> scales)
    {
        for (var column = 0; column < size; column++)
        {
            var entries = Entries(column);
            entries.Clear();
            for (var row = 0; row < size; row++)
            {
                entries[row] = -c * jacobian[(column * size) + row];
            }

            entries[column] += 1;
        }

        for (var step = 0; step < size; step++)
        {
            if (!Pivot(step, scales))
            {
                return false;
            }

            Eliminate(step);
        }

        // Columns that were exchanged in the matrix are rows exchanged in its inverse.
        for (var step = size - 1; step >= 0; step--)
        {
            for (var column = 0; column < size && _pivots[step] != step; column++)
            {
                var entries = Entries(column);
                (entries[step], entries[_pivots[step]]) = (entries[_pivots[step]], entries[step]);
            }
        }

        return true;
    }

    public void Multiply(ReadOnlySpan<double> vector, Vector<double>[] product)
    {
        var (columns, stride) = (_columns, _vectorsPerColumn);
        for (var block = 0; block < stride; block += 2)
        {
            Vector<double> upper = default, lower = default;
            var at = block;
            foreach (var value in vector)
            {
                var factor = new Vector<double>(value);
                upper += columns[at] * factor;
                lower += columns[at + 1] * factor;
                at += stride;
            }

            product[block] = upper;
            product[block + 1] = lower;
        }
    }

    private Span<Vector<double>> Column(int column) => _columns.AsSpan(column * _vectorsPerColumn, _vectorsPerColumn);

    private Span<double> Entries(int column) => MemoryMarshal.Cast<Vector<double>, double>(Column(column));

    private bool Pivot(int step, ReadOnlySpan<double> scales)
    {
        var (best, largest) = (step, 0.0);
        for (var column = step; column < size; column++)
        {
            var magnitude = Math.Abs(Entries(column)[step]) * scales[column];
            if (magnitude > largest)
            {
                (best, largest) = (column, magnitude);
            }
        }

        _pivots[step] = best;
        for (var index = 0; index < _vectorsPerColumn && best != step; index++)
        {
            (Column(step)[index], Column(best)[index]) = (Column(best)[index], Column(step)[index]);
        }

        return largest > 0 && double.IsFinite(largest);
    }

    // In place: the row that the elimination empties takes the inverse's.
    private void Eliminate(int step)
    {
        var pivot = Column(step);
        var reciprocal = 1 / Entries(step)[step];
        Entries(step)[step] = 1;
        foreach (ref var entries in pivot)
        {
            entries *= reciprocal;
        }

        for (var column = 0; column < size; column++)
        {
            var factor = Entries(column)[step];
            if (column == step || factor == 0)
            {
                continue;
            }

            var other = Column(column);
            for (var index = 0; index < pivot.Length; index++)
            {
                other[index] -= pivot[index] * factor;
            }

            Entries(column)[step] = -factor * reciprocal;
        }
    }
}
