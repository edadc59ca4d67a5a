using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Trips;
using Reefer.Diagnostics.Findings;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;

namespace Reefer.Cloud.Core.Customers;

/// <summary>A container as one customer knows it: what happened on their trips, and nothing from before, between or after.</summary>
internal sealed class Consignment
{
    private static readonly TimeSpan Instant = TimeSpan.FromMilliseconds(1);

    private readonly IStore _store;
    private readonly ContainerSummary _summary;
    private readonly DateTimeOffset _now;

    private Consignment(IStore store, ContainerSummary summary, IReadOnlyList<Leg> legs, DateTimeOffset now) =>
        (_store, _summary, Legs, _now) = (store, summary, legs, now);

    public ContainerNumber Container => _summary.Container;

    /// <summary>Oldest first, with those that are still to come.</summary>
    public IReadOnlyList<Leg> Legs { get; }

    /// <summary>The trip under way, or else the last.</summary>
    private Leg Current => Legs.Last(leg => leg.Time.From <= _now);

    private DateTimeOffset Newest => _summary.Latest?.Time ?? _now;

    /// <returns>Null unless a trip of the customer's has begun in this container.</returns>
    public static async Task<Consignment?> FindAsync(
        IStore store, string customer, ContainerNumber container, DateTimeOffset now, CancellationToken cancellation)
    {
        var entered = await store.Trips.ReadEnteredAsync(container, cancellation);
        var own = entered.Index().Where(one => CustomerIndex.IsSame(one.Item.Customer, customer)).ToList();
        if (!own.Exists(one => one.Item.Start <= now) || await store.Containers.FindAsync(container, cancellation) is not { } summary)
        {
            return null;
        }

        var inferred = own.Exists(one => one.Item.End is null) ? await store.Trips.ReadInferredAsync(container, cancellation) : [];
        Leg LegOf(Trip trip, DateTimeOffset next)
        {
            // Where no running began with it, what comes later is another cargo.
            var end = trip.End ?? (TripHistory.BegunWith(trip, next, inferred) is { } begun
                ? begun.End ?? trip.Start.AddDays(Trip.LongestDays)
                : trip.Start + TripHistory.Overhang);
            return new Leg(trip, new TimeRange(trip.Start, end < next ? end : next - Instant));
        }

        var legs = own.Select(one => LegOf(one.Item, entered.ElementAtOrDefault(one.Index + 1)?.Start ?? DateTimeOffset.MaxValue));
        return new Consignment(store, summary, [.. legs], now);
    }

    /// <summary>As it is now, or as it was when the customer's last trip ended.</summary>
    public async Task<ConsignmentState> StateAsync(CancellationToken cancellation)
    {
        var (leg, then) = (Current, Current.Time.To < _now ? Current.Time.To : _now);
        var latest = await LatestAsync(leg.Time, cancellation);
        var faults = (await FindingsAsync([leg], cancellation)).Where(one => one.Cleared is null).Select(one => one.Fault).Distinct();
        var through = _summary.DiagnosedThrough > latest?.Time ? latest?.Time : _summary.DiagnosedThrough;
        var seen = _summary with { Latest = latest, Faults = [.. faults], Conditions = leg.Contains(_now) ? _summary.Conditions : [] };
        return new ConsignmentState(
            Container.Value,
            seen.HealthAt(then),
            _summary.Online && leg.Contains(_now),
            latest,
            latest is not null && through >= leg.Time.From ? through : null,
            seen.Faults,
            leg.Time.To < _now ? leg.Time.To : null,
            seen.Conditions);
    }

    /// <summary>In time order. Fewer than <paramref name="limit"/> means that there are no more.</summary>
    public async Task<IReadOnlyList<Sample>> SamplesAsync(TimeRange range, int limit, CancellationToken cancellation)
    {
        List<Sample> samples = [];
        foreach (var shared in Legs.Select(leg => leg.Time.Shared(range)).OfType<TimeRange>().TakeWhile(_ => samples.Count < limit))
        {
            samples.AddRange(await _store.Samples.ReadAsync(Container, shared, limit - samples.Count, cancellation));
        }

        return samples;
    }

    /// <summary>Newest first.</summary>
    public async Task<IReadOnlyList<UnitEvent>> EventsAsync(EventPosition? after, int limit, CancellationToken cancellation)
    {
        List<UnitEvent> events = [];
        foreach (var leg in Legs.Reverse().Where(leg => !(after?.Time < leg.Time.From)).TakeWhile(_ => events.Count < limit))
        {
            var from = after?.Time <= leg.Time.To ? after : new EventPosition(leg.Time.To + Instant, "");
            var found = await _store.Events.ListAsync(Container, from, limit - events.Count, cancellation);
            events.AddRange(found.Where(one => leg.Contains(one.Time)));
        }

        return events;
    }

    /// <summary>Those that stand first. One that stood through several of the trips is told as of the last.</summary>
    public Task<List<Finding>> FindingsAsync(CancellationToken cancellation) => FindingsAsync(Begun(), cancellation);

    /// <summary>One is open only while it stands and its trip is under way.</summary>
    public async Task<List<(Alert Alert, bool IsOpen)>> AlertsAsync(CancellationToken cancellation) =>
    [
        .. from alert in await _store.Alerts.ReadAsync(Container, cancellation)
           let leg = Begun().LastOrDefault(leg => leg.Met(alert.Raised, alert.Cleared))
           where leg is not null && !alert.Withdrawn
           select (leg.Shown(alert, Newest), alert.Cleared is null && leg.Contains(_now)),
    ];

    private List<Leg> Begun() => [.. Legs.Where(leg => leg.Time.From <= _now)];

    private async Task<List<Finding>> FindingsAsync(List<Leg> legs, CancellationToken cancellation) =>
    [
        .. from finding in await _store.Diagnoses.ReadFindingsAsync(Container, cancellation)
           let leg = legs.LastOrDefault(leg => leg.Met(finding.Raised, finding.Cleared))
           where leg is not null
           let shown = leg.Shown(finding, Newest)
           orderby shown.Cleared is not null
           select shown,
    ];

    private async Task<Sample?> LatestAsync(TimeRange time, CancellationToken cancellation) =>
        _summary.Latest is not { } newest || newest.Time < time.From ? null
        : newest.Time <= time.To ? newest
        : await _store.Samples.ReadLastAsync(Container, time, 1, cancellation) is [var last] ? last : null;
}
