namespace Reefer.Cloud.Core.Forecasts.Weather;

/// <summary>The air two metres over a cell, hour by hour from <paramref name="Start"/>; null where the service had no value.</summary>
internal sealed record CellWeather(DateTimeOffset Fetched, DateTimeOffset Start, IReadOnlyList<double?> AirC)
{
    /// <summary>Null outside its hours, and beside one without a value.</summary>
    public double? At(DateTimeOffset time)
    {
        var hours = (time - Start).TotalHours;
        return hours >= 0 && hours <= AirC.Count - 1 && (AirC[(int)hours], AirC[(int)Math.Ceiling(hours)]) is ({ } before, { } after)
            ? double.Lerp(before, after, hours % 1)
            : null;
    }
}
