using Reefer.Numerics.Integration;

namespace Reefer.Models.Systems;

/// <summary>The reference: all components as one system under an implicit method, with the error of every step controlled.</summary>
internal sealed class StiffSolver : ISystemSolver
{
    public const double UsualTolerance = 1e-4;

    // A state's scale stands for a kelvin, and a reefer works across some 30 K. Without this a temperature that happens to lie near
    // 0 °C would be held far tighter than the others.
    private const double ScalesPerTypicalSize = 30;

    private readonly ComponentSystem _system;
    private readonly NdfSolver _method;

    /// <param name="tolerance">Relative.</param>
    public StiffSolver(ComponentSystem system, double tolerance = UsualTolerance)
    {
        _system = system;
        _method = new NdfSolver(
            system.Rates,
            tolerance,
            [.. system.States.Select(state => state.IsTally ? double.PositiveInfinity : tolerance * ScalesPerTypicalSize * state.Scale)]);
    }

    public SolverWork Work => _method.Work;

    public void Advance(double durationS)
    {
        _method.Advance(_system.State, durationS);
        _system.Publish(_system.State);
    }
}
