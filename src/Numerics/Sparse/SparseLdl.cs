namespace Reefer.Numerics.Sparse;

/// <summary>
/// L D Lᵀ of a symmetric matrix whose diagonal is shifted anew for each factorization. There is no pivoting, which a definite or
/// quasi-definite matrix does not need (Vanderbei, 1995), so the order and the pattern of L are found once.
/// Row k of L is a sparse triangular solve, whose pattern is the part of the elimination tree above the entries of column k (Liu, 1990).
/// </summary>
internal sealed class SparseLdl
{
    /// <summary>At 12 bytes each.</summary>
    public const int MostEntries = 100_000_000;

    // A shorter run of adjacent rows is not worth vector instructions.
    private const int ShortestRun = 12;

    private readonly int[] _order;
    private readonly SparseMatrix _upper;
    private readonly int[] _parent;
    private readonly int[] _seenAt;
    private readonly int[] _pattern;

    // L by columns, without its unit diagonal. From _runs[j] to its end, column j has adjacent rows: the last columns are full.
    private readonly int[] _starts;
    private readonly int[] _runs;
    private readonly int[] _ends;
    private readonly int[] _rows;
    private readonly double[] _values;
    private readonly double[] _inversePivots;
    private readonly double[] _work;

    /// <param name="symmetric">Both triangles.</param>
    /// <exception cref="InsufficientMemoryException">L would have more than <see cref="MostEntries"/>.</exception>
    public SparseLdl(SparseMatrix symmetric)
    {
        var size = symmetric.Columns;
        _order = MinimumDegree.Order(symmetric);
        var place = new int[size];
        for (var index = 0; index < size; index++)
        {
            place[_order[index]] = index;
        }

        var moved = symmetric.Entries.Select(entry => new MatrixEntry(place[entry.Row], place[entry.Column], entry.Value));
        _upper = new SparseMatrix(size, size, moved.Where(entry => entry.Row <= entry.Column));
        (_parent, _seenAt, _pattern) = (new int[size], new int[size], new int[size]);
        (_starts, _runs, _ends) = (new int[size + 1], new int[size], new int[size]);
        (_inversePivots, _work) = (new double[size], new double[size]);
        Analyze();
        (_rows, _values) = (new int[Entries], new double[Entries]);
    }

    /// <summary>Of L, under its diagonal. A solve takes two multiplications for each.</summary>
    public int Entries { get; private set; }

    /// <summary>The multiplications that a factorization takes.</summary>
    public double FactorWork { get; private set; }

    /// <summary>Factors the matrix with <paramref name="shift"/> added to its diagonal.</summary>
    /// <param name="shift">
    /// Not zero. Each pivot has the sign of its shift and at least its size, if the matrix is semidefinite or quasi-semidefinite.
    /// </param>
    /// <returns>The first column whose pivot had another sign, or null. Such a pivot is replaced, and the factor is inexact.</returns>
    public int? Factor(ReadOnlySpan<double> shift, CancellationToken cancellation = default)
    {
        int? wrong = null;
        var work = _work;
        Array.Clear(work);
        Array.Copy(_starts, _ends, _ends.Length);
        for (var row = 0; row < _order.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var entries = _upper.ValuesOf(row);
            for (var index = 0; index < entries.Length; index++)
            {
                work[_upper.RowsOf(row)[index]] = entries[index];
            }

            var least = shift[_order[row]];
            var (pivot, magnitude) = (work[row] + least, Math.Abs(work[row]));
            work[row] = 0;
            foreach (var column in Reach(row))
            {
                var value = work[column];
                work[column] = 0;
                Subtract(column, value);
                var entry = value * _inversePivots[column];
                (_rows[_ends[column]], _values[_ends[column]]) = (row, entry);
                _ends[column]++;
                (pivot, magnitude) = (pivot - (entry * value), magnitude + Math.Abs(entry * value));
            }

            // What is left of a pivot after its terms have cancelled is rounding, and must not be divided by.
            var floor = Math.Max(Math.Abs(least) / 2, 1e-15 * magnitude);
            var signed = pivot * Math.Sign(least);
            wrong ??= signed > 0 ? null : _order[row];
            _inversePivots[row] = 1 / (signed >= floor ? pivot : Math.CopySign(Math.Max(10 * floor, -signed), least));
        }

        return wrong;
    }

    /// <summary>Replaces a right-hand side by the solution.</summary>
    public void Solve(Span<double> vector)
    {
        var (work, rows, values) = (_work, _rows, _values);
        for (var index = 0; index < work.Length; index++)
        {
            work[index] = vector[_order[index]];
        }

        for (var column = 0; column < work.Length; column++)
        {
            Subtract(column, work[column]);
        }

        for (var column = work.Length - 1; column >= 0; column--)
        {
            var (sum, run, end) = (work[column] * _inversePivots[column], _runs[column], _ends[column]);
            for (var at = _starts[column]; at < run; at++)
            {
                sum -= values[at] * work[rows[at]];
            }

            sum -= run < end ? Vectors.Dot(values.AsSpan(run..end), work.AsSpan(rows[run])) : 0;
            vector[_order[column]] = work[column] = sum;
        }
    }

    // work −= factor × the part of a column that is known.
    private void Subtract(int column, double factor)
    {
        var (work, rows, values, run, end) = (_work, _rows, _values, _runs[column], _ends[column]);
        for (var (at, stop) = (_starts[column], Math.Min(run, end)); at < stop; at++)
        {
            work[rows[at]] -= values[at] * factor;
        }

        if (run < end)
        {
            Vectors.AddScaled(work.AsSpan(rows[run]), values.AsSpan(run..end), -factor);
        }
    }

    // The columns in which a row of L has entries, each before its ancestors. It also grows the tree, the first time.
    private ReadOnlySpan<int> Reach(int row)
    {
        var top = _pattern.Length;
        _seenAt[row] = row;
        foreach (var start in _upper.RowsOf(row))
        {
            var length = 0;
            for (var node = start; _seenAt[node] != row; node = _parent[node])
            {
                (_pattern[length++], _seenAt[node]) = (node, row);
                _parent[node] = _parent[node] == 0 ? row : _parent[node];
            }

            while (length > 0)
            {
                _pattern[--top] = _pattern[--length];
            }
        }

        return _pattern.AsSpan(top);
    }

    private void Analyze()
    {
        var (counts, lastRows) = (new int[_order.Length], new int[_order.Length]);
        for (var row = 0; row < counts.Length; row++)
        {
            foreach (var column in Reach(row))
            {
                _runs[column] = lastRows[column] == row - 1 ? _runs[column] : counts[column];
                (lastRows[column], FactorWork) = (row, FactorWork + ++counts[column]);
                if (++Entries > MostEntries)
                {
                    throw new InsufficientMemoryException($"The sparse factor would have more than {MostEntries:N0} entries.");
                }
            }
        }

        for (var column = 0; column < counts.Length; column++)
        {
            _starts[column + 1] = _starts[column] + counts[column];
            _runs[column] = counts[column] - _runs[column] < ShortestRun ? _starts[column + 1] : _starts[column] + _runs[column];
        }
    }
}
