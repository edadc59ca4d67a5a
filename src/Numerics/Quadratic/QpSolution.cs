namespace Reefer.Numerics.Quadratic;

/// <param name="Iterations">Of both methods.</param>
/// <param name="Objective">+∞ when infeasible, and −∞ when unbounded.</param>
/// <param name="X">The best point found. When unbounded, the certificate: a direction of endless descent.</param>
/// <param name="Y">
/// The rows' multipliers, positive at an upper bound and negative at a lower one.
/// When infeasible, the certificate: weights under which the rows contradict each other.
/// </param>
/// <param name="Residuals">Of X and Y; null beside a certificate.</param>
internal sealed record QpSolution(
    QpStatus Status, QpMethod Method, int Iterations, double Objective, double[] X, double[] Y, QpResiduals? Residuals);

/// <summary>In the program's own units.</summary>
/// <param name="Primal">The most by which a row is outside its bounds.</param>
/// <param name="Dual">‖Px + q + Aᵀy‖∞.</param>
/// <param name="Gap">The duality gap, with its terms added as magnitudes so that none hides another.</param>
internal readonly record struct QpResiduals(double Primal, double Dual, double Gap);

internal enum QpStatus
{
    Solved,

    /// <summary>The iterations ran out within a hundred times the tolerances.</summary>
    SolvedInaccurate,
    Infeasible,

    /// <summary>Dual infeasible: the objective has no lower bound, if any point is feasible.</summary>
    Unbounded,
    OutOfIterations,
}

/// <summary>What gave the result.</summary>
internal enum QpMethod
{
    Admm,
    Polished,
    InteriorPoint,
}
