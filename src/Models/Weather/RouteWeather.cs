namespace Reefer.Models.Weather;

/// <summary>
/// The weather of a container that sails a route, stands in port, sails back and stands again, for ever.
/// The places are real; the climate is <see cref="SyntheticClimate">synthetic</see>. It is a pure function of seed and time.
/// </summary>
internal sealed class RouteWeather : IWeather
{
    private const double DayS = Units.SecondsPerDay;

    // The land's daily swing fades over the first and last hours of a passage.
    private const double CoastS = 6 * 3600;

    private readonly IReadOnlyList<Position> _waypoints;
    private readonly double[] _reachedS;
    private readonly SyntheticClimate _climate;
    private readonly double _oneWayS;
    private readonly double _startS;

    /// <param name="startFraction">Of the round trip: 0 is leaving the first port, and 0.5 leaving the second.</param>
    public RouteWeather(TradeRoute route, long seed, double startFraction = 0)
    {
        _waypoints = route.Waypoints;
        _reachedS = new double[_waypoints.Count];
        for (var index = 1; index < _reachedS.Length; index++)
        {
            _reachedS[index] = _reachedS[index - 1] + (NauticalMiles(_waypoints[index - 1], _waypoints[index]) / route.SpeedKnots * 3600);
        }

        _climate = new SyntheticClimate(seed);
        _oneWayS = PassageS + (route.PortDays * DayS);
        _startS = startFraction * RoundTripS;
    }

    /// <summary>The time at sea from port to port.</summary>
    public double PassageS => _reachedS[^1];

    public double RoundTripS => 2 * _oneWayS;

    public double AmbientC(double elapsedS)
    {
        var alongS = Along(elapsedS);
        var ashore = Math.Max(0, 1 - (Math.Min(alongS, PassageS - alongS) / CoastS));
        return _climate.AmbientC(elapsedS, Place(alongS), ashore);
    }

    public Position? PositionAt(double elapsedS) => Place(Along(elapsedS));

    // A minute of latitude is a nautical mile. Legs are short enough for the cosine of their middle latitude.
    private static double NauticalMiles(Position from, Position to) => 60 * double.Hypot(
        to.Latitude - from.Latitude,
        Wrapped(to.Longitude - from.Longitude) * Math.Cos(double.DegreesToRadians((from.Latitude + to.Latitude) / 2)));

    private static double Wrapped(double degrees) => degrees - (360 * Math.Round(degrees / 360));

    /// <summary>How far the container is from the first port, in sailing time.</summary>
    private double Along(double elapsedS)
    {
        var tripS = _startS + elapsedS;
        tripS -= RoundTripS * Math.Floor(tripS / RoundTripS);
        return Math.Clamp(tripS < _oneWayS ? tripS : PassageS - (tripS - _oneWayS), 0, PassageS);
    }

    private Position Place(double alongS)
    {
        var found = _reachedS.AsSpan().BinarySearch(alongS);
        if (found >= 0)
        {
            return _waypoints[found];
        }

        var next = ~found;
        var (from, to) = (_waypoints[next - 1], _waypoints[next]);
        var share = (alongS - _reachedS[next - 1]) / (_reachedS[next] - _reachedS[next - 1]);
        return new Position(
            double.Lerp(from.Latitude, to.Latitude, share), Wrapped(from.Longitude + (share * Wrapped(to.Longitude - from.Longitude))));
    }
}
