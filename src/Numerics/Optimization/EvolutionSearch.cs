namespace Reefer.Numerics.Optimization;

/// <summary>
/// Minimizes a cost that has no useful derivative over the unit cube. It is an evolution strategy that adapts one step size to each
/// coordinate: the separable CMA-ES of Ros and Hansen (2008), without the rank-one update.
/// </summary>
internal static class EvolutionSearch
{
    private const int Offspring = 16, Parents = Offspring / 2;
    private const double FirstStep = 0.2;

    /// <param name="budget">How often the cost is evaluated, the start included.</param>
    /// <returns>The best point that was evaluated.</returns>
    public static double[] Minimize(Func<double[], double> cost, double[] start, int budget, long seed)
    {
        var (random, size) = (new SeededRandom(seed), start.Length);
        double[] weights = [.. Enumerable.Range(1, Parents).Select(rank => Math.Log((Parents + 0.5) / rank))];
        var sum = weights.Sum();
        weights = [.. weights.Select(weight => weight / sum)];
        var effective = 1 / weights.Sum(weight => weight * weight);
        var pathRate = (effective + 2) / (size + effective + 5);
        var spreadRate = Math.Min((size + 2) / 3.0 * 2 * (effective - 2 + (1 / effective)) / (((size + 2) * (size + 2)) + effective), 1);
        var usualLength = Math.Sqrt(size) * (1 - (1.0 / (4 * size)));

        var (best, bestCost, step) = (start, cost(start), FirstStep);
        double[] mean = [.. start], path = new double[size], spread = [.. start.Select(_ => 1.0)];
        for (var left = budget - 1; left > 0; left -= Offspring)
        {
            var ranked = Enumerable.Range(0, Math.Min(left, Offspring))
                .Select(_ => mean.Select((centre, axis) => Math.Clamp(centre + (step * spread[axis] * random.Normal()), 0, 1)).ToArray())
                .Select(point => (Point: point, Cost: cost(point) is var value && double.IsNaN(value) ? double.PositiveInfinity : value))
                .OrderBy(tried => tried.Cost)
                .ToList();
            (best, bestCost) = ranked[0].Cost < bestCost || double.IsNaN(bestCost) ? ranked[0] : (best, bestCost);
            for (var axis = 0; axis < size; axis++)
            {
                var (shift, square) = (0.0, 0.0);
                foreach (var (tried, weight) in ranked.Zip(weights))
                {
                    var move = (tried.Point[axis] - mean[axis]) / (step * spread[axis]);
                    (shift, square) = (shift + (weight * move), square + (weight * move * move));
                }

                mean[axis] += step * spread[axis] * shift;
                path[axis] = ((1 - pathRate) * path[axis]) + (Math.Sqrt(pathRate * (2 - pathRate) * effective) * shift);
                spread[axis] *= Math.Sqrt(Math.Max(double.Lerp(1, square, spreadRate), 0.1));
            }

            step *= Math.Exp(pathRate / (1 + pathRate) * ((Math.Sqrt(path.Sum(part => part * part)) / usualLength) - 1));
        }

        return best;
    }

    /// <summary>What a coordinate stands for, where ratios matter and differences do not.</summary>
    public static double Geometric(double share, double least, double most) =>
        Math.Clamp(least * Math.Pow(most / least, share), least, most);
}
