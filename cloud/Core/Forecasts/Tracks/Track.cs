using Reefer.Models.Weather;
using Reefer.Telemetry.Trips;

namespace Reefer.Cloud.Core.Forecasts.Tracks;

/// <summary>Where a container will be: along its trip's route while it keeps to that, and otherwise by course and speed.</summary>
internal sealed class Track
{
    // Our estimates: how far a ship strays from a coarse route, the size of a port with its roads, and 18 knots.
    private const double OffRouteKm = 300, PortKm = 50, UsualKmPerH = 33;

    // Ships run late.
    private static readonly TimeSpan Overdue = TimeSpan.FromDays(7);

    private readonly Motion _motion;

    // The times at which it reaches or leaves each place ahead; empty off a route.
    private readonly List<(DateTimeOffset Time, Place Place)> _stops = [];

    /// <param name="trips">Those that were entered, oldest first.</param>
    public Track(Motion motion, IReadOnlyList<Trip> trips, DateTimeOffset now)
    {
        _motion = motion;
        if (trips.LastOrDefault(trip => trip.Start <= now) is { } trip && !(now - trip.End > Overdue) && RouteOf(trip) is { } route
            && NextWaypoint(route) is { } next)
        {
            Follow(route, next);
        }
    }

    public Place At(DateTimeOffset time)
    {
        var next = _stops.FindIndex(stop => stop.Time > time);
        if (next <= 0)
        {
            return next < 0 && _stops.Count > 0 ? _stops[^1].Place : _motion.At(time);
        }

        var (from, to) = (_stops[next - 1], _stops[next]);
        return from.Place.Ahead(from.Place.Heading(to.Place), from.Place.KmTo(to.Place) * ((time - from.Time) / (to.Time - from.Time)));
    }

    private static Place PlaceOf(Waypoint point) => Place.At(point.Latitude, point.Longitude);

    // Its own waypoints, or those of the built-in trade that it names, in either direction.
    private static WaypointCollection? RouteOf(Trip trip)
    {
        if (trip.Waypoints is not null || trip.Route is not { } name)
        {
            return trip.Waypoints;
        }

        foreach (var trade in TradeRoute.All)
        {
            var from = name.IndexOf(trade.From, StringComparison.OrdinalIgnoreCase);
            var to = name.IndexOf(trade.To, StringComparison.OrdinalIgnoreCase);
            if (from >= 0 && to >= 0)
            {
                var points = trade.Waypoints.Select(point => new Waypoint(point.Latitude, point.Longitude));
                return [.. from < to ? points : points.Reverse()];
            }
        }

        return null;
    }

    // At rest, the port that it is yet to leave. Under way, the end of the nearest leg that does not run against its course.
    private int? NextWaypoint(WaypointCollection route)
    {
        var here = _motion.Place;
        (int? Next, double Km) best = (null, _motion.KmPerH == 0 ? PortKm : OffRouteKm);
        for (var index = 0; index < route.Count; index++)
        {
            var to = PlaceOf(route[index]);
            if (_motion.KmPerH == 0 && route[index].Leaves > _motion.Time && here.KmTo(to) < PortKm)
            {
                return index;
            }

            if (_motion.KmPerH > 0 && index > 0)
            {
                var from = PlaceOf(route[index - 1]);
                var heading = from.Heading(to);
                var alongKm = Math.Clamp(Place.EarthKm * Math.Atan2(here.Dot(heading), here.Dot(from)), 0, from.KmTo(to));
                var km = here.KmTo(from.Ahead(heading, alongKm));
                best = km < best.Km && here.Heading(to - from).Dot(_motion.Heading) > -0.5 ? (index, km) : best;
            }
        }

        return best.Next;
    }

    private void Follow(WaypointCollection route, int next)
    {
        var kmPerH = _motion.KmPerH > 0 ? _motion.KmPerH : UsualKmPerH;
        var (time, place) = (_motion.Time, _motion.Place);
        _stops.Add((time, place));
        foreach (var (index, point) in route.Index().Skip(next))
        {
            // One that waits in a port is there already, wherever in it the waypoint lies.
            var reached = index == next && _motion.KmPerH == 0 ? place : PlaceOf(point);
            (time, place) = (time.AddHours(place.KmTo(reached) / kmPerH), reached);
            _stops.Add((time, place));
            if (point.Leaves > time)
            {
                _stops.Add((time = point.Leaves.Value, place));
            }
        }
    }
}
