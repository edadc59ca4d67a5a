using Reefer.Telemetry.Files.Text;

namespace Reefer.Telemetry.Files.Weather;

/// <summary>
/// The standard meteorological files of NOAA's National Data Buoy Center, historical and real-time. Their times are UTC.
/// Older files have no minute column, and the oldest have two-digit years. None names its station.
/// </summary>
internal sealed class NdbcReader(string[] header, InputFile file, CheckedText text)
{
    private static readonly TimeSpan Step = TimeSpan.FromMinutes(10);

    private readonly bool _hasMinutes = header is [_, _, _, _, "MM", ..];

    public static NdbcReader? Recognize(string firstLine, InputFile file, CheckedText text) =>
        Split(firstLine.ToUpperInvariant().Replace('#', ' ')) is ["YY" or "YYYY", "MM", "DD", "HH", ..] header
            ? new NdbcReader(header, file, text)
            : null;

    public WeatherSeries Read()
    {
        var column = Array.IndexOf(header, "ATMP");
        if (column < 0)
        {
            throw file.Problem(text.LinesRead, "The header has no ATMP column. Give the station's whole standard meteorological file.");
        }

        var observations = new Observations(file);
        while (text.ReadFilledLine() is { } line)
        {
            var cells = Split(line);
            if (cells[0].StartsWith('#') || cells[0] is "YY" or "YYYY")
            {
                continue;
            }

            var number = text.LinesRead;
            if (cells.Length != header.Length)
            {
                throw cells.Length < header.Length && text.ReadFilledLine() is null
                    ? file.CutOff(number)
                    : file.Problem(number, $"The row has {cells.Length} values, and the header {header.Length}. Mend or delete the row.");
            }

            observations.Add(Time(cells), Temperature(cells[column]));
        }

        return observations.ToSeries(Step);
    }

    private static string[] Split(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private double Temperature(string cell) =>
        cell == "MM" ? double.NaN
        : Cells.TrySmallNumber(cell, out var celsius) ? celsius
        : throw file.Problem(text.LinesRead, $"{Quoted.Text(cell)} is not an air temperature. Write a number, or MM if it is missing.");

    private DateTimeOffset Time(string[] cells)
    {
        var written = cells[..(_hasMinutes ? 5 : 4)];
        var parts = Array.ConvertAll(written, cell => Cells.TryWholeNumber(cell, out var part) ? part : -1);
        var year = parts[0] is >= 70 and < 100 ? parts[0] + 1900 : parts[0];
        var minute = _hasMinutes ? parts[4] : 0;
        return CalendarDay.Of(year, parts[1], parts[2]) is { } day && parts[3] is >= 0 and < 24 && minute is >= 0 and < 60
            ? new DateTimeOffset(day, new TimeOnly(parts[3], minute), TimeSpan.Zero)
            : throw file.Problem(text.LinesRead, $"{Quoted.Text(string.Join(' ', written))} is not a time. Mend or delete the row.");
    }
}
