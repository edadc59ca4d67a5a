namespace Reefer.Cloud.Core.Forecasts.Tracks;

/// <summary>
/// A place on the globe as a unit vector from its centre, or a velocity along its surface in radians an hour. Vectors know no date line
/// and no poles.
/// </summary>
internal readonly record struct Place(double X, double Y, double Z)
{
    public const double EarthKm = 6371;

    public double Latitude => double.RadiansToDegrees(Math.Atan2(Z, double.Hypot(X, Y)));

    public double Longitude => double.RadiansToDegrees(Math.Atan2(Y, X));

    public double Length => Math.Sqrt(Dot(this));

    public static Place operator +(Place one, Place other) => new(one.X + other.X, one.Y + other.Y, one.Z + other.Z);

    public static Place operator -(Place one, Place other) => one + (other * -1);

    public static Place operator *(Place vector, double factor) => new(vector.X * factor, vector.Y * factor, vector.Z * factor);

    public static Place At(double latitude, double longitude)
    {
        var (north, east) = (double.DegreesToRadians(latitude), double.DegreesToRadians(longitude));
        return new(Math.Cos(north) * Math.Cos(east), Math.Cos(north) * Math.Sin(east), Math.Sin(north));
    }

    public double Dot(Place other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    public double KmTo(Place other) => EarthKm * 2 * Math.Atan2((this - other).Length, (this + other).Length);

    /// <summary>
    /// The unit vector along the surface that is nearest to <paramref name="towards"/>; zero if that is straight up or down.
    /// </summary>
    public Place Heading(Place towards) => (towards - (this * Dot(towards))).Unit();

    /// <summary>Where the great circle with this <see cref="Heading"/> leads.</summary>
    public Place Ahead(Place heading, double km) =>
        heading == default ? this : (this * Math.Cos(km / EarthKm)) + (heading * Math.Sin(km / EarthKm));

    public Place Unit() => Length > 1e-12 ? this * (1 / Length) : default;
}
