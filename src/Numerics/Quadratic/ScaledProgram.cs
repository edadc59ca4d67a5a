using Reefer.Numerics.Sparse;

namespace Reefer.Numerics.Quadratic;

/// <summary>A program after <see cref="Equilibration"/>, on which all the methods work.</summary>
internal sealed class ScaledProgram
{
    public ScaledProgram(QuadraticProgram program, int passes)
    {
        Scales = new Equilibration(program, passes);
        P = program.P.Map(entry => Scales.Cost * Scales.Columns[entry.Row] * entry.Value * Scales.Columns[entry.Column]);
        A = program.A.Map(entry => Scales.Rows[entry.Row] * entry.Value * Scales.Columns[entry.Column]);
        (Q, Lower, Upper, Constant) = (new double[A.Columns], new double[A.Rows], new double[A.Rows], Scales.Cost * program.Constant);
        SetCosts(program.Q);
        SetBounds(program.Lower, program.Upper);
    }

    public Equilibration Scales { get; }

    public SparseMatrix P { get; }

    public SparseMatrix A { get; }

    public double[] Q { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public double Constant { get; }

    public int Variables => Q.Length;

    public int Rows => Lower.Length;

    public bool IsEquation(int row) => Lower[row] == Upper[row];

    public bool IsFree(int row) => double.IsInfinity(Lower[row]) && double.IsInfinity(Upper[row]);

    /// <summary>The bound against which a multiplier of this sign presses.</summary>
    public double Pressed(int row, double multiplier) => multiplier > 0 ? Upper[row] : Lower[row];

    public void SetCosts(ReadOnlySpan<double> q)
    {
        if (q.Length != Variables || !double.IsFinite(Vectors.Largest(q)))
        {
            throw new ArgumentException($"Give {Variables} finite costs.", nameof(q));
        }

        for (var column = 0; column < Variables; column++)
        {
            Q[column] = Scales.Cost * Scales.Columns[column] * q[column];
        }
    }

    public void SetBounds(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        var isSound = lower.Length == Rows && upper.Length == Rows;
        for (var row = 0; isSound && row < Rows; row++)
        {
            isSound = lower[row] < double.PositiveInfinity && upper[row] > double.NegativeInfinity;
        }

        if (!isSound)
        {
            throw new ArgumentException($"Give {Rows} lower bounds under +∞, and as many upper bounds above −∞.");
        }

        for (var row = 0; row < Rows; row++)
        {
            (Lower[row], Upper[row]) = (Scales.Rows[row] * lower[row], Scales.Rows[row] * upper[row]);
        }
    }

    public double[] ScaleX(double[] x) => [.. x.Zip(Scales.Columns, (value, scale) => value / scale)];

    public double[] ScaleY(double[] y) => [.. y.Zip(Scales.Rows, (value, scale) => value * Scales.Cost / scale)];

    public double[] UnscaleX(double[] x) => [.. x.Zip(Scales.Columns, (value, scale) => value * scale)];

    public double[] UnscaleY(double[] y) => [.. y.Zip(Scales.Rows, (value, scale) => value * scale / Scales.Cost)];
}
