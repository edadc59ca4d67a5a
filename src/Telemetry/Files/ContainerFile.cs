using System.Collections.Frozen;
using Reefer.Telemetry.Files.Tables;
using Reefer.Telemetry.Files.Text;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Files;

/// <summary>Reads a fleet's container numbers: a table with a column of them, or a bare list. It is taken whole or refused whole.</summary>
internal static class ContainerFile
{
    public const int MostRows = 1_000_000, MostProblemsShown = 50;

    private static readonly FrozenSet<string> Headings = new[]
    {
        "container", "container number", "container no", "container nr", "container id", "equipment reference", "equipment number",
    }.Select(SampleColumns.Key).ToFrozenSet();

    /// <param name="note">Hears each assumption once. A note names the file.</param>
    /// <returns>In the file's order. A number that is repeated counts once.</returns>
    /// <exception cref="BadInputException">Some rows have no container number. The message names them by their lines.</exception>
    public static IReadOnlyList<ContainerNumber> Read(string path, Action<string> note)
    {
        using var file = new InputFile(path);
        var notes = new FileNotes(file, note);
        var (table, column) = Open(file);
        List<ContainerNumber> containers = [];
        HashSet<ContainerNumber> seen = [];
        List<string> problems = [];
        var (rows, bad) = (0, 0);
        foreach (var row in table.Rows)
        {
            if (++rows > MostRows)
            {
                throw file.Problem(row.Line, $"There are over {MostRows} rows. Split it.");
            }

            if (!ContainerNumber.TryParse(row[column], out var container, out var problem))
            {
                problem = row[column].Length == 0 ? "The container's cell is empty." : problem;
                problems.AddRange(++bad <= MostProblemsShown ? [$"  line {row.Line}: {problem}"] : []);
            }
            else if (seen.Add(container))
            {
                containers.Add(container);
            }
            else
            {
                notes.Count("A number that is repeated counts once", row.Line, container.Value);
            }
        }

        if (bad > 0)
        {
            var more = bad > MostProblemsShown ? $"\n  and {bad - MostProblemsShown} more." : "";
            throw file.Problem($"Nothing was taken. Correct or delete {bad} of its {rows} rows:\n{string.Join('\n', problems)}{more}");
        }

        notes.ReportCounts();
        return rows > 0 ? containers : throw file.Problem("The file has a header but no containers. Export it again.");
    }

    private static (CsvTable Table, int Column) Open(InputFile file)
    {
        // The separator that gives the most cells is the file's.
        static Func<IReadOnlyList<string>, int> LineWith(Func<string, bool> cell) => cells => cells.Any(cell) ? 1 + cells.Count : 0;
        static bool IsHeading(string cell) => Headings.Contains(SampleColumns.Key(cell));
        static bool IsNumber(string cell) => ContainerNumber.TryParse(cell, out _, out _);
        int Only(TableRow row, Func<string, bool> fits) => row.Cells.Index().Where(cell => fits(cell.Item)).ToList() switch
        {
            [var one] => one.Index,
            var several => throw file.Problem(
                row.Line, $"Columns {several[0].Index + 1} and {several[1].Index + 1} both give a container. Rename or delete one."),
        };

        if (CsvTable.Open(file, LineWith(IsHeading)) is { } headed)
        {
            return (headed, Only(headed.Header, IsHeading));
        }

        // Without a header no line can be told for a title, so every line must have a number.
        return CsvTable.Open(file, LineWith(IsNumber)) is { } bare
            ? (new CsvTable(file, bare.Separator, new TableRow(0, [])), Only(bare.Header, IsNumber))
            : throw file.Problem(
                $"None of the first {CsvTable.MostTitleLines} lines has the heading \"container\", or a number with the right check digit. "
                + "Give a CSV file with that column, or one number to a line.");
    }
}
