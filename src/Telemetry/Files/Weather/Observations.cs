using Reefer.Telemetry.Files.Text;

namespace Reefer.Telemetry.Files.Weather;

/// <summary>Collects a station's readings in any order, and makes an even series of them.</summary>
internal sealed class Observations(InputFile file)
{
    private const int MostReadings = 1_000_000;
    private const int LongestGapH = 24;
    private const int MostDays = 7_305;

    // Beyond the records of air temperature on earth. The marks for a missing value (99.0, 99.9, 999.0) all lie outside.
    private const double LowestC = -90;
    private const double HighestC = 70;

    private readonly List<Reading> _readings = [];
    private int _rows;

    /// <param name="celsius">NaN, or a value that air cannot have, when the reading is missing.</param>
    public void Add(DateTimeOffset time, double celsius)
    {
        if (++_rows > MostReadings)
        {
            throw file.Problem($"The file has more than {MostReadings} rows. Give a shorter period.");
        }

        if (celsius is >= LowestC and <= HighestC)
        {
            _readings.Add(new Reading(time, celsius));
        }
    }

    public WeatherSeries ToSeries(TimeSpan step)
    {
        if (_readings.Count == 0)
        {
            throw file.Problem(_rows == 0
                ? "The file has a header but no readings. It may be cut off; fetch it again."
                : "Every air temperature in the file is marked as missing. Give the file of another station or period.");
        }

        var notes = new List<string>();
        if (_rows > _readings.Count)
        {
            notes.Add(file.About($"The air temperature is missing or impossible in {_rows - _readings.Count} of {_rows} rows."));
        }

        var all = _readings.DistinctBy(reading => reading.Time).OrderBy(reading => reading.Time).ToArray();
        if (all.Length < _readings.Count)
        {
            notes.Add(file.About($"Rows that repeat an earlier row's time are left out: {_readings.Count - all.Length}."));
        }

        var used = LongestStretch(all);
        var (start, end) = (used[0].Time, used[^1].Time);
        var period = $"from {IsoTime.Format(start)} to {IsoTime.Format(end)}";
        if (end - start + step < TimeSpan.FromDays(1) || end - start > TimeSpan.FromDays(MostDays))
        {
            throw file.Problem($"The longest unbroken run of air temperatures is {period}. Give a file with between a day and 20 years.");
        }

        if (used.Length < all.Length)
        {
            notes.Add(file.About($"The record has gaps of more than {LongestGapH} hours. Only its longest stretch is used, {period}."));
        }

        if (DescribeGaps(used) is { } gaps)
        {
            notes.Add(file.About(gaps));
        }

        return new WeatherSeries(start, step, Resample(used, step)) { Notes = notes };
    }

    private static Reading[] LongestStretch(Reading[] readings)
    {
        var (first, bestFirst, bestLast) = (0, 0, 0);
        for (var last = 1; last < readings.Length; last++)
        {
            if (readings[last].Time - readings[last - 1].Time > TimeSpan.FromHours(LongestGapH))
            {
                first = last;
            }
            else if (readings[last].Time - readings[first].Time > readings[bestLast].Time - readings[bestFirst].Time)
            {
                (bestFirst, bestLast) = (first, last);
            }
        }

        return readings[bestFirst..(bestLast + 1)];
    }

    // Stations report every six minutes, ten or sixty, so a gap is measured against the file's own median interval.
    private static string? DescribeGaps(Reading[] readings)
    {
        var intervals = readings.Zip(readings.Skip(1), (from, to) => (From: from.Time, Length: to.Time - from.Time))
            .OrderByDescending(interval => interval.Length).ToArray();
        var usual = intervals[intervals.Length / 2].Length;
        var count = intervals.Count(interval => interval.Length > usual * 1.5);
        var longest = $"{(int)intervals[0].Length.TotalMinutes} minutes from {IsoTime.Format(intervals[0].From)}";
        return count switch
        {
            0 => null,
            1 => $"A gap of {longest} is filled with a straight line.",
            _ => $"{count} gaps are filled with straight lines. The longest is {longest}.",
        };
    }

    private static double[] Resample(Reading[] readings, TimeSpan step)
    {
        var values = new double[((readings[^1].Time - readings[0].Time).Ticks / step.Ticks) + 1];
        var next = 1;
        for (var index = 0; index < values.Length; index++)
        {
            var time = readings[0].Time.AddTicks(index * step.Ticks);
            while (readings[next].Time < time)
            {
                next++;
            }

            var (before, after) = (readings[next - 1], readings[next]);
            values[index] = double.Lerp(before.Celsius, after.Celsius, (time - before.Time) / (after.Time - before.Time));
        }

        return values;
    }

    private readonly record struct Reading(DateTimeOffset Time, double Celsius);
}
