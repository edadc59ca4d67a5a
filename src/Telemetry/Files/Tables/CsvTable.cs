using nietras.SeparatedValues;
using Reefer.Telemetry.Files.Text;

namespace Reefer.Telemetry.Files.Tables;

/// <summary>A file of separated values: finds its header and separator, and gives the rows below. It knows no column's meaning.</summary>
internal sealed class CsvTable(InputFile file, char separator, TableRow header)
{
    public const int MostTitleLines = 100;

    public char Separator => separator;

    public TableRow Header => header;

    /// <summary>Each enumeration reads the file anew. Empty rows, comments and repeats of the header are passed over.</summary>
    public IEnumerable<TableRow> Rows => AllRows().Where(row => row.IsDataUnder(header)).Uncut(header.Width, file);

    /// <param name="recognize">How many of these cells name a column; zero when they cannot be the header.</param>
    /// <returns>Null when no line near the top is a header.</returns>
    public static CsvTable? Open(InputFile file, Func<IReadOnlyList<string>, int> recognize)
    {
        using var text = file.OpenText();
        var (best, most, filled) = ((CsvTable?)null, 0, 0);
        for (; filled < MostTitleLines && most < 2 && text.ReadFilledLine() is { } line; filled++)
        {
            // One known name may be a title, like "Time, 12:00", so the search goes on for a line with more.
            foreach (var separator in Cells.Separators)
            {
                var cells = Cells.Split(line, separator);
                if (recognize(cells) is var known && known > most)
                {
                    (best, most) = (new CsvTable(file, separator, new TableRow(text.LinesRead, [.. cells])), known);
                }
            }
        }

        return filled > 0 ? best : throw file.Problem("The file is empty. Fetch or export it again.");
    }

    /// <summary>Whatever is below the header.</summary>
    public IEnumerable<TableRow> AllRows()
    {
        using var text = file.OpenText();
        while (text.LinesRead < header.Line && text.ReadLine() is not null)
        {
        }

        using var reader = Start(text);
        var line = header.Line + 1;
        while (Next(reader, text, ref line) is { } row)
        {
            yield return row;
        }
    }

    // Sep parses the first row at once, and throws NotSupportedException at a row length that only an open quote can reach.
    private SepReader Start(CheckedText text)
    {
        try
        {
            return Sep.New(separator).Reader(options => options with { HasHeader = false, DisableColCountCheck = true }).From(text);
        }
        catch (NotSupportedException)
        {
            throw OpenQuote(header.Line + 1);
        }
    }

    private TableRow? Next(SepReader reader, CheckedText text, ref long line)
    {
        try
        {
            if (!reader.MoveNext())
            {
                return null;
            }
        }
        catch (NotSupportedException)
        {
            throw OpenQuote(line);
        }

        var first = line;
        var current = reader.Current;
        line += 1 + current.Span.Count('\n');
        var unterminated = line - 1 > text.LineEnds;
        var cells = new string[current.ColCount];
        for (var column = 0; column < cells.Length; column++)
        {
            // A stray quote would swallow the rows up to the next one.
            var cell = current[column].Span;
            if (cell.Count('"') % 2 == 1 || (cell.Contains('\n') && cell.Trim() is not ['"', .., '"']))
            {
                throw unterminated && line == first + 1 ? file.CutOff(first) : OpenQuote(first);
            }

            cells[column] = Cells.Clean(cell);
        }

        return new TableRow(first, cells, unterminated);
    }

    private BadInputException OpenQuote(long line) => file.Problem(line, "A quotation mark opens here and is not closed. Remove it.");
}
