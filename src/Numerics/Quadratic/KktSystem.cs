using Reefer.Numerics.Sparse;

namespace Reefer.Numerics.Quadratic;

/// <summary>
/// The matrix [P + σI, Aᵀ; A, −diag(s)] (Stellato et al., equation 24), where s is each row's softness, 1/ρ.
/// ADMM, polishing and the interior point differ in σ and s alone, so they share its order and its storage.
/// A vector holds a value for each variable, and then one for each row.
/// </summary>
internal sealed class KktSystem
{
    /// <summary>The softness of a row that takes no part.</summary>
    public const double Absent = 1e30;

    // What is added to the diagonal of the matrix that is factored, and what stands for zero in the one that is solved.
    private const double Regularization = 1e-8, NearlyZero = 1e-14;
    private const int MostRefinements = 12;
    private const double RefinedEnough = 1e-11;

    private readonly SparseMatrix _matrix;
    private readonly SparseLdl _factor;
    private readonly int _variables;
    private readonly double[] _shift;
    private readonly double[] _exactShift;
    private readonly List<(double[] Step, double[] Effect)> _directions = [];
    private readonly double[] _residual;

    public KktSystem(ScaledProgram program)
    {
        (_variables, Size) = (program.Variables, program.Variables + program.Rows);
        var below = program.A.Entries.Select(entry => entry with { Row = _variables + entry.Row });
        _matrix = new SparseMatrix(Size, Size, program.P.Entries.Concat(below).Concat(below.Select(entry => entry.Mirrored)));
        _factor = new SparseLdl(_matrix);
        (_shift, _exactShift, _residual) = (new double[Size], new double[Size], new double[Size]);
    }

    public int Size { get; }

    /// <summary>How many have been made, by which a method knows whether the factor is still its own.</summary>
    public int Factorizations { get; private set; }

    /// <summary>Roughly the multiplications in an iteration of ADMM.</summary>
    public double IterationWork => (2.0 * _factor.Entries) + (10.0 * Size) + 1;

    /// <summary>What a factorization costs, in iterations. Counting work and not time keeps a solve repeatable.</summary>
    public int FactorIterations => (int)(_factor.FactorWork / IterationWork);

    public void Factor(double sigma, ReadOnlySpan<double> softness, CancellationToken cancellation) =>
        Factor(sigma, softness, 0, cancellation);

    public void Solve(Span<double> vector) => _factor.Solve(vector);

    /// <summary>For σ = 0 and rows that may be rigid. That has no stable factor, so a neighbour is factored (equation 31).</summary>
    public void FactorNearby(ReadOnlySpan<double> softness, CancellationToken cancellation) =>
        Factor(NearlyZero, softness, Regularization, cancellation);

    /// <summary>
    /// Solves the system that <see cref="FactorNearby"/> was given. The paper's refinement (equation 32) crawls where the matrix has
    /// eigenvalues under the regularization, so the corrections are combined for the least residual (Eisenstat, Elman and Schultz, 1983).
    /// </summary>
    public void SolveRefined(Span<double> vector)
    {
        vector.CopyTo(_residual);
        vector.Clear();
        Weigh(_residual);
        var enough = RefinedEnough * RefinedEnough * Vectors.Dot(_residual, _residual);
        for (var count = 0; count < MostRefinements && Vectors.Dot(_residual, _residual) > enough; count++)
        {
            if (NextDirection(count) is not var (step, effect))
            {
                return;
            }

            var length = Vectors.Dot(effect, _residual);
            Vectors.AddScaled(vector, step, length);
            Vectors.AddScaled(_residual, effect, -length);
        }
    }

    private void Factor(double sigma, ReadOnlySpan<double> softness, double regularization, CancellationToken cancellation)
    {
        Factorizations++;
        for (var index = 0; index < Size; index++)
        {
            _exactShift[index] = index < _variables ? sigma : -Math.Max(softness[index - _variables], NearlyZero);
            _shift[index] = _exactShift[index] + (index < _variables ? regularization : -regularization);
        }

        _factor.Factor(_shift, cancellation);
    }

    // A soft row's residual hardly moves the solution, and counts for that much less.
    private void Weigh(double[] residual)
    {
        for (var index = _variables; index < Size; index++)
        {
            residual[index] /= 1 - _exactShift[index];
        }
    }

    // A correction whose effect on the residual has unit length, and is orthogonal to that of the ones before it.
    private (double[] Step, double[] Effect)? NextDirection(int count)
    {
        if (count == _directions.Count)
        {
            _directions.Add((new double[Size], new double[Size]));
        }

        var (step, effect) = _directions[count];
        for (var index = 0; index < Size; index++)
        {
            step[index] = _residual[index] * (index < _variables ? 1 : 1 - _exactShift[index]);
        }

        _factor.Solve(step);
        _matrix.MultiplyTransposed(step, effect);
        for (var index = 0; index < Size; index++)
        {
            effect[index] += _exactShift[index] * step[index];
        }

        Weigh(effect);
        var whole = Math.Sqrt(Vectors.Dot(effect, effect));
        for (var earlier = 0; earlier < count; earlier++)
        {
            var overlap = Vectors.Dot(effect, _directions[earlier].Effect);
            Vectors.AddScaled(effect, _directions[earlier].Effect, -overlap);
            Vectors.AddScaled(step, _directions[earlier].Step, -overlap);
        }

        var length = Math.Sqrt(Vectors.Dot(effect, effect));
        Vectors.Scale(step, 1 / length);
        Vectors.Scale(effect, 1 / length);
        return length > 1e-10 * whole ? (step, effect) : null;
    }
}
