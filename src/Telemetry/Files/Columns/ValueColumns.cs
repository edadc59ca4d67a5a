using System.Collections.Frozen;
using Reefer.Telemetry.Files.Layouts;
using Reefer.Telemetry.Files.Tables;
using Reefer.Telemetry.Files.Text;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Files.Columns;

/// <summary>Gives each column of numbers its channel and its unit: by the user's word, by our own name, or by a usual one.</summary>
/// <param name="rows">The first ones with a time. A usual name counts only if they bear it out.</param>
internal sealed class ValueColumns(Layout layout, IReadOnlyList<TableRow> rows, ReadOptions options, InputFile file, FileNotes notes)
{
    private static readonly FrozenDictionary<string, ChannelInfo> ByKey =
        ChannelInfo.All.ToFrozenDictionary(info => SampleColumns.Key(info.Name));

    public static bool IsOurs(string key) => ByKey.ContainsKey(key);

    /// <param name="meanings">What the user has said of some columns.</param>
    public List<ValueColumn> Find(IEnumerable<int> indexes, IReadOnlyDictionary<int, string> meanings)
    {
        var found = indexes.Select(index => meanings.TryGetValue(index, out var meaning) ? Chosen(index, meaning) : Named(index))
            .OfType<ValueColumn>().ToList();
        List<ValueColumn> columns = [];
        foreach (var column in found.OrderByDescending(one => meanings.ContainsKey(one.Index)).ThenByDescending(one => one.IsExact))
        {
            if (columns.Find(other => other.Channel is not null && other.Channel == column.Channel) is not { } first)
            {
                columns.Add(column);
            }
            else if (meanings.ContainsKey(column.Index) || (first.IsExact && column.IsExact))
            {
                var name = Quoted.Text(column.IsExact ? column.Name : column.Info.Name);
                throw file.Problem(
                    layout.Header.Line, $"Columns {first.Index + 1} and {column.Index + 1} are both {name}. Rename or delete one.");
            }
            else if (column.IsTemperature)
            {
                columns.Add(column with { Channel = null, IsExact = false });
            }
        }

        // A logger calls its one sensor "Ambient", and means the air around itself.
        if (columns.FindAll(column => column.IsTemperature) is [{ Channel: Channel.AmbientC, IsExact: false } lone]
            && !meanings.ContainsKey(lone.Index) && ColumnName.Parse(lone.Name).Has("ambient"))
        {
            columns[columns.IndexOf(lone)] = lone with { Info = ValueColumn.AnyTemperature, Channel = null };
        }

        return WithProbes([.. columns.OrderBy(column => column.Index)]);
    }

    // A file without a reefer's own air sensors is a logger's, and a logger lies in the cargo.
    private static List<ValueColumn> WithProbes(List<ValueColumn> columns)
    {
        if (columns.Exists(column => column.Channel is Channel.SupplyC or Channel.ReturnC))
        {
            return columns;
        }

        var free = new Queue<Channel>(ChannelInfo.CargoProbes.Where(probe => !columns.Exists(column => column.Channel == probe)));
        return columns.ConvertAll(column =>
            column is { Channel: null } && !ColumnName.Parse(column.Name).Has("dew", "dewpoint", "min", "max")
            && free.TryDequeue(out var probe) ? column with { Channel = probe } : column);
    }

    private static bool NeedsUnit(ChannelInfo info) =>
        WrittenUnit.Of(info)?.Quantity is Quantity.Pressure or Quantity.Power or Quantity.Energy;

