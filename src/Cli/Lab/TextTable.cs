using System.Globalization;

namespace Reefer.Cli.Lab;

/// <summary>A table whose columns line up in a terminal, and which is Markdown too.</summary>
internal static class TextTable
{
    /// <param name="rows">A null cell is left empty.</param>
    public static void Write(TextWriter text, string title, IEnumerable<string> head, IEnumerable<IEnumerable<object?>> rows)
    {
        List<string[]> cells = [.. rows.Select(row => row.Select(cell => Convert.ToString(cell, CultureInfo.InvariantCulture)!).ToArray())];
        if (cells.Count == 0)
        {
            return;
        }

        cells.Insert(0, [.. head]);
        int[] widths = [.. cells[0].Select((_, column) => cells.Max(row => row[column].Length))];
        cells.Insert(1, [.. widths.Select(width => new string('-', width))]);
        text.WriteLine($"{title}\n");
        cells.ForEach(row => text.WriteLine($"| {string.Join(" | ", row.Zip(widths, (cell, width) => cell.PadRight(width)))} |"));
        text.WriteLine();
    }
}
