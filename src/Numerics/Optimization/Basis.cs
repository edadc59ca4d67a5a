using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Reefer.Numerics.Optimization;

/// <summary>
/// A basis B of the columns of [A I], with its explicit inverse. A row whose own slack is basic has a unit vector for its column of B⁻¹,
/// so only the columns of the other, tight rows are stored and worked on.
/// </summary>
internal sealed class Basis : IDisposable
{
    // What cancellation leaves of a zero. Skipping it keeps the work sparse.
    private const double Noise = 1e-14;
    private const double LeastWeight = 1e-6, LeastPivot = 1e-11;

    private readonly BlockRows _matrix;
    private readonly int _rows, _height;
    private readonly double[] _inverse;
    private readonly int[] _tightRows;
    private readonly double[] _products, _scratch;
    private int _tight;

    public Basis(BlockRows matrix)
    {
        (_matrix, _rows, _height) = (matrix, matrix.Scales.Length, Simd.Padded(matrix.Scales.Length));
        _inverse = ArrayPool<double>.Shared.Rent((_rows + 1) * _height);
        (_tightRows, Variables, Positions) = (new int[_rows + 1], new int[_rows], new int[matrix.Width + _height]);
        (Weights, _products, _scratch) = (new double[_height], new double[_height], new double[_height]);
        Reset();
    }

    /// <summary>The basic variable at each position. Row i's slack is variable <see cref="BlockRows.Width"/> + i.</summary>
    public int[] Variables { get; }

    /// <summary>Of each variable; −1 unless it is basic.</summary>
    public int[] Positions { get; }

    /// <summary>The squared length of each row of B⁻¹.</summary>
    public double[] Weights { get; }

    public void CopyFrom(Basis other)
    {
        _tight = other._tight;
        Array.Copy(other._inverse, _inverse, _tight * _height);
        other._tightRows.CopyTo(_tightRows, 0);
        other.Variables.CopyTo(Variables, 0);
        other.Positions.CopyTo(Positions, 0);
        other.Weights.CopyTo(Weights, 0);
    }

    /// <summary>B⁻¹ times a vector by rows, which gives one by positions.</summary>
    public void Solve(double[] byRow, double[] result)
    {
        for (var position = 0; position < _rows; position++)
        {
            var row = Variables[position] - _matrix.Width;
            result[position] = row >= 0 ? byRow[row] : 0;
        }

        var sum = result.Blocks();
        for (var slot = 0; slot < _tight; slot++)
        {
            if (byRow[_tightRows[slot]] is var factor and not 0)
            {
                Simd.AddScaled(sum, Stored(slot), factor);
            }
        }
    }

    /// <summary>A variable's column of the tableau, B⁻¹[A I].</summary>
    public void Column(int variable, double[] result)
    {
        Array.Clear(_scratch);
        _matrix.AddColumn(variable, 1, _scratch);
        Solve(_scratch, result);
    }

    /// <summary>A position's row of the tableau.</summary>
    public void Row(int position, double[] result)
    {
        Array.Clear(result);
        if (Variables[position] >= _matrix.Width)
        {
            AddRow(Variables[position] - _matrix.Width, 1, result);
        }

        for (var slot = 0; slot < _tight; slot++)
        {
            AddRow(_tightRows[slot], _inverse[(slot * _height) + position], result);
        }
    }

    /// <summary>The costs, less the multiples of the rows that cancel those of the basic variables. A slack costs nothing.</summary>
    public void Reduce(double[] costs, double[] result)
    {
        costs.CopyTo(result, 0);
        for (var position = 0; position < _rows; position++)
        {
            _scratch[position] = costs[Variables[position]];
        }

        for (var slot = 0; slot < _tight; slot++)
        {
            AddRow(_tightRows[slot], -Simd.Dot(Stored(slot), _scratch.Blocks()), result);
        }
    }

