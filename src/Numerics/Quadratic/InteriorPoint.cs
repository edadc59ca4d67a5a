namespace Reefer.Numerics.Quadratic;

/// <summary>
/// Mehrotra's predictor and corrector (1992), for the programs on which ADMM crawls: degenerate, nearly linear or ill-conditioned ones.
/// Each finite bound of an inequality is a side, with a slack s = ±(bound − Ax) and a multiplier z, both kept positive; y = Σ ±z.
/// With those eliminated, Newton's step has ADMM's matrix, in which a row's softness is 1 / Σ z/s.
/// </summary>
internal sealed class InteriorPoint
{
    private const double ToBoundary = 0.995;

    private readonly ScaledProgram _program;
    private readonly KktSystem _kkt;
    private readonly Side[] _sides;
    private readonly double[] _softness;
    private readonly double[] _vector;
    private readonly double[] _ax;
    private readonly double[] _gradient;
    private readonly double[] _pull;
    private readonly double[] _rowSteps;

    public InteriorPoint(ScaledProgram program, KktSystem kkt, CancellationToken cancellation)
    {
        (_program, _kkt, _vector) = (program, kkt, new double[kkt.Size]);
        (X, StepX, _gradient, _pull) = (PerVariable(), PerVariable(), PerVariable(), PerVariable());
        (Y, StepY, _softness, _ax, _rowSteps) = (PerRow(), PerRow(), PerRow(), PerRow(), PerRow());
        _sides =
        [
            .. Enumerable.Range(0, program.Rows).Where(row => !program.IsEquation(row))
                .SelectMany(row => new[] { new Side(row, -1, program.Lower[row]), new Side(row, 1, program.Upper[row]) })
                .Where(side => double.IsFinite(side.Bound)),
        ];
        Start(cancellation);

        double[] PerVariable() => new double[program.Variables];
        double[] PerRow() => new double[program.Rows];
    }

    public double[] X { get; }

    public double[] Y { get; }

    public double[] StepX { get; }

    public double[] StepY { get; }

    public void Step(CancellationToken cancellation)
    {
        Linearize();
        _kkt.FactorNearby(_softness, cancellation);
        Array.ForEach(_sides, side => side.Aim = 0);
        Direction();

        // The further the step towards zero products gets, the less it needs centring. Its second-order term is taken back as well.
        var (primal, dual) = Lengths(1);
        var now = MeanProduct(0, 0);
        var centre = now * Math.Min(Math.Pow(MeanProduct(primal, dual) / now, 3), 1);
        Array.ForEach(_sides, side => side.Aim = centre - (side.StepS * side.StepZ * primal * dual));
        Direction();

        (primal, dual) = Lengths(ToBoundary);
        Vectors.AddScaled(X, StepX, primal);
        Vectors.AddScaled(Y, StepY, dual);
        Array.ForEach(_sides, side => (side.S, side.Z) = (side.S + (primal * side.StepS), side.Z + (dual * side.StepZ)));
        GatherMultipliers();
    }

    // From the least of the objective plus the rows' squared distance from their bounds, far enough inside, with all products s z equal.
    private void Start(CancellationToken cancellation)
    {
        Vectors.AddScaled(_vector, _program.Q, -1);
        for (var row = 0; row < Y.Length; row++)
        {
            _softness[row] = _program.IsFree(row) ? KktSystem.Absent : _program.IsEquation(row) ? 1e-6 : 1;
            _vector[X.Length + row] = Math.Clamp(0, _program.Lower[row], _program.Upper[row]);
        }

        _kkt.Factor(1e-6, _softness, cancellation);
        _kkt.Solve(_vector);
        _vector.AsSpan(0, X.Length).CopyTo(X);
        _program.A.Multiply(X, _ax);
        _program.P.Multiply(X, _gradient);
        var slack = 1 + (1.5 * _sides.Select(side => -side.Room(_ax)).Append(0).Max());
        var multiplier = 1 + Vectors.Largest(_gradient);
        foreach (var side in _sides)
        {
            side.S = Math.Max(side.Room(_ax), 0) + slack;
            side.Z = multiplier * slack / side.S;
        }

        GatherMultipliers();
    }

