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
    private static readonly string[] Minutes = "minute min mm mi mn minuut minuto".Split(' ');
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

        // "Min" may as well be the lowest reading, so the minute counts only after its hour, and not before a "Max".
        var hour = Find(Hours);
        var length = hour < 0 ? 0 : !Is(hour + 1, Minutes) || Is(hour + 2, "max") ? 1 : Is(hour + 2, Seconds) ? 3 : 2;
        return new(year, month, day, [.. Enumerable.Range(hour, length)]);
    }

    private static bool IsTime(string cell, string name) =>
        WrittenTime.IsDate(cell) || (Cells.TrySmallNumber(cell, out var number) && number > 1e4 && ColumnName.Parse(name).IsOfTime);

    // A row that lacks some of them is joined too, and is then refused for its time.
    private bool AreIn(TableRow row) =>
        Year < row.Cells.Length && (Cells.TryWholeNumber(row[Year], out _) || Cells.TryWholeNumber(row[Day], out _));

    private TableRow Join(TableRow row)
    {
        var year = row[Year].Length == 2 && Cells.TryWholeNumber(row[Year], out var digits) ? $"{CalendarDay.FullYear(digits)}" : row[Year];
        var clock = string.Join(':', Clock.Select(column => row[column].Length == 1 ? $"0{row[column]}" : row[column]));
        var minutes = Clock.Count == 1 && !clock.Contains(':', StringComparison.Ordinal) ? ":00" : "";
        string[] cells = [.. row.Cells];
        cells[Year] = $"{year}-{row[Month]}-{row[Day]} {clock}{minutes}".TrimEnd();
        return row with { Cells = cells };
    }
}
