using Reefer.Telemetry.Files.Tables;
using Reefer.Telemetry.Files.Text;

namespace Reefer.Telemetry.Files.Columns;

/// <summary>Finds the columns that the user has given a meaning.</summary>
internal static class ColumnChoices
{
    /// <returns>The meaning of each such column, by its index.</returns>
    public static Dictionary<int, string> Find(IReadOnlyList<ColumnChoice> choices, TableRow header, int width, InputFile file)
    {
        Dictionary<int, string> meanings = [];
        foreach (var (name, meaning) in choices)
        {
            var named = Enumerable.Range(0, header.Width).Where(column => header[column].Equals(name, StringComparison.OrdinalIgnoreCase))
                .Concat(Enumerable.Range(0, header.Width).Where(column => SampleColumns.Key(name) is [_, ..] key
                    && SampleColumns.Key(header[column]) == key))
                .Concat(Cells.TryWholeNumber(name, out var number) && number >= 1 && number <= width ? [number - 1] : []);
            var column = named.Cast<int?>().FirstOrDefault() ?? throw file.Problem(
                FileOption.Column,
                $"there is no column {Quoted.Text(name)}. Give its name as the header has it, or its number from 1 to {width}.");
            if (!meanings.TryAdd(column, meaning))
            {
                throw file.Problem(FileOption.Column, $"{Quoted.Text(name)} is given two meanings. Give one.");
            }
        }

        return meanings;
    }
}
