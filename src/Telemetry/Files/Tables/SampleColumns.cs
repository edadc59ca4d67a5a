using Reefer.Telemetry.Files.Columns;
using Reefer.Telemetry.Files.Layouts;
using Reefer.Telemetry.Files.Text;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Files.Tables;

/// <summary>Which column holds what. Our own names are compared by their ASCII letters and digits: "Supply (°C)" is supply_c.</summary>
internal sealed record SampleColumns(TimeColumns Time, int? Container, IReadOnlyList<ValueColumn> Values)
{
    public const string TimeKey = "time";

    private const string ContainerKey = "container";

    /// <summary>Up to the last column that is read.</summary>
    public int UsedWidth => 1 + Values.Select(column => column.Index).Concat([Time.Date, Time.Clock ?? 0, Container ?? 0]).Max();

    /// <summary>How many of the cells are our own names; zero without a time column.</summary>
    public static int Recognize(IReadOnlyList<string> cells) => cells.Any(cell => Key(cell) == TimeKey)
        ? cells.Select(Key).Count(key => key is TimeKey or ContainerKey || ValueColumns.IsOurs(key))
        : 0;

    public static string Key(string name) =>
        string.Concat(name.Replace("%", "pct", StringComparison.Ordinal).Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();

    /// <summary>Also says what it has understood.</summary>
    public static SampleColumns From(Layout layout, ReadOptions options, InputFile file, FileNotes notes)
    {
        var header = layout.Header;
        var meanings = ColumnChoices.Find(options.Columns, header, layout.Width, file);
        List<int> all = [.. Enumerable.Range(0, layout.Width).Except(layout.Grid.JoinedColumns)];
        foreach (var key in (string[])[TimeKey, ContainerKey])
        {
            if (all.FindAll(column => !meanings.ContainsKey(column) && Key(header[column]) == key) is [var one, var other, ..])
            {
                throw file.Problem(
                    header.Line, $"Columns {one + 1} and {other + 1} are both {Quoted.Text(header[other])}. Rename or delete one.");
            }
        }

        var time = TimeColumns.Find(layout, meanings, file);
        var container = all.Where(column => UsualNames.IsContainer(ColumnName.Parse(meanings.GetValueOrDefault(column, header[column]))))
            .OrderByDescending(meanings.ContainsKey).ThenByDescending(column => Key(header[column]) == ContainerKey)
            .Cast<int?>().FirstOrDefault();
        all.RemoveAll(column => column == time.Date || column == time.Clock || column == container);
        var rows = layout.FirstRows.Where(row => DataRows.IsDated(row[time.Date])).ToList();
        var values = new ValueColumns(layout, rows, options, file, notes).Find(all, meanings);

        var understood = values.Where(column => !column.IsExact && column.Channel is not null).Select(Describe).ToList();
        if (understood.Count > 0)
        {
            notes.Once($"Columns are read as: {string.Join("; ", understood)}.");
        }

        var unknown = all.Where(column => column < header.Width && column != layout.UnitColumn && !meanings.ContainsKey(column)
                && !values.Exists(value => value.Index == column && (value.Channel is not null || options.KeepsAnyTemperature)));
        notes.LeftOut($"Columns that are not known, and that {file.Words.Name(FileOption.Column)} gives no meaning,", header, [.. unknown]);
        return new(time, container, values.FindAll(value => value.Channel is not null || options.KeepsAnyTemperature));
    }

    private static string Describe(ValueColumn column)
    {
        var info = ChannelInfo.Of(column.Channel.GetValueOrDefault());
        var isConverted = column.Unit is { } unit && (unit.Scale != 1 || unit.Zero != 0 || unit.IsGauge == true);
        return $"{Quoted.Text(column.Name)} is {info.Name}{(isConverted ? $", from {column.Unit!.Label}" : "")}";
    }
}
