using System.Text.RegularExpressions;
using Reefer.Telemetry.Files.Tables;
using Reefer.Telemetry.Files.Text;

namespace Reefer.Telemetry.Files.Layouts;

/// <summary>One way to see a file as rows of cells: its text under one separator, or one sheet of a workbook.</summary>
/// <param name="Separator">A comma for a sheet, whose numbers have decimal points as those between commas do.</param>
/// <param name="Top">Its first rows that are not empty. A stray quotation mark in one does not reach the next.</param>
/// <param name="RowsBelow">All rows after the line of a given number.</param>
internal sealed partial record Grid(char Separator, IEnumerable<TableRow> Top, Func<long, IEnumerable<TableRow>> RowsBelow)
{
    /// <summary>The readings must begin within so many rows.</summary>
    public const int MostTitleRows = 1000;

    private const int TopRows = MostTitleRows + 50;

    /// <summary>Null for text.</summary>
    public string? Sheet { get; init; }

    /// <summary>Those that hold <see cref="DateParts"/>, but for the year's, where the whole date now stands.</summary>
    public IReadOnlyList<int> JoinedColumns { get; init; } = [];

    public static List<Grid> AllOf(InputFile file) => (file.IsWorkbook ? OfSheets(file) : OfText(file)).ConvertAll(DateParts.Joined);

    /// <summary>Text whose cells are parted by single spaces: with the time of day in a cell of its own, and with its date.</summary>
    public static IEnumerable<Grid> Spaced(InputFile file) => ((Regex[])[Spaces(), SpacesButBeforeClock()]).Select(gaps =>
    {
        TableRow Row((long Number, string Text) line) => new(line.Number, gaps.Split(line.Text.Trim()));
        return new Grid(' ', [.. Lines(file).Take(TopRows).Select(Row)], line => Lines(file).Where(one => one.Number > line).Select(Row));
    }).Select(DateParts.Joined);

    private static List<Grid> OfSheets(InputFile file) => [.. Workbook.Sheets(file, TopRows).Select(sheet =>
        new Grid(',', sheet.Top, line => Workbook.Rows(file, sheet.Index).SkipWhile(row => row.Line <= line)) { Sheet = sheet.Name })];

    private static List<Grid> OfText(InputFile file)
    {
        var top = Lines(file).Take(TopRows).ToList();
        if (top.Count == 0)
        {
            throw file.Problem("The file is empty. Fetch or export it again.");
        }

        static TableRow Aligned((long Number, string Text) line) => new(line.Number, Gaps().Split(line.Text.Trim()));
        return
        [
            .. Cells.Separators.Select(separator => new Grid(
                separator,
                top.Select(line => new TableRow(line.Number, [.. Cells.Split(line.Text, separator)])).Where(row => row.Width > 0),
                line => new CsvTable(file, separator, new TableRow(line, [])).AllRows())),
            new Grid(' ', top.Select(Aligned), line => Lines(file).SkipWhile(one => one.Number <= line).Select(Aligned)),
        ];
    }

    private static IEnumerable<(long Number, string Text)> Lines(InputFile file)
    {
        using var text = file.OpenText();
        while (text.ReadFilledLine() is { } line)
        {
            yield return (text.LinesRead, line);
        }
    }

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex Gaps();

    [GeneratedRegex(@"(?>\s+)(?![AP]M\b|[(°])")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"(?>\s+)(?![AP]M\b|[(°]|[0-9]{1,2}:)")]
    private static partial Regex SpacesButBeforeClock();
}