    private void GatherMultipliers()
    {
        Array.ForEach(_sides, side => Y[side.Row] = 0);
        Array.ForEach(_sides, side => Y[side.Row] += side.Sign * side.Z);
    }

    private void Linearize()
    {
        _program.A.Multiply(X, _ax);
        _program.P.Multiply(X, _gradient);
        _program.A.MultiplyTransposed(Y, _pull);
        Vectors.AddScaled(_gradient, _pull, 1);
        Vectors.AddScaled(_gradient, _program.Q, 1);
        Array.Clear(_softness);
        Array.ForEach(_sides, side => _softness[side.Row] += side.Z / side.S);
        for (var row = 0; row < Y.Length; row++)
        {
            _softness[row] = _program.IsEquation(row) ? 0 : Math.Min(1 / _softness[row], KktSystem.Absent);
        }
    }

    // With Δs = room − s ∓ AΔx and zΔs + sΔz = aim − sz, a row has Δy = AΔx / softness + Σ ±(aim − z room)/s.
    private void Direction()
    {
        Array.Clear(_vector);
        Vectors.AddScaled(_vector, _gradient, -1);
        var rows = _vector.AsSpan(X.Length);
        for (var row = 0; row < Y.Length; row++)
        {
            rows[row] = _program.IsEquation(row) ? _program.Lower[row] - _ax[row] : 0;
        }

        foreach (var side in _sides)
        {
            rows[side.Row] -= _softness[side.Row] * side.Sign * (side.Aim - (side.Z * side.Room(_ax))) / side.S;
        }

        _kkt.SolveRefined(_vector);
        _vector.AsSpan(0, X.Length).CopyTo(StepX);
        rows.CopyTo(StepY);
        _program.A.Multiply(StepX, _rowSteps);

        // Dividing by a slack that is nearly zero would magnify the error of AΔx. Such a side takes what its row's Δy leaves over.
        foreach (var side in _sides.Where(side => !IsTight(side)))
        {
            side.StepS = side.Room(_ax) - side.S - (side.Sign * _rowSteps[side.Row]);
            side.StepZ = ((side.Aim - (side.Z * side.StepS)) / side.S) - side.Z;
            rows[side.Row] -= side.Sign * side.StepZ;
        }

        foreach (var side in _sides.Where(IsTight))
        {
            side.StepZ = side.Sign * rows[side.Row];
            side.StepS = ((side.Aim - (side.S * side.StepZ)) / side.Z) - side.S;
        }
    }

    // At most one side of a row is.
    private bool IsTight(Side side) => side.Z > side.S && side.Z * _softness[side.Row] > 0.6 * side.S;

    private (double Primal, double Dual) Lengths(double share)
    {
        var (primal, dual) = (1.0, 1.0);
        foreach (var side in _sides)
        {
            primal = side.StepS < 0 ? Math.Min(primal, -share * side.S / side.StepS) : primal;
            dual = side.StepZ < 0 ? Math.Min(dual, -share * side.Z / side.StepZ) : dual;
        }

        return (primal, dual);
    }

    private double MeanProduct(double primal, double dual) =>
        _sides.Sum(side => (side.S + (primal * side.StepS)) * (side.Z + (dual * side.StepZ))) / _sides.Length;

    /// <param name="Sign">1 for an upper bound, and −1 for a lower one.</param>
    private sealed record Side(int Row, int Sign, double Bound)
    {
        public double S { get; set; }

        public double Z { get; set; }

        public double StepS { get; set; }

        public double StepZ { get; set; }

        /// <summary>What the step should make of the product s z.</summary>
        public double Aim { get; set; }

        /// <summary>What the slack would be if x were feasible.</summary>
        public double Room(double[] ax) => Sign * (Bound - ax[Row]);
    }
}
