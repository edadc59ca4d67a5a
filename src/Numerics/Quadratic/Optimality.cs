namespace Reefer.Numerics.Quadratic;

/// <summary>
/// Judges points by the conditions for an optimum, whichever method made them, and keeps the best.
/// The paper's test (section 3.4) is on the two residuals in the program's own units, where one large row excuses all the small ones.
/// So it must hold after scaling as well. The duality gap is tested too, since small residuals alone do not make the objective right.
/// </summary>
internal sealed class Optimality(ScaledProgram program, QpSettings settings)
{
    // No tolerance is finer than this share of the terms that were added up.
    private const double Rounding = 1e-13;
    private const double InaccurateError = 100;

    private readonly double[] _ax = new double[program.Rows];
    private readonly double[] _px = new double[program.Variables];
    private readonly double[] _aty = new double[program.Variables];
    private readonly double[] _y = new double[program.Rows];
    private (QpMethod Method, double Objective, QpResiduals Residuals) _best;

    public double[] BestX { get; } = new double[program.Variables];

    public double[] BestY { get; } = new double[program.Rows];

    /// <summary>Of the best point: the largest of the residuals, each as a multiple of its tolerance.</summary>
    public double Error { get; private set; } = double.PositiveInfinity;

    public bool IsMet => Error <= 1;

    public void Forget() => Error = double.PositiveInfinity;

    /// <returns>The point's own error.</returns>
    public double Offer(double[] x, double[] y, QpMethod method)
    {
        for (var row = 0; row < y.Length; row++)
        {
            _y[row] = double.IsInfinity(program.Pressed(row, y[row])) ? 0 : y[row];
        }

        program.A.Multiply(x, _ax);
        program.P.Multiply(x, _px);
        program.A.MultiplyTransposed(_y, _aty);
        var (primal, dual) = (Primal(), Dual());
        var (objective, gap, gapError) = Gap(x);
        var error = Math.Max(Math.Max(primal.Error, dual.Error), gapError);
        if (error <= Error)
        {
            (Error, _best) = (error, (method, objective / program.Scales.Cost, new(primal.Size, dual.Size, gap / program.Scales.Cost)));
            x.CopyTo(BestX, 0);
            _y.CopyTo(BestY, 0);
        }

        return error;
    }

    public QpSolution Result(int iterations) => new(
        IsMet ? QpStatus.Solved : Error <= InaccurateError ? QpStatus.SolvedInaccurate : QpStatus.OutOfIterations,
        _best.Method, iterations, _best.Objective, program.UnscaleX(BestX), program.UnscaleY(BestY), _best.Residuals);

    private (double Size, double Error) Primal() => Measure(
        _ax.Length,
        row => (Math.Max(Math.Max(program.Lower[row] - _ax[row], _ax[row] - program.Upper[row]), 0), Math.Abs(_ax[row])),
        row => program.Scales.Rows[row]);

    private (double Size, double Error) Dual() => Measure(
        _px.Length,
        column => (
            Math.Abs(_px[column] + program.Q[column] + _aty[column]),
            Math.Max(Math.Max(Math.Abs(_px[column]), Math.Abs(_aty[column])), Math.Abs(program.Q[column]))),
        column => program.Scales.Cost * program.Scales.Columns[column]);

    private (double Size, double Error) Measure(int count, Func<int, (double Residual, double Terms)> at, Func<int, double> scale)
    {
        var (scaledTerms, ownTerms, size, error) = (0.0, 0.0, 0.0, 0.0);
        for (var index = 0; index < count; index++)
        {
            var terms = at(index).Terms;
            (scaledTerms, ownTerms) = (Math.Max(scaledTerms, terms), Math.Max(ownTerms, terms / scale(index)));
        }

        for (var index = 0; index < count; index++)
        {
            var tolerance = Math.Min(Tolerance(scaledTerms), Tolerance(ownTerms) * scale(index)) + (Rounding * (1 + scaledTerms));
            var residual = at(index).Residual;
            (size, error) = (Math.Max(size, residual / scale(index)), Math.Max(error, residual / tolerance));
        }

        return (size, error);
    }

    // Primal less dual objective is xᵀ(Px + q + Aᵀy) + Σ yᵢ(boundᵢ − (Ax)ᵢ).
    private (double Objective, double Gap, double Error) Gap(double[] x)
    {
        var (objective, gap, terms) = (program.Constant, 0.0, 0.0);
        for (var column = 0; column < x.Length; column++)
        {
            objective += x[column] * ((_px[column] / 2) + program.Q[column]);
            gap += Math.Abs(x[column] * (_px[column] + program.Q[column] + _aty[column]));
            terms += Math.Abs(x[column]) * (Math.Abs(_px[column]) + Math.Abs(program.Q[column]));
        }

        for (var row = 0; row < _y.Length; row++)
        {
            gap += _y[row] == 0 ? 0 : Math.Abs(_y[row] * (program.Pressed(row, _y[row]) - _ax[row]));
            terms += Math.Abs(_y[row] * _ax[row]);
        }

        var absolute = settings.AbsoluteTolerance * Math.Min(program.Scales.Cost, 1);
        return (objective, gap, gap / (absolute + (settings.RelativeTolerance * Math.Abs(objective)) + (Rounding * terms)));
    }

    private double Tolerance(double terms) => settings.AbsoluteTolerance + (settings.RelativeTolerance * terms);
}
