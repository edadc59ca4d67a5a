namespace Reefer.Numerics.Quadratic;

/// <summary>OSQP's settings, with its name for each. The tolerances are far tighter than its 10⁻³, and cover the gap too.</summary>
internal sealed record QpSettings
{
    /// <summary><c>rho</c>: the first step size.</summary>
    public double Rho { get; init; } = 0.1;

    /// <summary><c>sigma</c>: the weight that holds x to its last value.</summary>
    public double Sigma { get; init; } = 1e-6;

    /// <summary><c>alpha</c>: the relaxation, between 0 and 2.</summary>
    public double Alpha { get; init; } = 1.6;

    /// <summary><c>eps_abs</c></summary>
    public double AbsoluteTolerance { get; init; } = 1e-9;

    /// <summary><c>eps_rel</c></summary>
    public double RelativeTolerance { get; init; } = 1e-7;

    /// <summary><c>eps_prim_inf</c> and <c>eps_dual_inf</c>; see <see cref="Certificates"/>.</summary>
    public double InfeasibilityTolerance { get; init; } = 1e-9;

    /// <summary><c>max_iter</c>: for each solve, and both methods together.</summary>
    public int MostIterations { get; init; } = 20_000;

    /// <summary><c>scaling</c>: the passes of equilibration; zero for none.</summary>
    public int ScalingPasses { get; init; } = 10;

    /// <summary><c>adaptive_rho</c></summary>
    public bool AdaptsRho { get; init; } = true;

    /// <summary><c>polishing</c></summary>
    public bool Polishes { get; init; } = true;

    /// <summary>Not in OSQP: whether <see cref="InteriorPoint"/> is tried on a program on which ADMM has stalled.</summary>
    public bool Rescues { get; init; } = true;

    /// <summary>Not in OSQP: the iterations after which ADMM has stalled.</summary>
    public int StalledAfter { get; init; } = 4000;

    public void Validate()
    {
        if (!(Rho > 0 && Sigma > 0 && Alpha is > 0 and < 2 && AbsoluteTolerance > 0 && RelativeTolerance >= 0 && InfeasibilityTolerance > 0
            && MostIterations >= 0 && ScalingPasses >= 0))
        {
            throw new ArgumentException($"Alpha must lie between 0 and 2, and the other settings must be positive: {this}.");
        }
    }
}
