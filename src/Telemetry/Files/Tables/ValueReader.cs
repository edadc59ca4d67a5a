using System.Collections.Frozen;
using System.Text.RegularExpressions;
using Reefer.Telemetry.Files.Columns;
using Reefer.Telemetry.Files.Layouts;
using Reefer.Telemetry.Files.Text;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Files.Tables;

/// <summary>Turns a row's cells into values in our units.</summary>
/// <param name="rows">For a look ahead.</param>
internal sealed partial class ValueReader(
    Layout layout, IEnumerable<TableRow> rows, IReadOnlyList<ValueColumn> columns, InputFile file, FileNotes notes)
{
    private static readonly FrozenSet<string> FailureMarks = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase, "open short err error fault NC N/C OUTRNG OL hi lo over under --.- ----".Split(' '));

    // What loggers write for a probe that does not answer, where that lies within the range.
    private static readonly double[] FailureNumbers = [-99.9, -99.99, 327.67, 327.7];

    private readonly int? _unitColumn = columns.Count == 1 ? layout.UnitColumn : null;
    private string? _decimalMarks, _firstUnit;

    public static FrozenSet<string> AbsentMarks { get; } = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        "NaN", "-NaN", "NA", "N/A", "n.a.", "<NA>", "null", "none", "nil", @"\N", "-", "--", "---", "–", "—", "?",
        "#N/A", "#NV", "#VALUE!", "#DIV/0!", "#NUM!", "#REF!");

    /// <summary>With or without a unit after it.</summary>
    public static bool IsNumber(string cell) => cell.Any(char.IsDigit) && Unmarked(cell) is var text
        && (WrittenNumber.Parse(text) is not null || (WithUnit().Match(text).Groups is var parts
            && WrittenNumber.Parse(parts["number"].Value) is not null && ColumnName.Parse(parts["unit"].Value).Unit is not null));

    /// <summary>Empty where there is none.</summary>
    public static string UnitAfter(string cell) => WithUnit().Match(Unmarked(cell)).Groups["unit"].Value;

    /// <summary>Whether the cell could be one of this column.</summary>
    public static bool Fits(string cell, ValueColumn column) =>
        cell.Length == 0 || AbsentMarks.Contains(cell) || FailureMarks.Contains(cell) || Parse(cell, column) is not null;

    /// <returns>One for each column; null where it was not measured.</returns>
    public double?[] Read(in TableRow row)
    {
        if (_unitColumn is { } units && row[units].Length > 0 && (_firstUnit ??= row[units]) != row[units] && !columns[0].IsExact)
        {
            throw file.Problem(
                row.Line, $"The unit changes from {Quoted.Text(_firstUnit)} to {Quoted.Text(row[units])}. Split the file there.");
        }

        var values = new double?[columns.Count];
        for (var index = 0; index < values.Length; index++)
        {
            var (column, cell) = (columns[index], row[columns[index].Index]);
            if (cell.Length > 0 && row.Unterminated && column.Index == row.Cells.Length - 1)
            {
                CheckLastValue(cell, column, row.Line);
            }

            values[index] = cell.Length == 0 || AbsentMarks.Contains(cell) ? null : Value(cell, column, row.Line);
        }

        return values;
    }

    // Loggers flag a reading that is beyond an alarm's limit, as in 8.5*. It is the one that a report must not lose.
    private static string Unmarked(string cell) => cell is [.., '*' or '!'] ? cell.TrimEnd('*', '!', ' ') : cell;

    private static bool CanBeThousands(WrittenNumber number, ValueColumn column) =>
        number.MayBeThousands && !column.IsTemperature && column.Info.Maximum / (column.Unit?.Scale ?? 1) > 1000;

    private static WrittenNumber? Word(string cell, ChannelInfo info) => (cell.ToUpperInvariant(), info.Maximum) switch
    {
        ("TRUE" or "YES" or "ON", 1) or ("LOW", 2) => new WrittenNumber(1, null, false),
        ("FALSE" or "NO" or "OFF", 1) or ("OFF", 2) => new WrittenNumber(0, null, false),
        ("HIGH", 2) => new WrittenNumber(2, null, false),
        ("OPEN" or "CLOSED", 1) when info.Channel == Channel.Door => new WrittenNumber(cell.Length == 4 ? 1 : 0, null, false),
        ("INF" or "+INF" or "-INF", _) => new WrittenNumber(double.PositiveInfinity, null, false),
        _ => null,
    };

    // The degree sign of Mac Roman and of DOS reads as ¡ and ø in Windows-1252.
    [GeneratedRegex(@"^(?<number>.*[0-9])\s*(?:[°º¡ø]\s*)?(?<unit>%(?:\s?RH)?|℃|℉|[A-Za-z]{1,4})$", RegexOptions.IgnoreCase)]
    private static partial Regex WithUnit();

    private static WrittenNumber? Parse(string cell, ValueColumn column)
    {
        cell = Unmarked(cell);
        if ((WrittenNumber.Parse(cell) ?? Word(cell, column.Info)) is { } number)
        {
            return number;
        }

        var parts = WithUnit().Match(cell).Groups;
        var unit = parts["unit"].Value == "K" ? WrittenUnit.Kelvin : ColumnName.Parse(parts["unit"].Value).Unit;
        return unit is not null && unit.Symbol == column.Unit?.Symbol
            && (unit.IsGauge is null || unit.IsGauge == (column.Unit.IsGauge ?? false))
            ? WrittenNumber.Parse(parts["number"].Value)
            : null;
    }

    private double? Value(string cell, ValueColumn column, long line)
    {
        var info = column.Info;
        var number = Parse(cell, column);
        if (number is null
            ? FailureMarks.Contains(cell)
            : info == ValueColumn.AnyTemperature && FailureNumbers.Contains(number.Value.Value))
        {
            notes.Count($"{column.Label} is taken as absent where it marks a probe that has failed", line, cell);
            return null;
        }

        var written = Number(
            number ?? throw file.Problem(
                line, $"{Quoted.Text(cell)} in the column {column.Label} is not a number. Correct it, or leave the cell empty."),
            cell,
            column,
            line);
        if (Unmarked(cell).Length < cell.Length)
        {
            notes.Count($"{column.Label} is read without the mark after its value", line, cell);
        }

        var value = column.Unit?.ToOurs(written) ?? written;
        if (info.Allows(info.Round(value)) && (info.Decimals > 0 || double.IsInteger(value)))
        {
            return value;
        }

        if (column is { IsExact: false, Unit: { Quantity: Quantity.Pressure, IsGauge: null } } && value is < 0 and > -1.02)
        {
            var wayOut = file.Words.Ask(FileOption.Pressure, "gauge");
            throw file.Problem(line, $"{Quoted.Text(cell)} in the column {column.Label} cannot be an absolute pressure. {wayOut}.")
                .SettledBy(FileOption.Pressure);
        }

        var kind = info.Decimals > 0 ? "" : "a whole number ";
        var allowed = FormattableString.Invariant($"{kind}from {info.Minimum} to {info.Maximum}");
        var hint = column.IsTemperature && !column.IsExact ? " °C, as from an open probe" : "";
        notes.Count($"{column.Label} is taken as absent where it is not {allowed}{hint}", line, cell);
        return null;
    }

    private double Number(WrittenNumber number, string cell, ValueColumn column, long line) =>
        !CanBeThousands(number, column) ? number.Value : (_decimalMarks ??= FindDecimalMarks()) switch
        {
            [var mark] => mark == number.Mark ? number.Value : Math.Round(number.Value * 1000),
            [] when number.Mark == '.' && layout.Grid.Separator == ',' => number.Value,
            _ => throw file.Problem(
                line,
                $"{Quoted.Text(cell)} in the column {column.Label} could have decimals or thousands, and the file's other numbers do not "
                + "settle it. Save the file without thousands separators and with two decimals."),
        };

    /// <summary>The decimal marks of the numbers that can be read in only one way.</summary>
    private string FindDecimalMarks() => string.Concat(
        (from row in rows
         from column in columns
         let number = Parse(row[column.Index], column)
         where number is { Mark: not null } written && !CanBeThousands(written, column)
         select number.Value.Mark).Distinct());

    // Nothing tells 113 from the start of 1130, so a last value that looks whole is kept, with a note.
    private void CheckLastValue(string cell, ValueColumn column, long line)
    {
        if (cell[^1] is '.' or ',' or '-' || !Fits(cell, column))
        {
            throw file.CutOff(line);
        }

        notes.Once($"The last line has no line end. Its last value, {Quoted.Text(cell)}, is taken as complete.");
    }
}
