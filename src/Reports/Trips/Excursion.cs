using Reefer.Telemetry.Samples;

namespace Reefer.Reports.Trips;

/// <summary>A spell in which one temperature was outside its band.</summary>
/// <param name="Direction"><c>warm</c> or <c>cold</c>.</param>
/// <param name="End">The first reading back inside, or the last of the record.</param>
internal sealed record Excursion(string Name, string Direction, DateTimeOffset Start, DateTimeOffset End, double PeakC)
{
    /// <summary>A defrost, or a pulse of cold air, is over sooner.</summary>
    public static TimeSpan Shortest { get; } = TimeSpan.FromMinutes(30);

    // A value that hovers at the limit is one excursion. Once it has stayed inside for as long as the shortest lasts, it is over too.
    private const double HysteresisK = 0.5;

    public double DurationS => (End - Start).TotalSeconds;

    public static List<Excursion> In(TripRecord record, Band band)
    {
        var ofHold = band.Judged(record).SelectMany(series => Spells(
            series.Name,
            band.Against(
                series.Channel is Channel.SupplyC or Channel.ReturnC ? Undisturbed(series.Points, record.Defrosts) : series.Points)));

        // The air of a zone that is switched off may be anything.
        var ofZones = record.Zones.SelectMany(zone => Spells(
            record[zone.AirC]!.Name,
            Band.Following(record[zone.SetpointC]!, band.ToleranceK).Against(Undisturbed(record[zone.AirC]!.Points, record.Defrosts))
                .Select(one => record.SwitchedOff.Contains((zone.On, one.Point.At))
                    ? (one.Point, double.NegativeInfinity, double.NegativeInfinity)
                    : one)));
        return [.. ofHold.Concat(ofZones).Where(one => one.End - one.Start >= Shortest).OrderBy(one => one.Start)];
    }

    private static IEnumerable<Excursion> Spells(string name, IEnumerable<(Point Point, double OverK, double UnderK)> points) =>
        Spells(name, "warm", points.Select(one => (one.Point, one.OverK)))
            .Concat(Spells(name, "cold", points.Select(one => (one.Point, one.UnderK))));

    // In a defrost and for a while after it, the unit's air sensors read the coil and not the hold.
    private static IEnumerable<Point> Undisturbed(IEnumerable<Point> points, IReadOnlyList<DateTimeOffset> defrosts)
    {
        var index = -1;
        foreach (var point in points)
        {
            while (index + 1 < defrosts.Count && defrosts[index + 1] <= point.At)
            {
                index++;
            }

            if (index < 0 || point.At - defrosts[index] >= Shortest)
            {
                yield return point;
            }
        }
    }

    private static IEnumerable<Excursion> Spells(string name, string direction, IEnumerable<(Point Point, double BeyondK)> points)
    {
        var (open, worstK, isOutside) = ((Excursion?)null, 0.0, false);
        foreach (var (point, beyondK) in points)
        {
            if (beyondK > 0)
            {
                var peakC = open is null || beyondK > worstK ? Math.Round(point.Celsius, 3) : open.PeakC;
                (worstK, open) =
                    (open is null ? beyondK : Math.Max(worstK, beyondK), new(name, direction, open?.Start ?? point.At, point.At, peakC));
            }
            else if (open is not null)
            {
                open = isOutside ? open with { End = point.At } : open;
                if (beyondK < -HysteresisK || point.At - open.End >= Shortest)
                {
                    yield return open;
                    open = null;
                }
            }

            isOutside = beyondK > 0;
        }

        if (open is not null)
        {
            yield return open;
        }
    }
}
