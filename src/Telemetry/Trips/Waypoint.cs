using System.Collections.ObjectModel;
using System.Globalization;
using System.Text.Json.Serialization;

namespace Reefer.Telemetry.Trips;

/// <summary>A place on a trip's way, in degrees north and east.</summary>
internal sealed record Waypoint(double Latitude, double Longitude)
{
    /// <summary>At a port of call, the time until which the container stays there.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? Leaves { get; init; }
}

/// <summary>
/// A trip's way, with great circles between its points. It is equal to any list of the same points, so that trips compare.
/// </summary>
internal sealed class WaypointCollection : Collection<Waypoint>
{
    public const int Most = 64;

    /// <summary>Reads a file's cell, like <c>-2.78 -80.3 2026-04-02T18:00Z | 8.85 -79.5</c>. Null if it is anything else.</summary>
    public static WaypointCollection? Parse(string text)
    {
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        static double? Degrees(string word) => double.TryParse(word, Plain, CultureInfo.InvariantCulture, out var value) ? value : null;

        const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        WaypointCollection points = [];
        foreach (var words in text.Split(['|', ';'], Tidy).Select(point => point.Split(' ', 3, Tidy)))
        {
            var leaves = default(DateTimeOffset);
            if (words.Length < 2 || Degrees(words[0]) is not { } latitude || Degrees(words[1]) is not { } longitude
                || (words.Length > 2 && !IsoTime.TryParse(words[2], out leaves)))
            {
                return null;
            }

            points.Add(new Waypoint(latitude, longitude) { Leaves = words.Length > 2 ? leaves : null });
        }

        return points.Count > 0 ? points : null;
    }

    /// <summary>Why it is no way, or null when it is.</summary>
    public string? Problem()
    {
        if (Count is < 2 or > Most)
        {
            return $"A trip's waypoints must be from 2 to {Most} places, and there are {Count}.";
        }

        var last = DateTimeOffset.MinValue;
        foreach (var (index, point) in this.Index())
        {
            if (point is not { Latitude: >= -90 and <= 90, Longitude: >= -180 and <= 180 })
            {
                return $"Waypoint {index + 1} needs a latitude from -90 to 90 and a longitude from -180 to 180.";
            }

            if (point.Leaves < last || point.Leaves?.Year is < 2000 or > 2099)
            {
                return $"Waypoint {index + 1} must be left in the years 2000 to 2099, and no earlier than those before it.";
            }

            last = point.Leaves ?? last;
        }

        return null;
    }

    public override bool Equals(object? obj) => obj is WaypointCollection other && this.SequenceEqual(other);

    public override int GetHashCode() => this.Aggregate(0, HashCode.Combine);
}
