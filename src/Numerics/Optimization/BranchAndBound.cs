namespace Reefer.Numerics.Optimization;

/// <summary>Depth-first branch and bound over <see cref="DualSimplex"/>, for programs with a handful of whole variables.</summary>
/// <param name="mostPivots">A bound on the work, so that a control cycle always ends.</param>
internal sealed class BranchAndBound(int mostPivots = 20_000) : IMixedIntegerSolver
{
    /// <summary>A branch is not searched for a gain of less than this share.</summary>
    public const double RelativeGap = 1e-6;

    private const double WholeTolerance = 1e-6;

    // Each level holds a basis, so this bounds the memory.
    private const int MostLevels = 100;

    /// <summary>Of the last solve.</summary>
    public int Pivots { get; private set; }

    public Solution Solve(LinearProgram program)
    {
        using var search = new Search(program, mostPivots);
        var solution = search.Run();
        Pivots = search.Pivots;
        return solution;
    }

    private sealed class Search(LinearProgram program, int mostPivots) : IDisposable
    {
        private readonly int[] _whole = [.. Enumerable.Range(0, program.Variables.Count).Where(index => program.Variables[index].Whole)];
        private readonly List<DualSimplex> _levels = [new DualSimplex(program)];
        private Solution _best = new(SolutionStatus.Infeasible, double.PositiveInfinity, []);
        private double _cutoff = double.PositiveInfinity;

        public int Pivots { get; private set; }

        public Solution Run()
        {
            foreach (var variable in _whole)
            {
                var (lower, upper) = _levels[0].Bounds(variable);
                _levels[0].Bound(variable, Math.Ceiling(lower), Math.Floor(upper));
            }

            return Explore(0) is { } failure ? new Solution(failure, double.NaN, []) : _best;
        }

        public void Dispose() => _levels.ForEach(simplex => simplex.Dispose());

        // The nearer branch is searched on a copy, one level down, and the other in place: both start from their parent's basis.
        // Null when the whole branch has been searched.
        private SolutionStatus? Explore(int level)
        {
            var simplex = _levels[level];
            while (true)
            {
                var before = simplex.Pivots;
                var status = simplex.Solve(before + (mostPivots - Pivots), _cutoff);
                Pivots += simplex.Pivots - before;
                if (status != SolutionStatus.Solved)
                {
                    return status == SolutionStatus.Infeasible ? null : status;
                }

                if (Fractional(simplex.Values) is not { } variable)
                {
                    _best = new Solution(SolutionStatus.Solved, simplex.Objective, simplex.Values.ToArray());
                    _cutoff = simplex.Objective - (RelativeGap * Math.Abs(simplex.Objective));
                    return null;
                }

                if (level == MostLevels)
                {
                    return SolutionStatus.OutOfIterations;
                }

                if (level + 1 == _levels.Count)
                {
                    _levels.Add(simplex.Sibling());
                }

                var (lower, upper) = simplex.Bounds(variable);
                var below = Math.Floor(simplex.Values[variable]);
                var isUpNearer = simplex.Values[variable] - below > 0.5;
                _levels[level + 1].CopyFrom(simplex);
                _levels[isUpNearer ? level + 1 : level].Bound(variable, below + 1, upper);
                _levels[isUpNearer ? level : level + 1].Bound(variable, lower, below);
                if (Explore(level + 1) is { } failure)
                {
                    return failure;
                }
            }
        }

        // The first one: in a plan that is the earliest, and settling it tends to settle those after it.
        private int? Fractional(ReadOnlySpan<double> values)
        {
            foreach (var variable in _whole)
            {
                if (Math.Abs(values[variable] - Math.Round(values[variable])) > WholeTolerance)
                {
                    return variable;
                }
            }

            return null;
        }
    }
}
