using Reefer.Telemetry.Files.Text;

namespace Reefer.Telemetry.Files.Tables;

/// <summary>Tells the user what was assumed or left out, in a few lines however often it happened.</summary>
internal sealed class FileNotes(InputFile file, Action<string> note)
{
    private const int MostNamesShown = 10;

    private readonly HashSet<string> _said = [];
    private readonly OrderedDictionary<string, (long Rows, long Line, string Example)> _counts = [];

    public void Once(string what)
    {
        if (_said.Add(what))
        {
            note(file.About(what));
        }
    }

    /// <param name="what">A sentence without its full stop, the same for every row of its kind.</param>
    public void Count(string what, long line, string example) =>
        _counts[what] = _counts.TryGetValue(what, out var count) ? count with { Rows = count.Rows + 1 } : (1, line, example);

    /// <param name="which">A sentence's subject, such as "Columns that are not known".</param>
    public void LeftOut(string which, TableRow header, IReadOnlyList<int> columns)
    {
        if (columns.Count > 0)
        {
            var names = columns.Take(MostNamesShown)
                .Select(column => header[column].Length > 0 ? Quoted.Text(header[column]) : $"column {column + 1} (no name)");
            var more = columns.Count > MostNamesShown ? $" and {columns.Count - MostNamesShown} more" : "";
            Once($"{which} are left out: {string.Join(", ", names)}{more}.");
        }
    }

    public void ReportCounts()
    {
        foreach (var (what, (rows, line, example)) in _counts)
        {
            note(file.About($"{what}: {(rows == 1 ? "1 row," : $"{rows} rows, the first")} on line {line} ({Quoted.Text(example)})."));
        }
    }
}
