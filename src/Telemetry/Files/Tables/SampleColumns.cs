using System.Collections.Frozen;
using Reefer.Telemetry.Files.Text;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Files.Tables;

/// <summary>Which column holds what. Names are compared by their ASCII letters and digits: "Supply (°C)" is supply_c.</summary>
internal sealed class SampleColumns(TableRow header, InputFile file, FileNotes notes)
{
    private const string TimeKey = "time";
    private const string ContainerKey = "container";
    private const int MostNamesShown = 10;

    private static readonly FrozenDictionary<string, ChannelInfo> ChannelsByKey =
        ChannelInfo.All.ToFrozenDictionary(info => Key(info.Name));

    private readonly int _width = header.Width;

    public required int Time { get; init; }

    public required int? Container { get; init; }

    public required IReadOnlyList<(int Column, ChannelInfo Info)> Channels { get; init; }

    /// <summary>How many of the cells are known names; zero without a time column.</summary>
    public static int Recognize(IReadOnlyList<string> cells) =>
        cells.Any(cell => Key(cell) == TimeKey) ? cells.Count(cell => IsKnown(Key(cell))) : 0;

    public static SampleColumns From(TableRow header, InputFile file, FileNotes notes)
    {
        var keys = Array.ConvertAll(header.Cells, Key);
        var known = new Dictionary<string, int>();
        var unknown = new List<string>();
        for (var column = 0; column < header.Width; column++)
        {
            if (!IsKnown(keys[column]))
            {
                unknown.Add(header[column].Length > 0 ? Quoted.Text(header[column]) : $"column {column + 1} (no name)");
            }
            else if (!known.TryAdd(keys[column], column))
            {
                throw file.Problem(
                    header.Line,
                    $"Columns {known[keys[column]] + 1} and {column + 1} are both {Quoted.Text(header[column])}. Rename or delete one.");
            }
        }

        if (unknown.Count > 0)
        {
            var more = unknown.Count > MostNamesShown ? $" and {unknown.Count - MostNamesShown} more" : "";
            notes.Once($"Columns that are not known are left out: {string.Join(", ", unknown.Take(MostNamesShown))}{more}.");
        }

        return new SampleColumns(header, file, notes)
        {
            Time = known[TimeKey],
            Container = known.TryGetValue(ContainerKey, out var container) ? container : null,
            Channels = [.. known.Keys.Where(ChannelsByKey.ContainsKey).Select(key => (known[key], ChannelsByKey[key]))],
        };
    }

    /// <summary>Refuses a row whose values cannot be under their names.</summary>
    public void Check(in TableRow row)
    {
        if (row.Cells.Length < _width)
        {
            notes.Count("Where a row is shorter than the header, its last columns are taken as absent", row.Line, row[Time]);
        }
        else if (row.Width > _width)
        {
            throw file.Problem(
                row.Line,
                $"The row has {row.Width} cells, and the header {_width}. "
                + "Mend the row; if its numbers have decimal commas, save the file with semicolons between the cells.");
        }
    }

    private static bool IsKnown(string key) => key is TimeKey or ContainerKey || ChannelsByKey.ContainsKey(key);

    public static string Key(string name) =>
        string.Concat(name.Replace("%", "pct", StringComparison.Ordinal).Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
}
