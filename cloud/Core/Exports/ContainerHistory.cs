using Reefer.Cloud.Core.Customers;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Settings;
using Reefer.Cloud.Core.Trips;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Exports;

/// <summary>As much of a container's past as one caller may take away.</summary>
/// <param name="Known">The times that are theirs, oldest first.</param>
/// <param name="Trips">Oldest first. One that is under way reaches into the future.</param>
/// <param name="Latest">The newest sample that they know.</param>
internal sealed record ContainerHistory(
    IStore Store, ContainerNumber Container, IReadOnlyList<TimeRange> Known, IReadOnlyList<Leg> Trips, Sample? Latest)
{
    // A program is sent while the container is being packed.
    private static readonly TimeSpan ProgramLead = TimeSpan.FromDays(1);

    /// <summary>All of it, for the fleet's own people.</summary>
    public static async Task<ContainerHistory> OfAsync(IStore store, ContainerSummary summary, CancellationToken cancellation)
    {
        var listed = await TripHistory.ReadAsync(store.Trips, summary, cancellation);

        // An inferred trip's set point is a summary of the samples, which tell it better.
        Leg LegOf(ListedTrip one)
        {
            var next = listed.Select(other => other.Trip.Start).LastOrDefault(start => start > one.Trip.Start, TimeRange.All.To);
            var end = one.Trip.End ?? (one.Seen?.End < next ? one.Seen.End.Value : next.AddMilliseconds(-1));
            return new(one.Source == TripSource.Entered ? one.Trip : one.Trip with { SetpointC = null }, new(one.Trip.Start, end));
        }

        return new(store, summary.Container, [TimeRange.All], [.. listed.Select(LegOf).Reverse()], summary.Latest);
    }

    public static async Task<ContainerHistory> OfAsync(IStore store, Consignment consignment, CancellationToken cancellation) => new(
        store,
        consignment.Container,
        [.. consignment.Legs.Select(leg => leg.Time)],
        consignment.Legs,
        (await consignment.StateAsync(cancellation)).Latest);

    /// <summary>The parts of a range that are known.</summary>
    public IEnumerable<TimeRange> Within(TimeRange range) => Known.Select(range.Shared).OfType<TimeRange>();

    /// <summary>Oldest first.</summary>
    public IAsyncEnumerable<Sample> SamplesAsync(TimeRange range, CancellationToken cancellation) =>
        Within(range).ToAsyncEnumerable().SelectMany(known => Store.Samples.ReadAllAsync(Container, known, cancellation));

    /// <summary>The cold treatment that was sent for a trip. The shore keeps only a container's last program.</summary>
    public async Task<CargoProgram?> TreatmentAsync(Leg trip, CancellationToken cancellation)
    {
        if ((await Store.Desired.ReadAsync(Container, cancellation))?.Setpoint
                is not Request { Message.Program: { Kind: CargoProgram.ColdTreatment } program, Answer: not { Applied: false } } request
            || request.Sent < trip.Time.From - ProgramLead || request.Sent > trip.Time.To
            || (request.Answer is null && Latest?.Time > request.Message.Expires))
        {
            return null;
        }

        // The next trip may be another customer's, and so not among those that are known.
        var entered = await Store.Trips.ReadEnteredAsync(Container, cancellation);
        return entered.Any(next => next.Start > trip.Trip.Start && next.Start - ProgramLead <= request.Sent) ? null : program;
    }
}
