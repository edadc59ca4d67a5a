using System.Globalization;

namespace Reefer.Telemetry.Files.Text;

/// <summary>The cells of a single line, for headers and other places where a stray quote must not swallow the lines below.</summary>
internal static class Cells
{
    /// <summary>What programs put between cells.</summary>
    public const string Separators = ",;\t|";

    public static List<string> Split(string line, char separator)
    {
        var cells = new List<string>();
        var (start, quoted) = (0, false);
        for (var index = 0; index <= line.Length; index++)
        {
            if (index == line.Length || (line[index] == separator && !quoted))
            {
                cells.Add(Clean(line.AsSpan(start..index)));
                start = index + 1;
            }
            else if (line[index] == '"')
            {
                quoted = !quoted;
            }
        }

        return cells;
    }

    /// <summary>Takes off white space, quotes, and the marks by which a spreadsheet is told to keep a cell as text.</summary>
    public static string Clean(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim();
        if (cell is ['"', .. var quoted, '"'])
        {
            return WithoutTextMark(quoted.Contains('"') ? quoted.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : quoted);
        }

        return WithoutTextMark(cell);
    }

    /// <summary>A number with a decimal point or comma, where thousands cannot occur.</summary>
    public static bool TrySmallNumber(string cell, out double value) =>
        double.TryParse(cell.Replace(',', '.').Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    public static bool TryWholeNumber(ReadOnlySpan<char> cell, out int value) =>
        int.TryParse(cell.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out value);

    private static string WithoutTextMark(ReadOnlySpan<char> cell) => (cell.Trim() switch
    {
        ['=', '"', .. var text, '"'] => text,
        ['\'', .. var text, '\''] => text,
        ['\'', .. var text] => text,
        var text => text,
    }).Trim().ToString();
}
