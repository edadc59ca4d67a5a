using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Trips;
using Reefer.Cloud.Server.Work;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;

namespace Reefer.Cloud.Server.Http;

/// <summary>The routes of a container's trips.</summary>
internal sealed class TripRoutes(IStore store, Dispatcher dispatcher)
{
    private const string Example = """{"start": "2026-03-02T12:00:00Z", "end": "2026-03-23", "cargo": "Bananas", "setpoint_c": 13.3}""";

    private readonly Bookings _bookings = new(store);

    public void Map(IEndpointRouteBuilder api)
    {
        const string Trips = "/containers/{id}/trips";
        api.MapGet(Trips, ListAsync).WithSummary("Its trips, newest first: those entered, and between them those that its samples show.");
        api.MapPost(Trips, EnterAsync)
            .WithSummary("Enter a trip, in place of any with the same start. Needs the role operator or admin.")
            .Accepts<Trip>("application/json")
            .WithMetadata(new LeastRole(Role.Operator));
        api.MapPut($"{Trips}/{{start}}", ReplaceAsync)
            .WithSummary("Correct the entered trip with this start, which may itself change. Needs the role operator or admin.")
            .Accepts<Trip>("application/json")
            .WithMetadata(new LeastRole(Role.Operator));
        api.MapDelete($"{Trips}/{{start}}", RemoveAsync)
            .WithSummary("Remove the entered trip with this start. Needs the role operator or admin.")
            .WithMetadata(new LeastRole(Role.Operator));
    }

    private static ProblemException NoTrip(ContainerNumber container, DateTimeOffset start) => new(
        StatusCodes.Status404NotFound, $"No entered trip of {container} starts at {IsoTime.Format(start)}. Its list gives the starts.");

    // An entered and an inferred trip may start together, so the cursor is a count.
    private async Task<Page<TripView>> ListAsync(string id, string? limit, string? cursor, CancellationToken cancellation)
    {
        var summary = await Enrolled.FindAsync(store, id, cancellation);
        return Page.Counted((await TripHistory.ReadAsync(store.Trips, summary, cancellation)).Select(TripView.Of), limit, cursor);
    }

    private async Task<Results<Created<TripView>, Ok<TripView>>> EnterAsync(string id, HttpRequest request, CancellationToken cancellation)
    {
        var container = (await Enrolled.FindAsync(store, id, cancellation)).Container;
        var trip = (await JsonBody.ReadAsync<Trip>(request, Example)).Tidied();
        var added = await _bookings.EnterAsync(container, [trip], cancellation);
        dispatcher.Resume(container);
        var view = TripView.Of(new ListedTrip(trip, TripSource.Entered));
        return added > 0 ? TypedResults.Created($"/api/v1/containers/{container}/trips", view) : TypedResults.Ok(view);
    }

    private async Task<TripView> ReplaceAsync(string id, string start, HttpRequest request, CancellationToken cancellation)
    {
        var container = (await Enrolled.FindAsync(store, id, cancellation)).Container;
        var (time, trip) = (Query.Time(nameof(start), start)!.Value, (await JsonBody.ReadAsync<Trip>(request, Example)).Tidied());
        if (!await _bookings.ReplaceAsync(container, time, trip, cancellation))
        {
            throw NoTrip(container, time);
        }

        dispatcher.Resume(container);
        return TripView.Of(new ListedTrip(trip, TripSource.Entered));
    }

    private async Task<NoContent> RemoveAsync(string id, string start, CancellationToken cancellation)
    {
        var container = (await Enrolled.FindAsync(store, id, cancellation)).Container;
        var time = Query.Time(nameof(start), start)!.Value;
        if (!await _bookings.RemoveAsync(container, time, cancellation))
        {
            throw NoTrip(container, time);
        }

        dispatcher.Resume(container);
        return TypedResults.NoContent();
    }
}
