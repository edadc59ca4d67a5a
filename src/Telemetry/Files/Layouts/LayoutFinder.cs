using Reefer.Telemetry.Files.Columns;
using Reefer.Telemetry.Files.Tables;
using Reefer.Telemetry.Files.Text;

namespace Reefer.Telemetry.Files.Layouts;

/// <summary>
/// Finds the readings among a file's titles, summaries and lists of alarms. A header with our own names settles it. Otherwise they are the
/// longest run of rows with a date and a number, and the header is what stands above that.
/// </summary>
internal static class LayoutFinder
{
    // A longer run is no surer.
    private const int SureRun = 30;
    private const int MostHeaderRows = 4, RowsAhead = 50;

    // Fewer dated rows on a sheet are a summary.
    private const int LeastRowsOfSheet = 5;

    public static Layout Find(InputFile file, ReadOptions options, FileNotes notes)
    {
        var grids = Grid.AllOf(file);
        var names = string.Join(", ", grids.Select(grid => Quoted.Text(grid.Sheet)));
        if (options.Sheet is { } wanted && file.IsWorkbook
            && grids.RemoveAll(grid => !wanted.Equals(grid.Sheet, StringComparison.OrdinalIgnoreCase)) >= 0 && grids.Count == 0)
        {
            throw file.Problem(FileOption.Sheet, $"there is no sheet {Quoted.Text(wanted)}. The workbook has {names}.");
        }

        var found = (file.IsWorkbook ? BestSheet(grids, file) : BestOfText(grids, file)) ?? throw file.Problem(
            $"None of the first {Grid.MostTitleRows} lines has a date with a number, or is a header with a column named \"time\". "
            + "Give a table with one reading to a row, with columns like time,supply_c,return_c.");
        if (grids.Count > 1 && found.Grid.Sheet is { } sheet)
        {
            notes.Once(
                $"The sheet {Quoted.Text(sheet)} is read, and the others are left out. {file.Words.Ask(FileOption.Sheet)} for another.");
        }

        var rows = found.Grid.Top.TakeWhile(row => row.Line <= found.Header.Line).ToList();
        var below = found.Grid.Top.Skip(rows.Count).Take(MostHeaderRows + RowsAhead).ToList();
        var units = below.TakeWhile(row => found.FirstLine is { } first ? row.Line < first : !row.Cells.Any(cell => cell.Any(char.IsDigit)))
            .ToList();
        foreach (var row in units.Where(row => !row.Cells[0].StartsWith('#')))
        {
            notes.Count("Text below the header, such as units, is no reading", row.Line, string.Join(' ', row.Cells).Trim());
        }

        var first = below.Skip(units.Count).Where(row => row.IsDataUnder(found.Header));
        return new(found.Grid, Heading.Of(rows.Where(row => row.Line < found.Header.Line)), found.Header, units, [.. first]);
    }

    /// <summary>How much a row looks like the header of readings.</summary>
    public static int Likeness(TableRow row) => row.Cells.Where(cell => cell.Length > 0).Select(ColumnName.Parse).ToList() is var names
        ? (names.Exists(name => name.IsOfTime) ? 2 : 0) + names.Count(name => name.IsTemperature || UsualNames.Of(name).Count > 0)
        : 0;

    private static Found? BestSheet(List<Grid> sheets, InputFile file)
    {
        var tables = sheets.Select(sheet => Best([sheet])).OfType<Found>().OrderByDescending(table => table.Run).ToList();
        return tables is [var best, var other, ..] && other.Run >= Math.Max(best.Run, LeastRowsOfSheet)
            ? throw file.Problem(
                $"The sheets {Quoted.Text(best.Grid.Sheet)} and {Quoted.Text(other.Grid.Sheet)} both hold readings. "
                + $"{file.Words.Ask(FileOption.Sheet)}.").SettledBy(FileOption.Sheet)
            : tables.FirstOrDefault();
    }

    // Single spaces also part the words of a name, so they count only where nothing else parts cells, and header and rows agree.
    private static Found? BestOfText(List<Grid> grids, InputFile file) => Best(grids) is var best && best is null or { Header.Width: 1 }
        ? Grid.Spaced(file).SelectMany(Runs)
            .Where(found => found.Header.Width == found.Grid.Top.First(row => row.Line == found.FirstLine).Width)
            .MaxBy(found => found.Run) ?? best
        : best;

    private static Found? Best(List<Grid> grids) => ByNames(grids, row => SampleColumns.Recognize(row.Cells), least: 2)
        ?? grids.SelectMany(Runs).MaxBy(found => (found.Run, Likeness(found.Header), found.Header.Width))
        ?? ByNames(grids, Likeness, least: 3)
        ?? ByNames(grids, row => SampleColumns.Recognize(row.Cells), least: 1);

    private static Found? ByNames(List<Grid> grids, Func<TableRow, int> likeness, int least) => grids
        .SelectMany(grid => grid.Top.Take(CsvTable.MostTitleLines).Where(row => likeness(row) >= least).Take(1)
            .Select(row => new Found(grid, row, SureRun, null)))
        .OrderBy(found => found.Header.Line).ThenByDescending(found => likeness(found.Header)).FirstOrDefault();

    private static IEnumerable<Found> Runs(Grid grid)
    {
        List<TableRow> above = [];
        var (run, column, length) = ((Found?)null, -1, 0);
        var (broken, brokenColumn) = ((Found?)null, -1);
        foreach (var row in grid.Top.Append(new TableRow(0, [])))
        {
            var dated = Array.FindIndex(row.Cells, WrittenTime.IsDate);
            if (dated != column || length == SureRun)
            {
                if (run is not null && length > 0)
                {
                    (broken, brokenColumn) = (run with { Run = length }, column);
                    yield return broken;
                }

                if (length == SureRun)
                {
                    yield break;
                }

                (run, column, length) = (dated < 0 ? null : new Found(grid, HeaderOf(row, above), 0, row.Line), dated, 0);

                // A remark, or the second line of a cell, does not part readings from their header.
                if (run is { Header.Width: 0 } && broken is not null && brokenColumn == dated && above.Count is 1 or 2
                    && row.Width <= broken.Header.Width && Likeness(broken.Header) >= 3)
                {
                    (run, length) = (broken, broken.Run);
                }
            }

            length += dated >= 0 && row.Cells.Where((_, index) => index != dated).Any(ValueReader.IsNumber) ? 1 : 0;
            above = dated >= 0 ? [] : [.. above.TakeLast(MostHeaderRows - 1), row];
        }
    }

    // In a language that is not known, it is the nearest row that is about as wide as the readings.
    private static TableRow HeaderOf(TableRow first, List<TableRow> above) =>
        above.Where(row => row.Width >= Math.Max((first.Width + 1) / 2, 2) && !row.Cells.Any(ValueReader.IsNumber))
            .Reverse().OrderByDescending(row => Likeness(row) - UnitsIn(row)).FirstOrDefault(new TableRow(first.Line - 1, []));

    // A row that is mostly bare units stands under the header.
    private static int UnitsIn(TableRow row) =>
        row.Cells.Count(cell => ColumnName.Parse(cell) is { Words: [], Unit: not null }) is var units && units * 2 > row.Width ? units : 0;

    /// <param name="Run">How many readings speak for it.</param>
    /// <param name="FirstLine">Of the readings, where it is known.</param>
    private sealed record Found(Grid Grid, TableRow Header, int Run, long? FirstLine);
}
