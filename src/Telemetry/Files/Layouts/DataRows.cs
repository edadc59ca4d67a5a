using Reefer.Telemetry.Files.Columns;
using Reefer.Telemetry.Files.Tables;
using Reefer.Telemetry.Files.Text;

namespace Reefer.Telemetry.Files.Layouts;

/// <summary>Sorts the readings from remarks, page titles and footers. A row that may be a damaged reading is kept, to be refused.</summary>
internal sealed class DataRows(Layout layout, SampleColumns columns, InputFile file)
{
    private const int MostUndatedRows = 10_000;

    /// <summary>Whether a cell is a time, or a damaged one. The first test spares most cells the parsing.</summary>
    public static bool IsDated(string cell) =>
        (cell is [>= '0' and <= '9', ..] && cell.Count(char.IsLetter) <= 3) || WrittenTime.Parse(cell) is not null;

    /// <summary>Each with its whole time in one column. Each enumeration reads the file anew.</summary>
    /// <param name="notes">Null for a look ahead.</param>
    public IEnumerable<TableRow> Read(FileNotes? notes) =>
        Readings(notes).Uncut(columns.UsedWidth, file).Select(row => columns.Time.Joined(Aligned(row, notes), file));

    private IEnumerable<TableRow> Readings(FileNotes? notes)
    {
        List<TableRow> undated = [];
        var any = false;
        foreach (var row in Redated(layout.Rows.Where(row => row.IsDataUnder(layout.Header) && !IsUnitRow(row)), notes))
        {
            if (IsEvent(row))
            {
                notes?.Count("An event between the readings is left out", row.Line, Text(row));
                continue;
            }

            if (any && !IsDated(row[columns.Time.Date]) && undated.Count < MostUndatedRows && !(undated.Count == 0 && IsCutShort(row)))
            {
                undated.Add(row);
                continue;
            }

            if (undated.FindIndex(IsHeader) is >= 0 and var header)
            {
                EndAt(undated[header], notes);
                yield break;
            }

            foreach (var held in undated)
            {
                if (columns.Values.Any(column => ValueReader.IsNumber(held[column.Index])) && held.Cells.Length >= layout.Width)
                {
                    yield return held;
                }

                notes?.Count("A remark between the readings is left out", held.Line, Text(held));
            }

            undated.Clear();
            any = true;
            yield return row;
        }

        undated.ForEach(row => notes?.Count("The footer below the readings is left out", row.Line, Text(row)));
    }

    // A recorder may write the date on a day's first row alone. A row that may lie beyond midnight stays without one.
    private IEnumerable<TableRow> Redated(IEnumerable<TableRow> rows, FileNotes? notes)
    {
        var (date, before) = (columns.Time.Date, new TableRow(0, []));
        foreach (var row in rows)
        {
            TimeSpan? ClockOf(TableRow one) => columns.Time.Clock is { } clock && one[clock].Length > 0
                ? WrittenTime.Parse($"{before[date]} {one[clock]}")?.Clock
                : null;
            if (date < row.Cells.Length && row[date].Length == 0 && (ClockOf(row) - ClockOf(before))?.Duration().TotalHours <= 12)
            {
                notes?.Count("A row without a date takes that of the row above", row.Line, Text(row));
                row.Cells[date] = before[date];
            }

            // The row that is given out gets its clock joined to its date.
            before = columns.Time.Clock is null ? before : row with { Cells = [.. row.Cells] };
            yield return row;
        }
    }

    // Such as "Defrost Start", in the first of several columns of numbers that are otherwise empty.
    private bool IsEvent(TableRow row) => columns.Values is [var first, _, ..] && row[first.Index] is [_, ..] cell && char.IsLetter(cell[0])
        && !ValueReader.Fits(cell, first) && columns.Values.Skip(1).All(column => row[column.Index].Length == 0)
        && !row.Unterminated && WrittenTime.IsDate(row[columns.Time.Date]);

    private static string Text(TableRow row) => string.Join(' ', row.Cells).Trim();

    private bool IsUnitRow(TableRow row) => layout.UnitRows.Any(units => units.Cells.AsSpan().SequenceEqual(row.Cells));

    private bool IsCutShort(TableRow row) => row.Unterminated && row.Cells.Length <= columns.Time.Date + 1
        && row[columns.Time.Date].Length == 0 && !row.Cells[0].Contains(' ', StringComparison.Ordinal) && row.Cells[0].Any(char.IsDigit);

    private static bool IsHeader(TableRow row) => row.Cells.Count(cell => cell.Length > 0) >= 2
        && !row.Cells.Any(cell => ValueReader.IsNumber(cell) || WrittenTime.IsDate(cell))
        && row.Cells.Any(cell => ColumnName.Parse(cell).IsOfTime);

    // Readings under other columns must be neither misread nor lost. A list of alarms or events may go.
    private void EndAt(TableRow header, FileNotes? notes)
    {
        if (LayoutFinder.Likeness(header) >= LayoutFinder.Likeness(layout.Header)
            && !header.Cells.Any(cell => ColumnName.Parse(cell).IsNoReading))
        {
            throw file.Problem(header.Line, "Readings under another header begin here. Save each table as a file of its own.");
        }

        notes?.Count("Another table follows the readings, and is left out from its header on", header.Line, Text(header));
    }

    private TableRow Aligned(TableRow row, FileNotes? notes)
    {
        var width = layout.Width;
        if (row.Cells.Length < columns.UsedWidth)
        {
            notes?.Count("Where a row is shorter than the header, its last columns are taken as absent", row.Line, row[columns.Time.Date]);
        }

        if (row.Width <= width)
        {
            return row;
        }

        // Some loggers write a decimal comma between commas. With one value, and that at the end, it can mean nothing else.
        if (layout.Grid.Separator == ',' && row.Width == width + 1 && columns.Values is [var only] && only.Index == width - 1
            && layout.UnitColumn is not null && Cells.TryWholeNumber(row[width], out _)
            && Cells.TryWholeNumber(row[width - 1].TrimStart('-'), out _))
        {
            notes?.Count("A comma in the last value is read as its decimal mark", row.Line, $"{row[width - 1]},{row[width]}");
            return row with { Cells = [.. row.Cells[..(width - 1)], $"{row[width - 1]}.{row[width]}"] };
        }

        // Text after the last column, such as the mark of an alarm, moves no value.
        if (!row.Cells[width..].Any(ValueReader.IsNumber) && columns.Values.All(column => ValueReader.Fits(row[column.Index], column))
            && (layout.Grid.Separator != ',' || !columns.Values.Any(column => Cells.TryWholeNumber(row[column.Index + 1], out _))))
        {
            notes?.Count("Text beyond the last column is left out", row.Line, row[width]);
            return row;
        }

        throw file.Problem(
            row.Line,
            $"The row has {row.Width} cells, and the header {width}. "
            + "Mend the row; if its numbers have decimal commas, save the file with semicolons between the cells.");
    }
}
