using System.Globalization;
using Reefer.Telemetry.Files.Text;

namespace Reefer.Telemetry.Files.Weather;

/// <summary>
/// EnergyPlus weather files. A row's hour, 1 to 24, is the end of its interval in local standard time.
/// A typical year is spliced from months of different years, so rows are placed by their order and the year column is not followed.
/// </summary>
internal sealed class EpwReader(List<string> location, char separator, InputFile file, CheckedText text)
{
    private const int MostHeaderLines = 20;
    private const int DryBulbColumn = 6;

    // Days are kept in a leap year, whatever the file's year, so that 29 February may come or not.
    private const int LeapYear = 2000;
    private static readonly DateOnly LeapDay = new(LeapYear, 2, 29);

    public static EpwReader? Recognize(string firstLine, InputFile file, CheckedText text)
    {
        foreach (var separator in Cells.Separators)
        {
            if (Cells.Split(firstLine, separator) is [var keyword, _, ..] cells && Is(keyword, "LOCATION"))
            {
                return new EpwReader(cells, separator, file, text);
            }
        }

        return null;
    }

    public WeatherSeries Read()
    {
        // The place is found from the end of the line, since some files have a comma in the station's name.
        var last = location.FindLastIndex(cell => cell.Length > 0);
        var place = Math.Max(last - 3, 6);
        if (Number(place, -90, 90) is not { } latitude || Number(place + 1, -180, 180) is not { } longitude
            || Number(place + 2, -12, 14) is not { } zoneH)
        {
            throw file.Problem(text.LinesRead, "The LOCATION line lacks its latitude, longitude or time zone. Fetch the EPW file again.");
        }

        var series = ReadRows(ReadPeriod(), TimeSpan.FromMinutes(Math.Round(zoneH * 60)));
        var station = string.Concat(location[1].Where(c => !char.IsControl(c)).Take(100));
        return series with { Station = station.Length > 0 ? station : null, Latitude = latitude, Longitude = longitude };
    }

    private static bool Is(string cell, string keyword) => cell.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    private static int Whole(string cell) => Cells.TryWholeNumber(cell, out var number) ? number : -1;

    private static string Spell(DateOnly day) => day.ToString("d MMMM", CultureInfo.InvariantCulture);

    private static DateOnly After(DateOnly day) => day is { Month: 12, Day: 31 } ? new DateOnly(LeapYear, 1, 1) : day.AddDays(1);

    // "1/ 1", or "1/1/2019" in a file of actual years.
    private static (DateOnly Day, int Year)? PeriodDay(string cell) =>
        cell.Split('/') is [var month, var day, .. var year] && CalendarDay.Of(LeapYear, Whole(month), Whole(day)) is { } date
            ? (date, year is [var written] ? Whole(written) : -1)
            : null;

    private double? Number(int index, double lowest, double highest) =>
        index < location.Count && Cells.TrySmallNumber(location[index], out var value) && value >= lowest && value <= highest
            ? value
            : null;

    private List<string>? NextRow()
    {
        while (text.ReadFilledLine() is { } line)
        {
            if (Cells.Split(line, separator) is var cells && cells.Exists(cell => cell.Length > 0))
            {
                return cells;
            }
        }

        return null;
    }

    private Period ReadPeriod()
    {
        for (var count = 0; count < MostHeaderLines && NextRow() is { } cells; count++)
        {
            if (Is(cells[0], "DATA PERIODS"))
            {
                return cells is [_, "1", var rate, _, _, var from, var to, ..] && Whole(rate) is > 0 and var perHour && 60 % perHour == 0
                    && PeriodDay(from) is { } first && PeriodDay(to) is { } last
                    ? new Period(perHour, first.Day, last.Day, last.Year > first.Year && first.Year > 0 ? last.Year : 0)
                    : throw file.Problem(text.LinesRead, "This must give one period, like DATA PERIODS,1,1,Data,Sunday,1/1,12/31.");
            }
        }

        throw file.Problem("The header has no DATA PERIODS line. The file is cut off or is not EPW; fetch it again.");
    }

    private WeatherSeries ReadRows(Period period, TimeSpan zone)
    {
        var observations = new Observations(file);
        var step = TimeSpan.FromMinutes(60 / period.RowsPerHour);
        var (day, slot, width, complete) = (period.First, 0, DryBulbColumn + 1, false);
        DateTimeOffset? time = null;
        while (NextRow() is { } cells)
        {
            var line = text.LinesRead;
            if (cells.Count <= DryBulbColumn || (cells.Count < width && text.Peek() < 0 && text.EndsInsideLine))
            {
                throw NextRow() is null ? file.CutOff(line) : file.Problem(line, "The row has too few values. Fetch the file again.");
            }

            var written = CalendarDay.Of(LeapYear, Whole(cells[1]), Whole(cells[2]));
            day = day == LeapDay && slot == 0 && written != LeapDay ? After(day) : day;
            var hour = (slot / period.RowsPerHour) + 1;
            if (written != day || Whole(cells[3]) != hour)
            {
                throw file.Problem(
                    line,
                    $"Hour {hour} of {Spell(day)} should come here, but the row starts {Quoted.Text(string.Join(',', cells[..4]))}. "
                    + "Rows are missing or out of order; fetch the file again.");
            }

            var year = Whole(cells[0]);
            time = (time ?? new DateTimeOffset(CalendarDay.Of(year, day.Month, day.Day) ?? day, TimeOnly.MinValue, zone)) + step;
            observations.Add(time.Value.ToUniversalTime(), Temperature(cells[DryBulbColumn]));
            (width, slot) = (cells.Count, (slot + 1) % (24 * period.RowsPerHour));
            if (slot == 0)
            {
                complete |= day == period.Last && (period.LastYear == 0 || year == period.LastYear);
                day = After(day);
            }
        }

        return complete
            ? observations.ToSeries(step)
            : throw file.Problem(
                text.LinesRead,
                $"The file is cut off: it ends before hour {(slot / period.RowsPerHour) + 1} of {Spell(day)}, "
                + $"but its data period runs to {Spell(period.Last)}. Fetch it again, or correct the DATA PERIODS line.");
    }

    private double Temperature(string cell) =>
        cell.Length == 0 ? double.NaN
        : Cells.TrySmallNumber(cell, out var celsius) ? celsius
        : throw file.Problem(text.LinesRead, $"{Quoted.Text(cell)} is not an air temperature. Write a number, or 99.9 if it is missing.");

    /// <param name="LastYear">Zero unless the period says that it spans several years.</param>
    private sealed record Period(int RowsPerHour, DateOnly First, DateOnly Last, int LastYear);
}
