using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Models.Weather;
using Reefer.Telemetry;
using Reefer.Telemetry.Files;

namespace Reefer.Cli.Lab.Compare;

/// <summary>The options that add measured weather to a study.</summary>
internal static class MeasuredWeather
{
    private const int MostFiles = 20;

    public static Option<string[]> Paths { get; } = new("--weather")
    {
        Description = "Add scenarios in measured weather: an EPW file, an NDBC buoy's, or a folder of them. May be repeated.",
        HelpName = "PATH",
    };

    public static NumberOption<int> StartDay { get; } =
        new("--start-day", "N", 0, 365, "Where in each record the voyage starts. The default is 0, which in an EPW file is 1 January.");

    /// <summary>Each is named after its file.</summary>
    public static List<(string Name, IWeather Weather)> From(ParseResult parsed, Terminal terminal)
    {
        var (files, startDay) = ((parsed.GetValue(Paths) ?? []).SelectMany(Files).Take(MostFiles + 1).ToList(), StartDay.From(parsed));
        if (files.Count > MostFiles)
        {
            throw new BadInputException($"--weather names more than {MostFiles} files. Give fewer.");
        }

        if (files.Count == 0 && startDay is not null)
        {
            throw new BadInputException("--start-day is a day of measured weather. Add --weather.");
        }

        return files.ConvertAll(file =>
        {
            var series = WeatherFile.Read(file);
            foreach (var note in series.Notes)
            {
                terminal.Notes.WriteLine(note);
            }

            return (NameOf(file), (IWeather)new RecordedWeather(series, startDay ?? 0));
        });
    }

    private static IEnumerable<string> Files(string path)
    {
        if (!Directory.Exists(path))
        {
            return [path];
        }

        var files = Directory.GetFiles(path, "*", new EnumerationOptions()).Order(StringComparer.Ordinal).ToList();
        return files.Count > 0 ? files : throw new BadInputException($"--weather {Quoted.Text(path)} is a folder without files.");
    }

    // Letters and digits, so that it can be typed after --scenario.
    private static string NameOf(string file)
    {
        var name = Path.GetFileNameWithoutExtension(file.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? file[..^3] : file);
        return string.Concat(name.Select(letter => char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : '-'));
    }
}
