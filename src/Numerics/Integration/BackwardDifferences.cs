using System.Numerics;

namespace Reefer.Numerics.Integration;

/// <summary>A solution's recent past at equal steps: entry j is ∇ʲy, and entry 0 the present state.</summary>
internal sealed class BackwardDifferences(int size, int highestOrder)
{
    private readonly Vector<double>[][] _table = [.. Enumerable.Range(0, highestOrder + 3).Select(_ => Lanes.For(size))];
    private readonly Vector<double>[][] _spare = [.. Enumerable.Range(0, highestOrder + 1).Select(_ => Lanes.For(size))];

    public Vector<double>[] this[int order] => _table[order];

    /// <summary>Takes in a step, given by how far its end lies from the prediction. That is its difference of the next order.</summary>
    public void Append(int order, Vector<double>[] correction)
    {
        var (next, beyond) = (_table[order + 1], _table[order + 2]);
        for (var index = 0; index < correction.Length; index++)
        {
            beyond[index] = correction[index] - next[index];
            next[index] = correction[index];
        }

        for (var lower = order; lower >= 0; lower--)
        {
            _table[lower].Add(1, _table[lower + 1]);
        }
    }

    /// <summary>Gives the same polynomial at steps that are <paramref name="ratio"/> times as long.</summary>
    public void Respace(int order, double ratio)
    {
        // The first pass gives the polynomial's values at the new past points, less the present one. At a ratio of 1 that map is its
        // own inverse, so the second pass turns values back into differences.
        Evaluate(order, ratio, _table, _spare);
        Evaluate(order, 1, _spare, _table);
    }

    private static void Evaluate(int order, double ratio, Vector<double>[][] differences, Vector<double>[][] values)
    {
        for (var point = 1; point <= order; point++)
        {
            Array.Clear(values[point]);
            var weight = 1.0;
            for (var term = 1; term <= order; term++)
            {
                weight *= (term - 1 - (ratio * point)) / term;
                values[point].Add(weight, differences[term]);
            }
        }
    }
}
