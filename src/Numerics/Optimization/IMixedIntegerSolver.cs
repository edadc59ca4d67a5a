namespace Reefer.Numerics.Optimization;

internal interface IMixedIntegerSolver
{
    Solution Solve(LinearProgram program);
}

/// <param name="Values">By variable index; empty unless the status is <see cref="SolutionStatus.Solved"/>.</param>
internal sealed record Solution(SolutionStatus Status, double Objective, IReadOnlyList<double> Values);

internal enum SolutionStatus
{
    Solved,
    Infeasible,
    OutOfIterations,

    /// <summary>A number in the program is infinite where it may not be, or is not a number, or the arithmetic overflowed.</summary>
    NotFinite,
}
