namespace Reefer.Numerics.Integration;

/// <summary>What a solver has done since it was made.</summary>
/// <param name="Evaluations">Of the rates, those for Jacobians included.</param>
/// <param name="Steps">Those that were accepted.</param>
internal record struct SolverWork(long Evaluations, long Jacobians, long Factorizations, long Steps, long Rejections);
