using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Trips;
using Reefer.Diagnostics.Inspections;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;

namespace Reefer.Cloud.Core.Maintenance;

/// <summary>What a container has to lose.</summary>
/// <param name="Aboard">The trip that it is on. A unit that runs without a booking is taken to carry cargo.</param>
/// <param name="Through">How far its diagnosis has come.</param>
internal sealed record Stakes(Trip? Aboard, Trip? Next, bool IsChilled, bool IsOffSetpoint, DateTimeOffset Through)
{
    private static readonly TimeSpan LongestPause = TimeSpan.FromHours(24);

    public static async Task<Stakes> ReadAsync(
        ITripStore trips, ContainerSummary summary, DateTimeOffset now, CancellationToken cancellation) => Of(
        await trips.ReadEnteredAsync(summary.Container, cancellation),
        await trips.ReadInferredAsync(summary.Container, cancellation),
        summary,
        now);

    public static Stakes Of(IReadOnlyList<Trip> entered, IReadOnlyList<Trip> inferred, ContainerSummary summary, DateTimeOffset now)
    {
        var (begun, next) = (entered.LastOrDefault(trip => trip.Start <= now), entered.FirstOrDefault(trip => trip.Start > now));

        // A booking without an end lasts as long as the running that began with it.
        var isBooked = begun is not null && (begun.End is { } end
            ? end > now
            : TripHistory.BegunWith(begun, next?.Start ?? DateTimeOffset.MaxValue, inferred) is { } running
                ? running.End is null
                : now - begun.Start < TripHistory.Overhang);

        // One that fell silent while it ran is at sea. A pause at a crane does not end an inferred trip.
        var seen = summary.Latest is { } latest
            && (!IdleSpells.IsOff(latest) || (inferred is [.., { End: null }] && now - latest.Time < LongestPause))
            ? new Trip(latest.Time)
            : null;
        var aboard = isBooked ? begun : seen;
        var setpointC = summary.Latest?[Channel.SetpointC] ?? aboard?.SetpointC;
        return new(
            aboard,
            next,
            setpointC is { } celsius && Setpoint.IsChilled(celsius),
            summary.Conditions.Contains(AlertKind.Excursion),
            summary.DiagnosedThrough ?? now);
    }
}
