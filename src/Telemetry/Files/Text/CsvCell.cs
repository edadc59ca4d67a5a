using System.Buffers;

namespace Reefer.Telemetry.Files.Text;

/// <summary>Writes a cell so that a spreadsheet takes it for what it is.</summary>
internal static class CsvCell
{
    private static readonly SearchValues<char> Splitting = SearchValues.Create(",;\t\"\r\n");

    /// <summary>
    /// Text that would be run as a formula gets an apostrophe before it, which our reader takes off again. It is quoted where any usual
    /// separator could split it. A number must not come this way, as its minus would make it text.
    /// </summary>
    public static string Text(string text)
    {
        var safe = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..] ? $"'{text}" : text;
        return safe.AsSpan().ContainsAny(Splitting) ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : safe;
    }
}
