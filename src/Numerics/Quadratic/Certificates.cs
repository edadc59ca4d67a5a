using Reefer.Numerics.Sparse;

namespace Reefer.Numerics.Quadratic;

/// <summary>
/// Proofs that a program has no optimum (Stellato et al., equations 5 and 6).
/// The paper holds a sum that should be zero against the certificate's norm, and so takes a small coefficient for none and a badly scaled
/// program for an infeasible one. Here each sum is held against its own terms, which no change of units alters: a proof that passes is
/// exact for a program whose coefficients each differ from the given ones by at most the tolerance, relatively.
/// </summary>
internal sealed class Certificates(ScaledProgram program, double tolerance)
{
    // An iterate only tends to a certificate. Entries under each of these shares of the largest are tried as zeros.
    private static readonly double[] NoiseLevels = [1e-4, 1e-8, 1e-12];

    // The contradiction or the descent must stand this far clear of the tolerance.
    private const double Margin = 100;

    private readonly SparseMatrix _sizesOfA = program.A.Map(entry => Math.Abs(entry.Value));
    private readonly SparseMatrix _sizesOfP = program.P.Map(entry => Math.Abs(entry.Value));
    private readonly double[] _x = new double[program.Variables];
    private readonly double[] _y = new double[program.Rows];
    private readonly double[] _sizes = new double[Math.Max(program.Variables, program.Rows)];
    private readonly double[] _sums = new double[Math.Max(program.Variables, program.Rows)];
    private readonly double[] _terms = new double[Math.Max(program.Variables, program.Rows)];

    /// <summary>A row whose bounds cross needs no iteration, and has no certificate of this form.</summary>
    public QpSolution? Crossed() => Enumerable.Range(0, program.Rows).Any(row => program.Lower[row] > program.Upper[row])
        ? new QpSolution(QpStatus.Infeasible, QpMethod.Admm, 0, double.PositiveInfinity, [], [], null)
        : null;

    /// <summary>The result, if either direction proves that there is no optimum.</summary>
    public QpSolution? Find(double[] stepX, double[] stepY, QpMethod method, int iterations)
    {
        foreach (var noise in NoiseLevels)
        {
            if (ProvesInfeasible(stepY, noise))
            {
                return new(QpStatus.Infeasible, method, iterations, double.PositiveInfinity, [], Unit(program.UnscaleY(_y)), null);
            }

            if (ProvesUnbounded(stepX, noise))
            {
                return new(QpStatus.Unbounded, method, iterations, double.NegativeInfinity, Unit(program.UnscaleX(_x)), [], null);
            }
        }

        return null;
    }

    private static double[] Unit(double[] direction)
    {
        Vectors.Scale(direction, 1 / Vectors.Largest(direction));
        return direction;
    }

    // Aᵀy = 0, and uᵀy₊ + lᵀy₋ < 0.
    private bool ProvesInfeasible(double[] step, double noise)
    {
        var (least, support, terms) = (noise * Vectors.Largest(step), 0.0, 0.0);
        for (var row = 0; row < step.Length; row++)
        {
            var bound = program.Pressed(row, step[row]);
            (_y[row], bound) = Math.Abs(step[row]) > least && double.IsFinite(bound) ? (step[row], bound) : (0, 0);
            (_sizes[row], support, terms) = (Math.Abs(_y[row]), support + (_y[row] * bound), terms + Math.Abs(_y[row] * bound));
        }

        if (!(support < -Margin * tolerance * terms))
        {
            return false;
        }

        program.A.MultiplyTransposed(_y, _sums);
        _sizesOfA.MultiplyTransposed(_sizes, _terms);
        return Vanish(program.Variables);
    }

    // Px = 0, qᵀx < 0, and no row moves towards a bound.
    private bool ProvesUnbounded(double[] step, double noise)
    {
        var (least, slope, terms) = (noise * Vectors.Largest(step), 0.0, 0.0);
        for (var column = 0; column < step.Length; column++)
        {
            _x[column] = Math.Abs(step[column]) > least ? step[column] : 0;
            var term = _x[column] * program.Q[column];
            (_sizes[column], slope, terms) = (Math.Abs(_x[column]), slope + term, terms + Math.Abs(term));
        }

        if (!(slope < -Margin * tolerance * terms))
        {
            return false;
        }

        program.A.Multiply(_x, _sums);
        _sizesOfA.Multiply(_sizes, _terms);
        for (var row = 0; row < program.Rows; row++)
        {
            _sums[row] = double.IsInfinity(program.Pressed(row, _sums[row])) ? 0 : _sums[row];
        }

        if (!Vanish(program.Rows))
        {
            return false;
        }

        program.P.Multiply(_x, _sums);
        _sizesOfP.Multiply(_sizes, _terms);
        return Vanish(program.Variables);
    }

    private bool Vanish(int count)
    {
        var index = 0;
        while (index < count && Math.Abs(_sums[index]) <= tolerance * _terms[index])
        {
            index++;
        }

        return index == count;
    }
}
