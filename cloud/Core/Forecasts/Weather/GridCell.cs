using Reefer.Cloud.Core.Forecasts.Tracks;

namespace Reefer.Cloud.Core.Forecasts.Weather;

/// <summary>A patch of the globe that one call serves. The service learns its centre, and nothing nearer of any container.</summary>
internal readonly record struct GridCell(double Latitude, double Longitude)
{
    public string Key => FormattableString.Invariant($"{Latitude}:{Longitude}");

    /// <summary>About 110 km across, for a container under way: it crosses one in three hours, and air at sea differs little.</summary>
    public static GridCell Coarse(Place place) => Of(place, 1);

    /// <summary>About 28 km across, for one that stays: a port's air is neither the sea's nor the hinterland's.</summary>
    public static GridCell Fine(Place place) => Of(place, 0.25);

    // Meridians meet, so towards the poles a cell takes more degrees, and the last is one cap.
    private static GridCell Of(Place place, double degrees)
    {
        var latitude = Math.Round(place.Latitude / degrees) * degrees;
        var width = Math.Abs(latitude) switch { >= 90 => 720, > 80 => 8 * degrees, > 60 => 2 * degrees, _ => degrees };
        var longitude = Math.Round(place.Longitude / width) * width;

        // Adding zero turns -0 into 0, which would be a cell of its own.
        return new(latitude + 0.0, Math.Abs(longitude) >= 180 ? -180 : longitude + 0.0);
    }
}
