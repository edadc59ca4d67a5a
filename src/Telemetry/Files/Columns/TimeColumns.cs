using System.Globalization;
using System.Text.RegularExpressions;
using Reefer.Telemetry.Files.Layouts;
using Reefer.Telemetry.Files.Tables;
using Reefer.Telemetry.Files.Text;

namespace Reefer.Telemetry.Files.Columns;

/// <summary>Where a row has its date, and its time of day and its zone if those stand apart.</summary>
internal sealed partial record TimeColumns(int Date, int? Clock, int? Zone)
{
    /// <param name="meanings">What the user has said of some columns.</param>
    public static TimeColumns Find(Layout layout, IReadOnlyDictionary<int, string> meanings, InputFile file)
    {
        var (header, first) = (layout.Header, layout.FirstRows is [var row, ..] ? row : new TableRow(0, []));
        ColumnName Name(int column) => ColumnName.Parse(meanings.GetValueOrDefault(column, header[column]));
        var columns = Enumerable.Range(0, layout.Width).Where(column => !meanings.ContainsKey(column) || Name(column).IsOfTime)
            .Where(column => !Name(column).Has("elapsed")).Except(layout.Grid.JoinedColumns)
            .OrderByDescending(column => meanings.ContainsKey(column))
            .ThenByDescending(column => SampleColumns.Key(header[column]) == SampleColumns.TimeKey)
            .ThenByDescending(column => Name(column).Has("utc"))
            .ThenByDescending(column => Name(column).IsOfTime).ToList();
        bool IsClock(int column) => Name(column).IsOfTime
            ? AnyClock().IsMatch(first[column]) || DayShare(first[column]) is not null
            : first[column].Contains(':', StringComparison.Ordinal) && AnyClock().IsMatch(first[column]);

        // A time under our own name, or one that the user has chosen, may also be a number.
        var date = columns.Cast<int?>().FirstOrDefault(column => WrittenTime.IsDate(first[column!.Value])
                || ((meanings.ContainsKey(column.Value) || SampleColumns.Key(header[column.Value]) == SampleColumns.TimeKey)
                    && Cells.TrySmallNumber(first[column.Value], out var number) && number > 1e4))
            ?? columns.Cast<int?>().FirstOrDefault(column => Name(column!.Value).IsOfTime && !IsClock(column.Value))
            ?? throw file.Problem(
                header.Line,
                $"No column holds a date. Export the file with dates, or name it: {file.Words.With(FileOption.Column, "NAME=time")}.")
                .SettledBy(FileOption.Column);
        var hasClock = layout.FirstRows.Any(one => WrittenTime.Parse(one[date]) is { Clock.Ticks: > 0 }
            || (Cells.TrySmallNumber(one[date], out var serial) && (serial > 1e8 || !double.IsInteger(serial))));
        var clock = hasClock ? null : columns.Cast<int?>().FirstOrDefault(column => column != date && IsClock(column!.Value));
        var lacksZone = WrittenTime.Parse(clock is { } apart ? $"{first[date]} {first[apart]}" : first[date]) is { Offset: null };
        bool IsZone(int column) => ZoneName().IsMatch(header[column])
            && WrittenTime.Parse($"2000-01-01 00:00 {first[column]}") is { Offset: not null };
        return new(date, clock, lacksZone ? columns.Cast<int?>().FirstOrDefault(column => IsZone(column!.Value)) : null);
    }

    /// <summary>The row with its whole time in the column <see cref="Date"/>.</summary>
    public TableRow Joined(TableRow row, InputFile file)
    {
        row = WithClock(row, file);
        if (Zone is { } column && row[column].Length > 0 && row[Date].Length > 0)
        {
            row.Cells[Date] = $"{row[Date]} {row[column]}";
        }

        return row;
    }

    private TableRow WithClock(TableRow row, InputFile file)
    {
        if (Clock is not { } column || row[Date].Length == 0)
        {
            return row;
        }

        var date = Cells.TrySmallNumber(row[Date], out var days) && days is >= 1 and < 1e5
            ? DateTime.FromOADate(days).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
            : Midnight().Replace(row[Date], "");
        var clock = DayShare(row[column]) is { } share
            ? TimeSpan.FromSeconds(Math.Min(Math.Round(share * 86_400), 86_399)).ToString("c", CultureInfo.InvariantCulture)
            : row[column];
        row.Cells[Date] = clock.Length > 0
            ? $"{date} {clock}"
            : throw file.Problem(row.Line, "The row has a date and no time of day. Fill it in, or delete the row.");
        return row;
    }

    // As a spreadsheet keeps a time of day. With two decimals it is hours and minutes.
    private static double? DayShare(string cell) =>
        cell is not ['0', '.', _, _] && Cells.TrySmallNumber(cell, out var share) && share is >= 0 and < 1 ? share : null;

    [GeneratedRegex(
        @"^[0-9]{1,2}[:.h][0-9]{2}([:.][0-9]{2}([.,][0-9]+)?)?\s*([ap]\.?\s?m\.?)?\s*(Z|UTC|[A-Z]{2,3}T)?([-+][0-9:]+)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex AnyClock();

    [GeneratedRegex(@"^(time[ _]?zone|tz|zeitzone|(utc|gmt)[ _]offset)$", RegexOptions.IgnoreCase)]
    private static partial Regex ZoneName();

    [GeneratedRegex(@"[T\s]+(0?0:00(:00)?|12:00(:00)?\s*AM)$", RegexOptions.IgnoreCase)]
    private static partial Regex Midnight();
}
