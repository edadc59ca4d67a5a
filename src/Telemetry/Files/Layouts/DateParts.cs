using Reefer.Telemetry.Files.Columns;
using Reefer.Telemetry.Files.Tables;
using Reefer.Telemetry.Files.Text;

namespace Reefer.Telemetry.Files.Layouts;

/// <summary>The columns of a date whose year, month and day stand apart, and perhaps its hour, minute and second too.</summary>
/// <param name="Clock">As many of hour, minute and second as there are.</param>
internal sealed record DateParts(int Year, int Month, int Day, IReadOnlyList<int> Clock)
{
    private static readonly string[] Years = "year yr yyyy yy jahr jaar année annee año ano".Split(' ');
    private static readonly string[] Months = "month mon mo mm monat maand mois mes mês".Split(' ');
    private static readonly string[] Days = "day dd tag dag jour día dia".Split(' ');
    private static readonly string[] Hours = "hour hr hh stunde uur heure hora".Split(' ');
    private static readonly string[] Minutes = "minute minuut minuto".Split(' '), ShortMinutes = "min mm mi mn".Split(' ');
    private static readonly string[] Seconds = "second sec ss sekunde seconde segundo".Split(' ');

    /// <summary>With each row's date in the year's column. A grid without such parts, or with a time beside them, is kept.</summary>
    public static Grid Joined(Grid grid)
    {
        var (header, parts) = grid.Top.Select(row => (Row: row, Parts: Named(row))).FirstOrDefault(one => one.Parts is not null);
        if (parts is null || grid.Top.FirstOrDefault(row => row.Line > header.Line && parts.AreIn(row)) is not { Cells: not null } first
            || first.Cells.Where((cell, column) => IsTime(cell, header[column])).Any())
        {
            return grid;
        }

        TableRow Join(TableRow row) => row.Line > header.Line && parts.AreIn(row) ? parts.Join(row) : row;
        return grid with
        {
            Top = grid.Top.Select(Join),
            RowsBelow = line => grid.RowsBelow(line).Select(Join),
            JoinedColumns = [parts.Month, parts.Day, .. parts.Clock],
        };
    }

    private static DateParts? Named(TableRow header)
    {
        bool Is(int column, params string[] names) => names.Contains(header[column], StringComparer.OrdinalIgnoreCase);
        int Find(string[] names) => Array.FindIndex(header.Cells, cell => names.Contains(cell, StringComparer.OrdinalIgnoreCase));

        var (year, month, day) = (Find(Years), Find(Months), Find(Days));
        if (year < 0 || month < 0 || day < 0)
        {
            return null;
        }

        // "Min" may as well be the lowest reading, so it counts only after the hour, and not before a "Max".
        var hour = Find(Hours);
        var minute = Is(hour + 1, ShortMinutes) && !Is(hour + 2, "max") ? hour + 1 : Find(Minutes);
        return new(year, month, day, [.. ((int[])[hour, minute, Find(Seconds)]).TakeWhile(column => column >= 0)]);
    }

    private static bool IsTime(string cell, string name) =>
        WrittenTime.IsDate(cell) || (Cells.TrySmallNumber(cell, out var number) && number > 1e4 && ColumnName.Parse(name).IsOfTime);

    // A table that has been through a program for statistics has 2026.0.
    private static string Part(TableRow row, int column) => row[column] is [.. var whole, '.' or ',', '0'] ? whole : row[column];

    // A row that lacks some of them is joined too, and is then refused for its time.
    private bool AreIn(TableRow row) =>
        Year < row.Cells.Length && (Cells.TryWholeNumber(Part(row, Year), out _) || Cells.TryWholeNumber(Part(row, Day), out _));

    private TableRow Join(TableRow row)
    {
        var year = Part(row, Year);
        year = year.Length == 2 && Cells.TryWholeNumber(year, out var digits) ? $"{CalendarDay.FullYear(digits)}" : year;
        var clock = string.Join(':', Clock.Select(column => Part(row, column)).Select(part => part.Length == 1 ? $"0{part}" : part));
        var minutes = Clock.Count == 1 && !clock.Contains(':', StringComparison.Ordinal) ? ":00" : "";
        string[] cells = [.. row.Cells];
        cells[Year] = $"{year}-{Part(row, Month)}-{Part(row, Day)} {clock}{minutes}".TrimEnd();
        return row with { Cells = cells };
    }
}