    private ValueColumn? Chosen(int index, string meaning)
    {
        if (meaning.Equals(ColumnChoice.Ignore, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        // Our own name for a channel says which one it is. The unit is still the one that the file gives.
        var (name, written) = (ColumnName.Parse(meaning), UnitOf(index, ColumnName.Parse(layout.Header[index])));
        var ours = ByKey.GetValueOrDefault(SampleColumns.Key(meaning));
        var info = ours ?? (UsualNames.Of(name) is [var only] ? only : name.IsTemperature ? ValueColumn.AnyTemperature : null)
            ?? throw file.Problem(
                FileOption.Column, $"{Quoted.Text(meaning)} is not a channel. Give one like supply_c, return_f or suction_psig.");
        var own = info == ValueColumn.AnyTemperature ? WrittenUnit.Celsius : WrittenUnit.Of(info);
        var unit = (ours is null ? name.Unit : null) ?? (written?.Quantity == own?.Quantity ? written : null) ?? own;
        return Settled(new ValueColumn(index, NameOf(index), info, unit), isStated: true);
    }

    private ValueColumn? Named(int index)
    {
        if (ByKey.TryGetValue(SampleColumns.Key(layout.Header[index]), out var ours))
        {
            return Settled(new ValueColumn(index, NameOf(index), ours, WrittenUnit.Of(ours)) { IsExact = true }, isStated: true);
        }

        // A logger may put its own name, such as "Reefer C", over the column that counts the rows.
        if (index == 0 && rows.Count >= 3 && rows.Index().All(row => Cells.TryWholeNumber(row.Item[0], out var at) && at == row.Index + 1))
        {
            return null;
        }

        var name = ColumnName.Parse(layout.Header[index]);
        name = name with { Unit = UnitOf(index, name) };
        var isBare = name.Unit is null && name.Has("value", "reading", "ch", "channel", "sensor") && !name.IsNoReading
            && layout.Heading.Unit is not null;
        var column = UsualNames.Of(name) switch
        {
            [var info] when name.Unit is not null || !NeedsUnit(info) =>
                new ValueColumn(index, NameOf(index), info, name.Unit ?? WrittenUnit.Of(info)),
            [] when name.IsTemperature || isBare =>
                new ValueColumn(index, NameOf(index), ValueColumn.AnyTemperature, name.Unit ?? WrittenUnit.Celsius),
            _ => null,
        };
        if (column is { IsTemperature: true } && name.Unit is null)
        {
            column = column with { Unit = WrittenUnit.Of(options.Unit) ?? layout.Heading.Unit ?? WrittenUnit.Celsius };
        }

        return column is not null && rows.Count(row => ValueReader.Fits(row[index], column)) * 2 >= rows.Count
            ? Settled(column, isStated: name.Unit is not null || !column.IsTemperature)
            : null;
    }

    private string NameOf(int index) => layout.Header[index] is [_, ..] name ? name : $"column {index + 1}";

    // In the heading, in a row below it, after the numbers, or in a column of its own.
    private WrittenUnit? UnitOf(int index, ColumnName name)
    {
        var beside = name.IsTemperature || name.Has("value", "reading") ? layout.UnitColumn : null;
        return name.Unit ?? layout.UnitRows.Select(row => row[index])
            .Concat(rows.Take(1).Select(row => ValueReader.UnitAfter(row[index])))
            .Concat(rows.Take(1).Select(row => beside is { } column ? row[column] : ""))
            .Select(text => text == "K" ? WrittenUnit.Kelvin : ColumnName.Parse(text).Unit).FirstOrDefault(unit => unit is not null);
    }

    private ValueColumn Settled(ValueColumn column, bool isStated)
    {
        if (column.IsTemperature && WrittenUnit.Of(options.Unit) is { } given && given != column.Unit)
        {
            var option = file.Words.Name(FileOption.Unit);
            notes.Once($"Temperatures are read as {given.Label}, as {option} says, although their columns' names say otherwise.");
            return column with { Unit = given };
        }

        if (!isStated && options.Unit is null)
        {
            notes.Once(layout.Heading.Unit is { } heading
                ? $"Temperatures without a unit are taken as {heading.Label}, as the heading has it."
                : $"Temperatures without a unit are taken as °C. {file.Words.Ask(FileOption.Unit, "f")} if they are in °F.");
        }

        return column.Unit is { Quantity: Quantity.Pressure } unit ? column with { Unit = Pressure(column, unit) } : column;
    }

    private WrittenUnit Pressure(ValueColumn column, WrittenUnit unit)
    {
        if (options.IsGauge is not null || unit.IsGauge is not null || column.IsExact)
        {
            return unit with { IsGauge = options.IsGauge ?? unit.IsGauge };
        }

        var wayOut = file.Words.Ask(FileOption.Pressure, "gauge");
        notes.Once($"Pressures that do not say gauge or absolute are taken as absolute. {wayOut} if they are not.");
        return unit;
    }
}
