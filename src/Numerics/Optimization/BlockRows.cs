using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Reefer.Numerics.Optimization;

/// <summary>
/// A program's matrix, cut along its rows into blocks of one SIMD vector, of which only those that hold something are kept. That suits
/// both the short rows and the long triangular ones of a plan. Each row is scaled by a power of two, to a largest entry between 1 and 2.
/// </summary>
internal sealed class BlockRows : IDisposable
{
    private readonly int _rows;
    private readonly int[] _rowStart;

    // Block 0 is all zeros. For each of the others, _place says where in its row it lies; _lookUp finds a block by place and row.
    private readonly Vector<double>[] _blocks;
    private readonly int[] _place;
    private readonly int[] _lookUp;

    public BlockRows(LinearProgram program)
    {
        (_rows, Width) = (program.Rows.Count, Simd.Padded(program.Variables.Count));
        var most = _rows * (Width / Vector<double>.Count);
        _blocks = ArrayPool<Vector<double>>.Shared.Rent(most + 1);
        (_place, _lookUp) = (ArrayPool<int>.Shared.Rent(most + 1), ArrayPool<int>.Shared.Rent(most));
        (_rowStart, Scales) = (new int[_rows + 1], new double[_rows]);
        Array.Clear(_lookUp, 0, most);
        (_blocks[0], _rowStart[0]) = (default, 1);
        for (var row = 0; row < _rows; row++)
        {
            Pack(row, program.Rows[row].Coefficients);
        }
    }

    /// <summary>The number of columns, rounded up to whole blocks.</summary>
    public int Width { get; }

    /// <summary>What each row was multiplied by.</summary>
    public double[] Scales { get; }

    public double Dot(int row, ReadOnlySpan<Vector<double>> values)
    {
        var sum = Vector<double>.Zero;
        var blocks = Blocks(row, out var places);
        for (var index = 0; index < blocks.Length; index++)
        {
            sum += blocks[index] * values[places[index]];
        }

        return Vector.Sum(sum);
    }

    /// <summary>The most that the row can come to, either way, when no variable is larger than its size.</summary>
    public double Reach(int row, ReadOnlySpan<Vector<double>> sizes)
    {
        var sum = Vector<double>.Zero;
        var blocks = Blocks(row, out var places);
        for (var index = 0; index < blocks.Length; index++)
        {
            sum += Vector.Abs(blocks[index]) * sizes[places[index]];
        }

        return Vector.Sum(sum);
    }

    public void AddRow(int row, double factor, Span<Vector<double>> target)
    {
        var factors = new Vector<double>(factor);
        var blocks = Blocks(row, out var places);
        for (var index = 0; index < blocks.Length; index++)
        {
            ref var sum = ref target[places[index]];
            sum = Vector.MultiplyAddEstimate(blocks[index], factors, sum);
        }
    }

    /// <param name="column">From <see cref="Width"/> on, those of the identity.</param>
    public void AddColumn(int column, double factor, Span<double> target)
    {
        if (column >= Width)
        {
            target[column - Width] += factor;
            return;
        }

        var (place, lane) = Math.DivRem(column, Vector<double>.Count);
        var entries = MemoryMarshal.Cast<Vector<double>, double>(_blocks.AsSpan());
        var blocks = _lookUp.AsSpan(place * _rows, _rows);
        for (var row = 0; row < blocks.Length; row++)
        {
            target[row] += factor * entries[(blocks[row] * Vector<double>.Count) + lane];
        }
    }

    public void Dispose()
    {
        ArrayPool<Vector<double>>.Shared.Return(_blocks);
        ArrayPool<int>.Shared.Return(_place);
        ArrayPool<int>.Shared.Return(_lookUp);
    }

    private Span<Vector<double>> Blocks(int row, out ReadOnlySpan<int> places)
    {
        var (start, count) = (_rowStart[row], _rowStart[row + 1] - _rowStart[row]);
        places = _place.AsSpan(start, count);
        return _blocks.AsSpan(start, count);
    }

    private void Pack(int row, double[] coefficients)
    {
        var whole = coefficients.Blocks();
        Span<double> rest = stackalloc double[Vector<double>.Count];
        coefficients.AsSpan(whole.Length * rest.Length).CopyTo(rest);
        var (next, largest) = (_rowStart[row], Vector<double>.Zero);
        for (var place = 0; place <= whole.Length; place++)
        {
            var block = place < whole.Length ? whole[place] : new Vector<double>(rest);
            if (block != Vector<double>.Zero)
            {
                (_blocks[next], _place[next], _lookUp[(place * _rows) + row]) = (block, place, next++);
                largest = Vector.MaxNative(largest, Vector.Abs(block));
            }
        }

        _rowStart[row + 1] = next;
        var scale = Scales[row] = Simd.ScaleToOne(Simd.Largest(largest));
        foreach (ref var block in Blocks(row, out _))
        {
            block *= scale;
        }
    }
}
