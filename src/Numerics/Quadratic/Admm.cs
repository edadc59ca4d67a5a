namespace Reefer.Numerics.Quadratic;

/// <summary>The OSQP iteration (Stellato et al., algorithm 1). Its iterate stays from one solve to the next, as the warm start.</summary>
internal sealed class Admm(ScaledProgram program, KktSystem kkt, QpSettings settings)
{
    // Section 5.2: an equation is known to be active, and gets a larger step.
    private const double EquationFactor = 1e3, LeastRho = 1e-6, MostRho = 1e6;

    // The paper asks for a factor of 5 before it pays for a factorization. Here the reviews are spaced by that cost already.
    private const double WorthwhileChange = 2;

    private readonly double[] _softness = new double[program.Rows];
    private readonly double[] _vector = new double[kkt.Size];
    private readonly double[] _product = new double[program.Variables];
    private double _rho = settings.Rho;
    private int _ownFactorization = -1;

    public double[] X { get; } = new double[program.Variables];

    public double[] Y { get; } = new double[program.Rows];

    /// <summary>Ax, projected onto the bounds.</summary>
    public double[] Z { get; } = new double[program.Rows];

    /// <summary>The last change of x, which tends to a certificate if the program is unbounded (section 3.3).</summary>
    public double[] StepX { get; } = new double[program.Variables];

    /// <summary>The last change of y, which tends to a certificate if the program is infeasible.</summary>
    public double[] StepY { get; } = new double[program.Rows];

    public void StartAt(double[] x, double[] y)
    {
        x.CopyTo(X, 0);
        y.CopyTo(Y, 0);
        program.A.Multiply(X, Z);
    }

    public void Restart()
    {
        StartAt(new double[X.Length], new double[Y.Length]);
        _rho = settings.Rho;
    }

    public void Iterate(int count, CancellationToken cancellation)
    {
        Refactor(cancellation);
        for (var iteration = 0; iteration < count; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            Step();
        }
    }

    /// <summary>Balances the primal and the dual residual, each relative to its terms (section 5.2).</summary>
    public void AdaptRho()
    {
        var rows = _vector.AsSpan(X.Length);
        program.A.Multiply(X, rows);
        var primalSize = Math.Max(Vectors.Largest(rows), Vectors.Largest(Z));
        Vectors.AddScaled(rows, Z, -1);

        var gradient = _vector.AsSpan(0, X.Length);
        program.P.Multiply(X, gradient);
        program.A.MultiplyTransposed(Y, _product);
        var dualSize = Math.Max(Math.Max(Vectors.Largest(gradient), Vectors.Largest(_product)), Vectors.Largest(program.Q));
        Vectors.AddScaled(gradient, _product, 1);
        Vectors.AddScaled(gradient, program.Q, 1);

        var ratio = Math.Sqrt(Vectors.Largest(rows) / primalSize / (Vectors.Largest(gradient) / dualSize));
        if (ratio is > WorthwhileChange or < 1 / WorthwhileChange)
        {
            // A residual that happens to be zero would ask for any step at all.
            _rho = Math.Clamp(_rho * Math.Clamp(ratio, 0.01, 100), LeastRho, MostRho);
        }
    }

    // New costs and bounds keep the factor, unless a row has become or ceased to be an equation, or free.
    private void Refactor(CancellationToken cancellation)
    {
        for (var row = 0; row < Y.Length; row++)
        {
            var softness = 1 / (program.IsFree(row) ? LeastRho : program.IsEquation(row) ? EquationFactor * _rho : _rho);
            (_ownFactorization, _softness[row]) = (softness == _softness[row] ? _ownFactorization : -1, softness);
        }

        if (_ownFactorization != kkt.Factorizations)
        {
            kkt.Factor(settings.Sigma, _softness, cancellation);
            _ownFactorization = kkt.Factorizations;
        }
    }

    private void Step()
    {
        var (x, y, z, alpha) = (X, Y, Z, settings.Alpha);
        var rows = _vector.AsSpan(x.Length);
        for (var column = 0; column < x.Length; column++)
        {
            _vector[column] = (settings.Sigma * x[column]) - program.Q[column];
        }

        for (var row = 0; row < y.Length; row++)
        {
            rows[row] = z[row] - (_softness[row] * y[row]);
        }

        kkt.Solve(_vector);
        for (var column = 0; column < x.Length; column++)
        {
            x[column] += StepX[column] = alpha * (_vector[column] - x[column]);
        }

        for (var row = 0; row < y.Length; row++)
        {
            // Lines 4 to 7, with z̃ = z + (ν − y)/ρ put in. Written so, y is exactly zero wherever z is inside its bounds.
            var unprojected = z[row] + (_softness[row] * (y[row] + (alpha * (rows[row] - y[row]))));
            z[row] = Math.Min(Math.Max(unprojected, program.Lower[row]), program.Upper[row]);
            var next = (unprojected - z[row]) / _softness[row];
            (StepY[row], y[row]) = (next - y[row], next);
        }
    }
}
