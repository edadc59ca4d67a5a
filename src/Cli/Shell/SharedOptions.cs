using System.CommandLine;
using Reefer.Edge.Configuration;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Files;

namespace Reefer.Cli.Shell;

/// <summary>The options that mean the same in every command that has them.</summary>
internal static class SharedOptions
{
    public static NumberOption<long> Seed { get; } =
        new("--seed", "N", long.MinValue, long.MaxValue, "Decides all that is random, so that a run can be repeated. The default is 1.");

    public static Option<string> Weather { get; } =
        new("--weather") { Description = "Measured weather: an EPW file, or an NDBC buoy's.", HelpName = "FILE" };

    public static Option<string> Profile { get; } =
        new("--profile") { Description = "The type of unit: star-cool (the default), or a profile in JSON.", HelpName = "NAME|FILE" };

    /// <summary>A new option that takes any text.</summary>
    public static Option<string> Text(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    public static long SeedFrom(ParseResult parsed) => Seed.From(parsed) ?? 1;

    public static UnitProfile ProfileFrom(ParseResult parsed) =>
        parsed.GetValue(Profile) is { } profile ? ProfileFile.Load(profile) : UnitProfile.StarCool;

    /// <summary>Reads the file, if one was given, and says what was filled in or left out.</summary>
    public static WeatherSeries? WeatherFrom(ParseResult parsed, Terminal terminal)
    {
        var series = parsed.GetValue(Weather) is { } path ? WeatherFile.Read(path) : null;
        foreach (var note in series?.Notes ?? [])
        {
            terminal.Notes.WriteLine(note);
        }

        return series;
    }
}
