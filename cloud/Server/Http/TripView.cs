using Reefer.Cloud.Core.Trips;
using Reefer.Telemetry.Trips;

namespace Reefer.Cloud.Server.Http;

/// <summary>A trip as the API gives it.</summary>
/// <param name="Seen">What the samples show of an entered trip.</param>
internal sealed record TripView(
    DateTimeOffset Start,
    DateTimeOffset? End,
    string? Cargo,
    double? CargoKg,
    double? SetpointC,
    string? Route,
    IReadOnlyList<Waypoint>? Waypoints,
    string? Customer,
    double? WorstAmbientC,
    TripSource Source,
    SeenTripView? Seen)
{
    public static TripView Of(ListedTrip listed)
    {
        var (trip, source, seen) = listed;
        return new TripView(
            trip.Start,
            trip.End,
            trip.Cargo,
            trip.CargoKg,
            trip.SetpointC,
            trip.Route,
            trip.Waypoints,
            trip.Customer,
            trip.WorstAmbientC,
            source,
            seen is null ? null : new SeenTripView(seen.Start, seen.End, seen.SetpointC, seen.WorstAmbientC));
    }
}

internal sealed record SeenTripView(DateTimeOffset Start, DateTimeOffset? End, double? SetpointC, double? WorstAmbientC);
