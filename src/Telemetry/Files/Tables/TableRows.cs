using Reefer.Telemetry.Files.Text;

namespace Reefer.Telemetry.Files.Tables;

internal static class TableRows
{
    /// <summary>False for an empty row, a comment, and a repeat of the header.</summary>
    public static bool IsDataUnder(this TableRow row, TableRow header) =>
        row.Width > 0 && !row.Cells[0].StartsWith('#') && !row.Cells.AsSpan().SequenceEqual(header.Cells);

    /// <summary>Refuses a last row that is cut off. A row waits for the next one, so such a row is never given out.</summary>
    public static IEnumerable<TableRow> Uncut(this IEnumerable<TableRow> rows, int width, InputFile file)
    {
        TableRow? waiting = null;
        var (shortest, hasShortRows) = (int.MaxValue, false);
        foreach (var row in rows)
        {
            if (waiting is { } before)
            {
                (shortest, hasShortRows) = (Math.Min(shortest, before.Cells.Length), hasShortRows || before.Cells.Length < width);
                yield return before;
            }

            waiting = row;
        }

        if (waiting is not { } last)
        {
            yield break;
        }

        // Where rows drop their empty cells, a last one that is as long as some other is whole.
        if (last.Cells.Length < width && (!hasShortRows || (last.Unterminated && last.Cells.Length < shortest)))
        {
            throw last.Unterminated ? file.CutOff(last.Line) : file.Problem(
                last.Line,
                $"The file is cut off, or ends in a remark: its last row has {last.Cells.Length} of {width} cells. "
                + "Export it again, or delete the row.");
        }

        yield return last;
    }
}
