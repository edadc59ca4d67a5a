using System.Text.Json.Serialization;
using Reefer.Cloud.Core.Fleet;
using Reefer.Telemetry.Trips;

namespace Reefer.Cloud.Core.Trips;

/// <summary>A container's trips as people see them: those that were entered, and between them those that the samples show.</summary>
internal static class TripHistory
{
    /// <summary>Pre-cooling, or a late delivery, runs over a booking's ends by so much without being a trip of its own.</summary>
    public static TimeSpan Overhang { get; } = TimeSpan.FromDays(3);

    /// <returns>Newest first.</returns>
    public static async Task<List<ListedTrip>> ReadAsync(ITripStore trips, ContainerSummary summary, CancellationToken cancellation) => Of(
        await trips.ReadEnteredAsync(summary.Container, cancellation),
        await trips.ReadInferredAsync(summary.Container, cancellation),
        summary.DiagnosedThrough ?? DateTimeOffset.UnixEpoch);

    /// <param name="entered">Oldest first, as <paramref name="inferred"/> is.</param>
    /// <param name="through">The newest sample that has been diagnosed: as far as a trip that is under way is known to reach.</param>
    /// <returns>Newest first.</returns>
    public static List<ListedTrip> Of(IReadOnlyList<Trip> entered, IReadOnlyList<Trip> inferred, DateTimeOffset through)
    {
        List<ListedTrip> listed = [];
        List<(DateTimeOffset From, DateTimeOffset To)> taken = [];
        foreach (var (index, trip) in entered.Index())
        {
            // One without an end lasts as long as the running that began with it, and at most until the next.
            var next = index + 1 < entered.Count ? entered[index + 1].Start : DateTimeOffset.MaxValue;
            var begun = BegunWith(trip, next, inferred);
            var end = trip.End ?? (begun is null ? trip.Start : Earlier(begun.End ?? through, next));
            TimeSpan Shared(Trip seen) => Earlier(seen.End ?? through, end) - (seen.Start > trip.Start ? seen.Start : trip.Start);
            listed.Add(new(trip, TripSource.Entered, inferred.Where(seen => Shared(seen) > TimeSpan.Zero).MaxBy(Shared)));
            taken.Add((trip.Start, end));
        }

        listed.AddRange(inferred.SelectMany(seen => Rest(seen, taken, through)).Select(rest => new ListedTrip(rest, TripSource.Inferred)));
        return [.. listed.OrderByDescending(one => one.Trip.Start).ThenBy(one => one.Source)];
    }

    /// <summary>The running that began with an entered trip.</summary>
    /// <param name="next">The start of the entered trip after it.</param>
    public static Trip? BegunWith(Trip trip, DateTimeOffset next, IReadOnlyList<Trip> inferred) => inferred.FirstOrDefault(seen =>
        seen.Start < Earlier(trip.Start + Overhang, next) && (seen.End is null || seen.End > trip.Start + (Overhang / 3)));

    private static IEnumerable<Trip> Rest(Trip seen, List<(DateTimeOffset From, DateTimeOffset To)> taken, DateTimeOffset through)
    {
        var (start, end) = (seen.Start, seen.End ?? through);
        foreach (var (from, to) in taken.Where(span => span.From < end && span.To > seen.Start))
        {
            if (from - start > Overhang)
            {
                yield return seen with { Start = start, End = from };
            }

            start = to;
        }

        if (start == seen.Start || end - start > Overhang)
        {
            yield return seen with { Start = start };
        }
    }

    private static DateTimeOffset Earlier(DateTimeOffset one, DateTimeOffset other) => one < other ? one : other;
}

/// <param name="Seen">For an entered trip, the running that the samples show for most of its time.</param>
internal sealed record ListedTrip(Trip Trip, TripSource Source, Trip? Seen = null);

[JsonConverter(typeof(SnakeNames<TripSource>))]
internal enum TripSource
{
    Entered,
    Inferred,
}