    /// <summary>Puts a variable in the place of the one at a position.</summary>
    /// <param name="column">The entering variable's <see cref="Column"/>, which is used up.</param>
    public void Exchange(int position, int entering, double[] column)
    {
        var leaving = Variables[position];
        if (leaving >= _matrix.Width)
        {
            Stored(_tight).Clear();
            _inverse[(_tight * _height) + position] = 1;
            _tightRows[_tight++] = leaving - _matrix.Width;
        }

        Eliminate(position, column);
        if (entering >= _matrix.Width)
        {
            var slot = Array.IndexOf(_tightRows, entering - _matrix.Width, 0, _tight--);
            Stored(_tight).CopyTo(Stored(slot));
            _tightRows[slot] = _tightRows[_tight];
        }

        (Variables[position], Positions[leaving], Positions[entering]) = (entering, -1, position);
    }

    /// <summary>
    /// Inverts afresh, by Gauss and Jordan with partial pivoting, which clears the rounding errors of all exchanges. Positions change.
    /// A variable whose column depends on the others leaves the basis, and a slack stays in its place.
    /// </summary>
    public void Invert()
    {
        var wanted = Array.FindAll(Variables, variable => variable < _matrix.Width);
        var (open, column) = (_tightRows[.._tight].ToList(), new double[_height]);
        Reset();
        foreach (var variable in wanted)
        {
            Column(variable, column);
            var position = open.MaxBy(row => Math.Abs(column[row]));
            if (Math.Abs(column[position]) > LeastPivot)
            {
                open.Remove(position);
                Exchange(position, variable, column);
            }
        }
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(_inverse);

    private Span<Vector<double>> Stored(int slot) => MemoryMarshal.Cast<double, Vector<double>>(_inverse.AsSpan(slot * _height, _height));

    private void Reset()
    {
        _tight = 0;
        Array.Fill(Positions, -1);
        Array.Fill(Weights, 1);
        for (var row = 0; row < _rows; row++)
        {
            (Variables[row], Positions[_matrix.Width + row]) = (_matrix.Width + row, row);
        }
    }

    private void AddRow(int row, double factor, double[] result)
    {
        if (Math.Abs(factor) > Noise)
        {
            _matrix.AddRow(row, factor, result.Blocks());
            result[_matrix.Width + row] = factor;
        }
    }

    // With ρ the pivot's row of B⁻¹ and a the entering column, row i loses ηᵢρ, where η = (a − e)/pivot.
    // Its squared length then changes by ηᵢ(ηᵢ ρ·ρ − 2 rowᵢ·ρ) (Forrest and Goldfarb, 1992).
    // The same pass over the inverse gathers those products.
    private void Eliminate(int position, double[] column)
    {
        var (pivot, squared) = (column[position], 0.0);
        column[position] -= 1;
        var eta = column.Blocks();
        var products = _products.Blocks()[..eta.Length];
        products.Clear();
        for (var slot = 0; slot < _tight; slot++)
        {
            var rho = _inverse[(slot * _height) + position];
            if (Math.Abs(rho) > Noise)
            {
                var stored = Stored(slot)[..eta.Length];
                var (rhos, factors) = (new Vector<double>(rho), new Vector<double>(-rho / pivot));
                for (var index = 0; index < eta.Length; index++)
                {
                    var old = stored[index];
                    products[index] = Vector.MultiplyAddEstimate(old, rhos, products[index]);
                    stored[index] = Vector.MultiplyAddEstimate(eta[index], factors, old);
                }

                squared += rho * rho;
            }

            _inverse[(slot * _height) + position] = Math.Abs(rho) > Noise ? rho / pivot : 0;
        }

        var weights = Weights.Blocks();
        for (var index = 0; index < eta.Length; index++)
        {
            var share = eta[index] * (1 / pivot);
            var change = share * ((share * squared) - (2 * products[index]));
            weights[index] = Vector.MaxNative(weights[index] + change, new Vector<double>(LeastWeight));
        }

        Weights[position] = squared / (pivot * pivot);
    }
}
