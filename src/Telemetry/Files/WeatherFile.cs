using Reefer.Telemetry.Files.Text;
using Reefer.Telemetry.Files.Weather;

namespace Reefer.Telemetry.Files;

/// <summary>Reads a weather file, whose format is told by its content.</summary>
internal static class WeatherFile
{
    /// <exception cref="BadInputException">The file is missing, empty, cut off or of another kind.</exception>
    public static WeatherSeries Read(string path)
    {
        using var file = new InputFile(path);
        using var text = file.OpenText();
        var first = text.ReadFilledLine() ?? throw file.Problem("The file is empty. Fetch or export it again.");

        // Some spreadsheets name their separator on a line of its own.
        first = first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) ? text.ReadFilledLine() ?? first : first;
        return EpwReader.Recognize(first, file, text)?.Read()
            ?? NdbcReader.Recognize(first, file, text)?.Read()
            ?? throw file.Problem(
                $"This is not a weather file: it starts with {Quoted.Text(first)}. Give an EPW file, which starts with LOCATION, "
                + "or an NDBC standard meteorological file, which starts with #YY MM DD.");
    }
}
