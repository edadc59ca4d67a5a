using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Customers;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Trips;
using Reefer.Cloud.Server.Http.Access;
using Reefer.Cloud.Server.Http.Alerts;
using Reefer.Diagnostics.Findings;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Http.Customers;

/// <summary>All that a customer can read of the fleet. The routes, their parameters and their answers have the usual form.</summary>
internal sealed class CustomerRoutes(IStore store, TimeProvider clock, TimeProvider wallClock)
{
    private readonly CustomerFleets _fleets = new(store, clock, wallClock);

    public void Map(RouteGroupBuilder api)
    {
        const string Container = "/containers/{id}";
        api.OnlyForCustomers();
        api.MapGet("/fleet", FleetAsync);
        api.MapGet("/containers", ContainersAsync);
        api.MapGet("/alerts", AlertsAsync);
        api.MapGet(Container, ContainerAsync);
        api.MapGet($"{Container}/samples", SamplesAsync);
        api.MapGet($"{Container}/findings", FindingsAsync);
        api.MapGet($"{Container}/events", EventsAsync);
        api.MapGet($"{Container}/trips", TripsAsync);
        api.MapGet($"{Container}/comparison", ComparisonAsync);
    }

    // Trips under way first, and among them the worst.
    private static string PlaceOf(ConsignmentState state) =>
        FormattableString.Invariant($"{(state.TripEnded is null ? 0 : 1)}{(int)state.Health}{state.Container}");

    private static string PlaceOf(Alert alert) => FormattableString.Invariant($"{long.MaxValue - alert.Raised.UtcTicks}{alert.Id}");

    private static Page<T> PageOf<T>(IEnumerable<T> all, Func<T, string> placeOf, string? limit, string? cursor)
    {
        var (after, most) = (Page.Position<string>(cursor), Page.Limit(limit));
        var rest = all.Where(one => string.CompareOrdinal(placeOf(one), after) > 0).OrderBy(placeOf, StringComparer.Ordinal);
        return Page.Of([.. rest.Take(most + 1)], most, placeOf);
    }

    private Task<Consignment> FindAsync(string id, HttpRequest request, CancellationToken cancellation) =>
        Enrolled.FindForCustomerAsync(store, id, request.HttpContext.GetCustomer(), clock.GetUtcNow(), cancellation);

    private async Task<FleetView> FleetAsync(HttpRequest request, CancellationToken cancellation)
    {
        var (containers, alerts) = await _fleets.ReadAsync(request.HttpContext.GetCustomer(), cancellation);
        var health = Enum.GetValues<Health>().ToDictionary(one => one, one => containers.Count(state => state.Health == one));
        return new FleetView(clock.GetUtcNow(), containers.Count, health, alerts.Count(one => one.IsOpen));
    }

    private async Task<Page<ConsignmentState>> ContainersAsync(
        string? search, string? health, string? limit, string? cursor, HttpRequest request, CancellationToken cancellation)
    {
        var isWanted = FleetFilter.OfCustomer(search, health);
        var own = (await _fleets.ReadAsync(request.HttpContext.GetCustomer(), cancellation)).Containers;
        return PageOf(own.Where(isWanted), PlaceOf, limit, cursor);
    }

    private async Task<Page<Alert>> AlertsAsync(
        string? open,
        string? container,
        string? kind,
        string? severity,
        string? limit,
        string? cursor,
        HttpRequest request,
        CancellationToken cancellation)
    {
        var (openOnly, filter) = (Query.Flag(nameof(open), open) ?? false, AlertRoutes.FilterOf(container, kind, severity));
        var alerts = (await _fleets.ReadAsync(request.HttpContext.GetCustomer(), cancellation)).Alerts;
        return PageOf(alerts.Where(one => one.IsOpen || !openOnly).Select(one => one.Alert).Where(filter.Takes), PlaceOf, limit, cursor);
    }

    private async Task<ConsignmentState> ContainerAsync(string id, HttpRequest request, CancellationToken cancellation) =>
        await (await FindAsync(id, request, cancellation)).StateAsync(cancellation);

    private async Task<Page<Sample>> SamplesAsync(
        string id, string? from, string? to, string? limit, string? cursor, HttpRequest request, CancellationToken cancellation)
    {
        var consignment = await FindAsync(id, request, cancellation);
        var range = Query.Range(from, to);
        var most = Page.SampleLimit(limit);
        var found = await consignment.SamplesAsync(range.After(Page.Position<DateTimeOffset?>(cursor)), most + 1, cancellation);
        return Page.Of(found, most, sample => sample.Time);
    }

    private async Task<Page<Finding>> FindingsAsync(
        string id, string? limit, string? cursor, HttpRequest request, CancellationToken cancellation) =>
        Page.Counted(await (await FindAsync(id, request, cancellation)).FindingsAsync(cancellation), limit, cursor);

    private async Task<Page<UnitEvent>> EventsAsync(
        string id, string? limit, string? cursor, HttpRequest request, CancellationToken cancellation)
    {
        var (consignment, most) = (await FindAsync(id, request, cancellation), Page.Limit(limit));
        var found = await consignment.EventsAsync(Page.Position<EventPosition>(cursor), most + 1, cancellation);
        return Page.Of(found, most, one => new EventPosition(one.Time, one.Kind));
    }

    // Without what was seen, which may reach beyond the trip.
    private async Task<Page<TripView>> TripsAsync(
        string id, string? limit, string? cursor, HttpRequest request, CancellationToken cancellation)
    {
        var legs = (await FindAsync(id, request, cancellation)).Legs;
        return Page.Counted(legs.Reverse().Select(leg => TripView.Of(new ListedTrip(leg.Trip, TripSource.Entered))), limit, cursor);
    }

    // A chart covers one trip: the last that the time asked for touches.
    private async Task<Comparison> ComparisonAsync(
        string id, string? from, string? to, string? points, HttpRequest request, CancellationToken cancellation)
    {
        var consignment = await FindAsync(id, request, cancellation);
        var state = await consignment.StateAsync(cancellation);
        var asked = Query.Recent(from, to, state.Latest?.Time ?? state.TripEnded ?? clock.GetUtcNow(), ChartQuery.Usual);
        var most = ChartQuery.Points(points);
        return consignment.Legs.Select(leg => leg.Time.Shared(asked)).LastOrDefault(shared => shared is not null) is { } range
            ? await Comparison.ReadAsync(store, consignment.Container, range, most, cancellation)
            : new Comparison(asked.From, asked.To, 1, [], new Dictionary<string, double?[]>(), new Dictionary<string, ComparedChannel>());
    }
}
