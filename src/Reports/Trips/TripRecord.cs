using Reefer.Telemetry;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Samples;

namespace Reefer.Reports.Trips;

/// <summary>One container's temperatures, oldest first.</summary>
/// <param name="Series">In the order of the file's columns.</param>
/// <param name="Times">Of the rows that hold a temperature.</param>
/// <param name="Defrosts">The times at which the unit said that it was defrosting.</param>
internal sealed record TripRecord(
    string Container, IReadOnlyList<Series> Series, IReadOnlyList<DateTimeOffset> Times, IReadOnlyList<DateTimeOffset> Defrosts)
{
    /// <summary>Nine years at one a minute. They are held in memory, at 16 bytes a temperature.</summary>
    public const int MostRows = 5_000_000;

    public Series? this[Channel channel] => Series.FirstOrDefault(series => series.Channel == channel && series.Points.Count > 0);

    /// <param name="file">Its name, for messages.</param>
    /// <exception cref="BadInputException">They are of several containers, too many, or without a temperature.</exception>
    public static TripRecord Of(IEnumerable<Reading> readings, string file, Action<string> note)
    {
        var (first, rows) = ((Reading?)null, 0);
        List<Point>[] points = [];
        List<DateTimeOffset> defrosts = [];
        foreach (var reading in readings)
        {
            points = first is null ? [.. reading.Columns.Select(_ => new List<Point>())] : points;
            first ??= reading;
            if (reading.Container != first.Value.Container || ++rows > MostRows)
            {
                throw new BadInputException(rows > MostRows
                    ? $"{file}: It has over {MostRows} rows. Split it."
                    : $"{file}: It holds {Quoted.Text(reading.Container)} and another. Pass --container with one.");
            }

            foreach (var (index, column) in reading.Columns.Index())
            {
                if (column.IsTemperature && reading.Values[index] is { } value)
                {
                    points[index].Add(new(reading.Time.UtcDateTime, value));
                }
                else if (column.Channel == Channel.Defrost && reading.Values[index] > 0)
                {
                    defrosts.Add(reading.Time);
                }
            }
        }

        List<Series> series = [.. (first?.Columns ?? []).Zip(points).Where(pair => pair.First.IsTemperature)
            .Select(pair => new Series(pair.First.Name, pair.First.Channel, [.. pair.Second.Distinct().OrderBy(point => point.Time)]))];
        if (series.Sum(one => one.Points.Count) < points.Sum(list => list.Count))
        {
            note($"{file}: A reading that is repeated, with the same time and value, counts once.");
        }

        List<DateTimeOffset> times = [.. series.SelectMany(one => one.Points).Select(point => point.At).Distinct().Order()];
        return times.Count > 0
            ? new(first!.Value.Container, series, times, [.. defrosts.Order()])
            : throw new BadInputException($"{file}: No temperature was found. If a column holds one, name it: --column NAME=cargo1_c.");
    }
}

/// <param name="Name">As the file has it.</param>
/// <param name="Channel">Null for a temperature that is none of a reefer's.</param>
internal sealed record Series(string Name, Channel? Channel, IReadOnlyList<Point> Points);

/// <param name="Time">In UTC.</param>
internal readonly record struct Point(DateTime Time, double Celsius)
{
    public DateTimeOffset At => new(Time, TimeSpan.Zero);
}
