using System.Text.RegularExpressions;

namespace Reefer.Telemetry.Files.Columns;

/// <summary>A column's heading, taken apart into words and a unit: "SupplyTemp (°F)" is supply, temp and Fahrenheit.</summary>
/// <param name="Words">In lower case, without those of the unit.</param>
internal sealed partial record ColumnName(IReadOnlyList<string> Words, WrittenUnit? Unit)
{
    private static readonly string[] TimeWords =
        "time date timestamp datetime epoch yyyy utc zeit uhrzeit datum fecha hora heure dato tid".Split(' ');

    private static readonly string[] TemperatureWords = ["t", "tc", "tmp", "thermocouple", "probe", "pulp", "usda"];
    private static readonly string[] NoReadingWords =
        "alarm alert limit limits threshold offset delta difference superheat subcooling status serial id".Split(' ');

    public bool IsOfTime => Has(TimeWords);

    /// <summary>Whether it names a limit, a difference or a label, which is no reading whatever its unit.</summary>
    public bool IsNoReading => Has(NoReadingWords);

    public bool IsTemperature => !IsNoReading && (Unit is not null
        ? Unit.Quantity == Quantity.Temperature
        : Has(TemperatureWords)
        || Words.Any(word => word.StartsWith("temp", StringComparison.Ordinal) && word is not ("tempo" or "temps")));

    public static ColumnName Parse(string heading)
    {
        // A degree sign of any code page is some character beyond ASCII, and so parts the words like a space.
        var text = SerialNumbers().Replace(heading, "").Replace("%rF", "%rh", StringComparison.OrdinalIgnoreCase)
            .Replace("%", " pct ", StringComparison.Ordinal)
            .Replace("℃", " c", StringComparison.Ordinal).Replace("℉", " f", StringComparison.Ordinal)
            .Replace("温度", " temp ", StringComparison.Ordinal)
            .Replace("температура", " temp ", StringComparison.OrdinalIgnoreCase);
        List<string> words = [.. Runs().Matches(text).Select(run => run.Value.ToLowerInvariant()).Zip(Runs().Matches(text))
            .SelectMany(run => WrittenUnit.Named(run.First) is not null ? [run.First] : Humps(run.Second.Value))];

        // A lone K is more often a thermocouple's type than kelvin.
        var at = words.FindLastIndex(word => WrittenUnit.Named(word) is not null && (word != "k" || EndsInKelvin().IsMatch(text)));
        if (at < 0)
        {
            return new(words, null);
        }

        var unit = WrittenUnit.Named(words[at])!;
        words.RemoveAll(word => WrittenUnit.Named(word) == unit);
        if (unit.Quantity == Quantity.Pressure)
        {
            unit = words.RemoveAll(word => word is "g" or "e" or "gauge" or "gage" or "rel") > 0 ? unit with { IsGauge = true }
                : words.RemoveAll(word => word is "a" or "abs" or "absolute") > 0 ? unit with { IsGauge = false }
                : unit;
        }

        return new(words, unit);
    }

    public bool Has(params string[] any) => Words.Any(any.Contains);

    private static IEnumerable<string> Humps(string run) => Hump().Matches(run).Select(hump => hump.Value.ToLowerInvariant());

    // HOBO numbers its channels as "c:1", which is no unit.
    [GeneratedRegex(@"((LGR|SEN)\s*S/N|\bc:[0-9]).*", RegexOptions.Singleline)]
    private static partial Regex SerialNumbers();

    [GeneratedRegex("[A-Za-z]+|[0-9]+")]
    private static partial Regex Runs();

    [GeneratedRegex("[kK]Pa|MPa|[kK]Wh?|[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+")]
    private static partial Regex Hump();

    [GeneratedRegex(@"(\(K\)|\[K\]|_k)\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex EndsInKelvin();
}
