using System.Collections.Frozen;
using System.Text.RegularExpressions;
using Reefer.Telemetry.Files.Text;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Files.Tables;

/// <summary>Turns a row's cells into the values of a sample.</summary>
internal sealed partial class ValueReader(
    CsvTable table, IReadOnlyList<(int Column, ChannelInfo Info)> channels, TemperatureUnit? unit, InputFile file, FileNotes notes)
{
    public static FrozenSet<string> AbsentMarks { get; } = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        "NaN", "-NaN", "NA", "N/A", "n.a.", "<NA>", "null", "none", "nil", @"\N", "-", "--", "---", "–", "—", "?",
        "#N/A", "#NV", "#VALUE!", "#DIV/0!", "#NUM!", "#REF!");

    private string? _decimalMarks;

    public void ReadInto(ref Sample sample, in TableRow row)
    {
        foreach (var (column, info) in channels)
        {
            var cell = row[column];
            if (cell.Length > 0 && row.Unterminated && column == row.Cells.Length - 1)
            {
                CheckLastValue(cell, info, row.Line);
            }

            if (cell.Length == 0 || AbsentMarks.Contains(cell))
            {
                continue;
            }

            var value = Number(cell, info, row.Line);
            if (unit == TemperatureUnit.Fahrenheit && IsTemperature(info))
            {
                notes.Once("Temperatures are read as °F, as --unit says, although their columns' names end in _c.");
                value = (value - 32) / 1.8;
            }

            if (info.Allows(info.Round(value)) && (info.Decimals > 0 || double.IsInteger(value)))
            {
                sample[info.Channel] = value;
            }
            else
            {
                var kind = info.Decimals > 0 ? "" : "a whole number ";
                var allowed = FormattableString.Invariant($"{kind}from {info.Minimum} to {info.Maximum}");
                notes.Count($"{info.Name} is taken as absent where it is not {allowed}", row.Line, cell);
            }
        }
    }

    private static bool IsTemperature(ChannelInfo info) => info.Name.EndsWith("_c", StringComparison.Ordinal);

    private static bool CanBeThousands(WrittenNumber number, ChannelInfo info) => number.MayBeThousands && info.Maximum >= 1000;

    private static WrittenNumber? Word(string cell, ChannelInfo info) => (cell.ToUpperInvariant(), info.Maximum) switch
    {
        ("TRUE" or "YES" or "ON", 1) => new WrittenNumber(1, null, false),
        ("FALSE" or "NO" or "OFF", 1) => new WrittenNumber(0, null, false),
        ("INF" or "+INF" or "-INF", _) => new WrittenNumber(double.PositiveInfinity, null, false),
        _ => null,
    };

    // The degree sign of Mac Roman and of DOS reads as ¡ and ø in Windows-1252.
    [GeneratedRegex(@"^(?<number>.*[0-9])\s*(?:[°º¡ø]\s*)?(?<unit>%|[A-Za-z]{1,3})$")]
    private static partial Regex WithUnit();

    private WrittenNumber? Parse(string cell, ChannelInfo info)
    {
        if ((WrittenNumber.Parse(cell) ?? Word(cell, info)) is { } number)
        {
            return number;
        }

        var own = info.Name.Split('_')[^1] switch
        {
            "c" when unit == TemperatureUnit.Fahrenheit => "f",
            "pct" => "%",
            var ending => ending,
        };
        var parts = WithUnit().Match(cell).Groups;
        return parts["unit"].Value.Equals(own, StringComparison.OrdinalIgnoreCase)
            ? WrittenNumber.Parse(parts["number"].Value)
            : null;
    }

    private double Number(string cell, ChannelInfo info, long line)
    {
        var number = Parse(cell, info) ?? throw file.Problem(
            line, $"{Quoted.Text(cell)} in the column {info.Name} is not a number. Correct it, or leave the cell empty.");
        if (!CanBeThousands(number, info))
        {
            return number.Value;
        }

        return (_decimalMarks ??= FindDecimalMarks()) switch
        {
            [var mark] => mark == number.Mark ? number.Value : Math.Round(number.Value * 1000),
            [] when number.Mark == '.' && table.Separator == ',' => number.Value,
            _ => throw file.Problem(
                line,
                $"{Quoted.Text(cell)} in the column {info.Name} could have decimals or thousands, and the file's other numbers do not "
                + "settle it. Save the file without thousands separators and with two decimals."),
        };
    }

    /// <summary>The decimal marks of the numbers that can be read in only one way.</summary>
    private string FindDecimalMarks() => string.Concat(
        (from row in table.Rows
         from channel in channels
         let number = Parse(row[channel.Column], channel.Info)
         where number is { Mark: not null } written && !CanBeThousands(written, channel.Info)
         select number.Value.Mark).Distinct());

    // Nothing tells 113 from the start of 1130, so a last value that looks whole is kept, with a note.
    private void CheckLastValue(string cell, ChannelInfo info, long line)
    {
        if (cell[^1] is '.' or ',' or '-' || (!AbsentMarks.Contains(cell) && Parse(cell, info) is null))
        {
            throw file.CutOff(line);
        }

        notes.Once($"The last line has no line end. Its last value, {Quoted.Text(cell)}, is taken as complete.");
    }
}
