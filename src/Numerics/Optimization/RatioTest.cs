using System.Runtime.InteropServices;

namespace Reefer.Numerics.Optimization;

/// <summary>
/// Chooses the variable that enters the basis. Those that help at a lower price, but are too weak to mend the row even at their other
/// bound, are flipped there on the way, each of which saves a pivot. Prices within the tolerance of each other count as equal, and
/// of those the largest pivot is taken (Harris, 1973).
/// </summary>
internal sealed class RatioTest(int variables)
{
    private const double CostTolerance = 1e-11, PivotTolerance = 1e-9;

    private readonly Candidate[] _candidates = new Candidate[variables];
    private readonly List<int> _flips = [];

    public ReadOnlySpan<int> Flips => CollectionsMarshal.AsSpan(_flips);

    /// <summary>After a choice that failed: what is left of the excess when all variables have helped.</summary>
    public double Shortfall { get; private set; }

    /// <param name="row">Of the tableau.</param>
    /// <param name="excess">By how much the row's basic variable is over its upper bound, or if negative, under its lower one.</param>
    /// <param name="travel">For each variable, the signed way to its other bound; zero if it is basic.</param>
    /// <returns>Null if all variables together cannot bring the excess within the tolerance.</returns>
    public int? Choose(double[] row, double excess, double tolerance, double[] reducedCosts, double[] travel)
    {
        var candidates = Gather(row, Math.Sign(excess), reducedCosts, travel, out var limit);
        var left = Math.Abs(excess);
        _flips.Clear();
        while (!candidates.IsEmpty)
        {
            var (flipped, kept, best, largest, nextLimit) = (_flips.Count, 0, -1, 0.0, double.PositiveInfinity);
            foreach (var candidate in candidates)
            {
                if (candidate.Price > limit)
                {
                    candidates[kept++] = candidate;
                    nextLimit = double.MinNative(nextLimit, candidate.Limit);
                    continue;
                }

                _flips.Add(candidate.Variable);
                left -= candidate.Pull * Math.Abs(travel[candidate.Variable]);
                (best, largest) = candidate.Pull > largest ? (candidate.Variable, candidate.Pull) : (best, largest);
            }

            if (left <= tolerance)
            {
                CollectionsMarshal.SetCount(_flips, flipped);
                return best;
            }

            candidates = candidates[..kept];
            limit = nextLimit;
        }

        Shortfall = left;
        return null;
    }

    private Span<Candidate> Gather(double[] row, double direction, double[] reducedCosts, double[] travel, out double limit)
    {
        var (count, least) = (0, double.PositiveInfinity);
        for (var variable = 0; variable < row.Length; variable++)
        {
            var way = travel[variable];
            if (row[variable] * direction * way > PivotTolerance * Math.Abs(way))
            {
                var (pull, cost) = (Math.Abs(row[variable]), double.MaxNative(double.CopySign(1, way) * reducedCosts[variable], 0));
                var inverse = 1 / pull;
                _candidates[count++] = new Candidate(variable, pull, cost * inverse, (cost + CostTolerance) * inverse);
                least = double.MinNative(least, (cost + CostTolerance) * inverse);
            }
        }

        limit = least;
        return _candidates.AsSpan(0, count);
    }

    /// <param name="Pull">How much of the excess a unit of its move takes away.</param>
    /// <param name="Price">Its reduced cost for a unit of excess.</param>
    /// <param name="Limit">The highest price that may be paid before this one has to be flipped.</param>
    private readonly record struct Candidate(int Variable, double Pull, double Price, double Limit);
}
