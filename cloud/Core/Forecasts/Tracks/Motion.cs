using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Forecasts.Tracks;

/// <summary>Where a container was at its last fix, and its course and speed. All are medians, so a receiver's jump moves none.</summary>
/// <param name="KmPerH">Zero at rest.</param>
internal sealed record Motion(DateTimeOffset Time, Place Place, Place Heading, double KmPerH)
{
    // Our estimates: a swing at anchor or a move in the yard; the fastest ship; the fastest train.
    private const double RestKmPerH = 3, ShipKmPerH = 50, JumpKmPerH = 160;

    // Roads and rails bend and end, so a straight line says little beyond this.
    private const double OverlandHours = 6;

    private const int FewestFixes = 5;

    private static readonly TimeSpan Spacing = TimeSpan.FromMinutes(5), Recent = TimeSpan.FromHours(1), Oldest = TimeSpan.FromHours(6);

    /// <summary>Null without a position. A receiver that has none may say 0° 0°.</summary>
    public static Place? FixOf(in Sample sample) =>
        (sample[Channel.Latitude], sample[Channel.Longitude]) is ({ } latitude, { } longitude) and not (0, 0)
            ? Place.At(latitude, longitude)
            : null;

    /// <param name="samples">In time order.</param>
    /// <returns>Null if none has a position.</returns>
    public static Motion? Of(IReadOnlyList<Sample> samples)
    {
        if (NewestFixes(samples) is not [var (time, newest), ..] fixes)
        {
            return null;
        }

        var steps = fixes.Zip(fixes.Skip(1),
            (later, earlier) => (later.Place - earlier.Place) * (1 / (later.Time - earlier.Time).TotalHours))
            .Where(step => step.Length * Place.EarthKm < JumpKmPerH).ToList();
        var velocity = steps.Count == 0 ? default : Median(steps);
        var place = Median([.. fixes.Take(FewestFixes).Select(fix => fix.Place + (velocity * (time - fix.Time).TotalHours))]).Unit();
        place = place == default ? newest : place;
        var kmPerH = velocity.Length * Place.EarthKm;
        return kmPerH < RestKmPerH ? new(time, place, default, 0) : new(time, place, place.Heading(velocity), kmPerH);
    }

    /// <summary>By course and speed.</summary>
    public Place At(DateTimeOffset time)
    {
        var hours = Math.Clamp((time - Time).TotalHours, 0, KmPerH > ShipKmPerH ? OverlandHours : double.MaxValue);
        return Place.Ahead(Heading, KmPerH * hours);
    }

    // Newest first: those of the last hour, or further back for a gateway that samples seldom.
    private static List<(DateTimeOffset Time, Place Place)> NewestFixes(IReadOnlyList<Sample> samples)
    {
        List<(DateTimeOffset Time, Place Place)> fixes = [];
        foreach (var sample in samples.Reverse())
        {
            if (fixes.Count > 0 && fixes[0].Time - sample.Time > (fixes.Count < FewestFixes ? Oldest : Recent))
            {
                break;
            }

            if (FixOf(sample) is { } place && (fixes.Count == 0 || fixes[^1].Time - sample.Time >= Spacing))
            {
                fixes.Add((sample.Time, place));
            }
        }

        return fixes;
    }

    // Of an even number it takes one and not the mean of two, which might lie halfway to a jump.
    private static Place Median(List<Place> vectors) => vectors.MinBy(one => vectors.Sum(other => (one - other).Length));
}
