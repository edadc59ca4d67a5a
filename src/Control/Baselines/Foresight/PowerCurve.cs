namespace Reefer.Control.Baselines.Foresight;

/// <summary>
/// The least mean power for each mean cooling, when duties may share the time in any way within the limits: the lower convex hull of
/// their performances.
/// </summary>
internal sealed class PowerCurve
{
    // Cooling or heat that no duty gives is sold at this price, so that the program always has an answer. That can only lower a bound.
    private const double BeyondWPerW = 5;

    private readonly List<Performance> _hull = [];

    /// <param name="families">As <see cref="Duty.Families"/> orders them.</param>
    public PowerCurve(IEnumerable<Performance[]> families, VoyageLimits limits)
    {
        var points = families.SelectMany(family => Reachable(family, -limits.SupplyBelowK)).ToList();
        points = Mixes(points, point => point.FanShare - limits.LeastFanShare);
        points = Mixes(points, point => point.MeanSupplyK + limits.MeanSupplyBelowK);
        points.Sort((one, other) => (one.CoolingW, one.PowerW).CompareTo((other.CoolingW, other.PowerW)));
        foreach (var point in points)
        {
            while (_hull is [.., var before, var last] && !IsUnderChord(before, last, point))
            {
                _hull.RemoveAt(_hull.Count - 1);
            }

            _hull.Add(point);
        }
    }

    /// <summary>The cooling at which the unit draws least. It is negative if the fans must run.</summary>
    public double IdleW => _hull.MinBy(point => point.PowerW).CoolingW;

    public double LeastW => _hull[0].CoolingW;

    public double MostW => _hull[^1].CoolingW;

    public Performance At(double coolingW)
    {
        var above = _hull.FindIndex(point => point.CoolingW >= coolingW);
        if (above <= 0)
        {
            var edge = above < 0 ? _hull[^1] : _hull[0];
            return edge with { CoolingW = coolingW, PowerW = edge.PowerW + (BeyondWPerW * Math.Abs(coolingW - edge.CoolingW)) };
        }

        var (from, to) = (_hull[above - 1], _hull[above]);
        return Performance.ByTurns(from, to, (coolingW - from.CoolingW) / (to.CoolingW - from.CoolingW));
    }

    // The limit on supply air holds at every moment, so sharing the time does not help. A family goes as far as the limit.
    private static IEnumerable<Performance> Reachable(Performance[] family, double lowestK)
    {
        for (var index = 0; index < family.Length; index++)
        {
            var (point, before) = (family[index], family[Math.Max(index - 1, 0)]);
            if (point.LowestSupplyK >= lowestK || family.Length == 1)
            {
                yield return point;
            }
            else if (before.LowestSupplyK > lowestK)
            {
                var share = (before.LowestSupplyK - lowestK) / (before.LowestSupplyK - point.LowestSupplyK);
                yield return Performance.Between(before, point, share);
            }
        }
    }

    // The corners of the mixes that keep a limit on a mean: the points that keep it, and each pair's mix that just meets it.
    private static List<Performance> Mixes(List<Performance> points, Func<Performance, double> room)
    {
        var (keeping, breaking) = (points.FindAll(point => room(point) >= 0), points.FindAll(point => room(point) < 0));
        var meeting = from one in keeping
                      from other in breaking
                      select Performance.ByTurns(one, other, room(one) / (room(one) - room(other)));
        return keeping.Count == 0 ? [points.MaxBy(room)] : [.. keeping, .. meeting];
    }

    private static bool IsUnderChord(in Performance from, in Performance middle, in Performance to) =>
        (middle.PowerW - from.PowerW) * (to.CoolingW - from.CoolingW) < (to.PowerW - from.PowerW) * (middle.CoolingW - from.CoolingW);
}
