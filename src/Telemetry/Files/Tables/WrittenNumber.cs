using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Reefer.Telemetry.Files.Tables;

/// <summary>A number as any country writes it.</summary>
/// <param name="Value">With <paramref name="Mark"/> read as the decimal mark.</param>
/// <param name="Mark">A point, a comma, or null for a whole number.</param>
/// <param name="MayBeThousands">It looks like 1,130 or 1.130, where the mark could as well group digits.</param>
internal readonly partial record struct WrittenNumber(double Value, char? Mark, bool MayBeThousands)
{
    private static readonly SearchValues<char> Marks = SearchValues.Create(".,");

    public static WrittenNumber? Parse(string cell)
    {
        var text = cell.Replace('−', '-').Replace('–', '-');
        var index = text.AsSpan().IndexOfAny(Marks);
        if (TryParse(text.Replace(',', '.'), out var value))
        {
            return new WrittenNumber(value, index < 0 ? null : text[index], index == text.Length - 4 && OneGroup().IsMatch(text));
        }

        if (Grouped().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var plain = text.Replace(match.Groups["group"].Value, "", StringComparison.Ordinal).Replace(',', '.');
        var mark = match.Groups["mark"] is { Success: true } found ? found.Value[0] : (char?)null;
        return TryParse(plain, out value) ? new WrittenNumber(value, mark, MayBeThousands: false) : null;
    }

    private static bool TryParse(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneGroup();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?<group>[.,'’\s])[0-9]{3}(\k<group>[0-9]{3})*((?!\k<group>)(?<mark>[.,])[0-9]+)?$")]
    private static partial Regex Grouped();
}
