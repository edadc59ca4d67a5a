namespace Reefer.Numerics.Optimization;

/// <summary>Depth-first branch and bound over <see cref="DualSimplex"/>, for programs with a handful of whole variables.</summary>
/// <param name="mostPivots">A bound on the work, so that a control cycle always ends.</param>
internal sealed class BranchAndBound(int mostPivots = 20_000) : IMixedIntegerSolver
{
    private const double WholeTolerance = 1e-6;
    private const double RelativeGap = 1e-6;

    public Solution Solve(LinearProgram program)
    {
        using var simplex = new DualSimplex(program);
        var best = new Solution(SolutionStatus.Infeasible, double.PositiveInfinity, []);
        return Search(program, simplex, ref best) ? best : new Solution(SolutionStatus.OutOfIterations, double.NaN, []);
    }

    private static int? Fractional(LinearProgram program, ReadOnlySpan<double> values)
    {
        for (var variable = 0; variable < values.Length; variable++)
        {
            if (program.Variables[variable].Whole && Math.Abs(values[variable] - Math.Round(values[variable])) > WholeTolerance)
            {
                return variable;
            }
        }

        return null;
    }

    // False when the pivots ran out.
    private bool Search(LinearProgram program, DualSimplex simplex, ref Solution best)
    {
        var status = simplex.Solve(mostPivots);
        if (status != SolutionStatus.Solved)
        {
            return status == SolutionStatus.Infeasible;
        }

        var objective = simplex.Objective;
        if (objective + (RelativeGap * Math.Abs(objective)) >= best.Objective)
        {
            return true;
        }

        if (Fractional(program, simplex.Values) is not { } variable)
        {
            best = new Solution(SolutionStatus.Solved, objective, simplex.Values.ToArray());
            return true;
        }

        var (lower, upper) = simplex.Bounds(variable);
        var below = Math.Floor(simplex.Values[variable]);
        var upFirst = simplex.Values[variable] - below > 0.5;
        var finished = true;
        foreach (var up in (ReadOnlySpan<bool>)[upFirst, !upFirst])
        {
            simplex.Bound(variable, up ? below + 1 : lower, up ? upper : below);
            finished = finished && Search(program, simplex, ref best);
        }

        simplex.Bound(variable, lower, upper);
        return finished;
    }
}
