using System.Numerics;

namespace Reefer.Numerics.Integration;

/// <summary>
/// A Jacobian J by forward differences, and the inverses of I − c J that have been made from it. Newton's method needs only a c near
/// the true one, so c is rounded to a ladder, and a step size that comes back finds its inverse waiting.
/// </summary>
/// <param name="scales">A typical size of each state; infinite for one on which no rate depends.</param>
internal sealed class NewtonMatrices(RateFunction rates, double[] scales)
{
    private const int RungsPerDoubling = 3, KeptRungs = 32;

    // Far more than the usual root of the rounding error, because rates that come from tables and iterations are rougher than that.
    private const double Nudge = 1e-4;

    private readonly double[] _jacobian = new double[scales.Length * scales.Length];
    private readonly double[] _pivotScales = [.. scales.Select(scale => double.IsFinite(scale) ? scale : 1)];
    private readonly double[] _baseRates = new double[scales.Length];
    private readonly InverseMatrix[] _inverses = [.. Enumerable.Range(0, KeptRungs).Select(_ => new InverseMatrix(scales.Length))];
    private readonly int?[] _rungs = new int?[KeptRungs];
    private (double C, int Slot) _last;

    public long Jacobians { get; private set; }

    public long Factorizations { get; private set; }

    /// <param name="state">It is nudged, and put back.</param>
    public void Differentiate(Span<double> state)
    {
        Jacobians++;
        Array.Clear(_rungs);
        _last = default;
        rates(state, _baseRates);
        for (var column = 0; column < state.Length; column++)
        {
            if (double.IsFinite(scales[column]))
            {
                var slopes = _jacobian.AsSpan(column * state.Length, state.Length);
                var held = state[column];
                state[column] += Nudge * Math.Max(scales[column], Nudge * Math.Abs(held));
                rates(state, slopes);
                var perNudge = 1 / (state[column] - held);
                state[column] = held;
                for (var row = 0; row < slopes.Length; row++)
                {
                    slopes[row] = (slopes[row] - _baseRates[row]) * perNudge;
                }
            }
        }
    }

    /// <summary>Solves (I − c J) x = b, for a c within 13 % of the one given.</summary>
    /// <returns>False if the matrix is singular.</returns>
    public bool Solve(double c, ReadOnlySpan<double> b, Vector<double>[] x)
    {
        if (c != _last.C)
        {
            var rung = (int)Math.Round(RungsPerDoubling * Math.Log2(c));
            _last = (c, rung & (KeptRungs - 1));
            if (_rungs[_last.Slot] != rung)
            {
                Factorizations++;
                var isRegular = _inverses[_last.Slot].Invert(double.Exp2((double)rung / RungsPerDoubling), _jacobian, _pivotScales);
                _rungs[_last.Slot] = isRegular ? rung : null;
            }
        }

        _inverses[_last.Slot].Multiply(b, x);
        return _rungs[_last.Slot] is not null;
    }
}
