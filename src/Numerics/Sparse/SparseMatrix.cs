namespace Reefer.Numerics.Sparse;

/// <summary>A matrix in compressed columns, with each column's rows ascending. It does not change.</summary>
internal sealed class SparseMatrix
{
    private readonly int[] _starts;
    private readonly int[] _rows;
    private readonly double[] _values;

    /// <summary>Entries at the same place add up, and zeros are left out.</summary>
    public SparseMatrix(int rows, int columns, IEnumerable<MatrixEntry> entries)
    {
        var sorted = entries.ToArray();
        if (sorted.Any(entry => (uint)entry.Row >= rows || (uint)entry.Column >= columns))
        {
            throw new ArgumentException($"An entry lies outside the {rows} rows and {columns} columns.", nameof(entries));
        }

        Array.Sort(Array.ConvertAll(sorted, entry => ((long)entry.Column * rows) + entry.Row), sorted);
        (Rows, Columns, _starts, _rows, _values) = (rows, columns, new int[columns + 1], new int[sorted.Length], new double[sorted.Length]);
        for (var (next, column) = (0, 0); column < columns; _starts[++column] = Count)
        {
            while (next < sorted.Length && sorted[next].Column == column)
            {
                var (row, sum) = (sorted[next].Row, 0.0);
                for (; next < sorted.Length && sorted[next].Column == column && sorted[next].Row == row; next++)
                {
                    sum += sorted[next].Value;
                }

                (_rows[Count], _values[Count]) = (row, sum);
                Count += sum == 0 ? 0 : 1;
            }
        }
    }

    private SparseMatrix(SparseMatrix pattern, double[] values)
    {
        (Rows, Columns, Count) = (pattern.Rows, pattern.Columns, pattern.Count);
        (_starts, _rows, _values) = (pattern._starts, pattern._rows, values);
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>How many entries are stored.</summary>
    public int Count { get; }

    /// <summary>Column by column.</summary>
    public IEnumerable<MatrixEntry> Entries
    {
        get
        {
            for (var column = 0; column < Columns; column++)
            {
                for (var at = _starts[column]; at < _starts[column + 1]; at++)
                {
                    yield return new MatrixEntry(_rows[at], column, _values[at]);
                }
            }
        }
    }

    public double this[int row, int column] => RowsOf(column).BinarySearch(row) is >= 0 and var at ? ValuesOf(column)[at] : 0;

    public ReadOnlySpan<int> RowsOf(int column) => _rows.AsSpan(_starts[column].._starts[column + 1]);

    public ReadOnlySpan<double> ValuesOf(int column) => _values.AsSpan(_starts[column].._starts[column + 1]);

    /// <summary>The same pattern with other values.</summary>
    public SparseMatrix Map(Func<MatrixEntry, double> value) => new(this, [.. Entries.Select(value)]);

    /// <summary>product = M x.</summary>
    public void Multiply(ReadOnlySpan<double> x, Span<double> product)
    {
        product[..Rows].Clear();
        for (var column = 0; column < Columns; column++)
        {
            for (var at = _starts[column]; at < _starts[column + 1]; at++)
            {
                product[_rows[at]] += _values[at] * x[column];
            }
        }
    }

    /// <summary>product = Mᵀ y.</summary>
    public void MultiplyTransposed(ReadOnlySpan<double> y, Span<double> product)
    {
        for (var column = 0; column < Columns; column++)
        {
            var sum = 0.0;
            for (var at = _starts[column]; at < _starts[column + 1]; at++)
            {
                sum += _values[at] * y[_rows[at]];
            }

            product[column] = sum;
        }
    }
}

internal readonly record struct MatrixEntry(int Row, int Column, double Value)
{
    public MatrixEntry Mirrored => new(Column, Row, Value);
}
