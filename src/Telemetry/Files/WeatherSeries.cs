namespace Reefer.Telemetry.Files;

/// <summary>Air temperature at one station, at even steps and without gaps, for a day or longer.</summary>
/// <param name="Start">The time of the first value. A typical year, spliced from many, takes the year of its first row.</param>
/// <param name="Step">A whole fraction of a day.</param>
internal sealed record WeatherSeries(DateTimeOffset Start, TimeSpan Step, IReadOnlyList<double> AmbientC)
{
    /// <summary>The station's name, where the file gives it.</summary>
    public string? Station { get; init; }

    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    /// <summary>What was filled in or left out. Show these to the user.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public int WholeDays => (int)(AmbientC.Count * Step.Ticks / TimeSpan.TicksPerDay);
}
