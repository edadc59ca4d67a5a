using System.Text.RegularExpressions;
using Reefer.Telemetry.Files.Columns;
using Reefer.Telemetry.Files.Tables;

namespace Reefer.Telemetry.Files.Layouts;

/// <summary>What the lines above the header say of the readings. Each is null unless all lines that speak of it agree.</summary>
internal sealed partial record Heading(TimeZoneInfo? Zone, WrittenUnit? Unit, DateOrder? DateOrder)
{
    public static Heading Of(IEnumerable<TableRow> rows)
    {
        var lines = rows.Select(row => string.Join(' ', row.Cells)).ToList();
        var zones = lines.Where(line => OfZone().IsMatch(line)).Select(WrittenZone.Within).OfType<TimeZoneInfo>()
            .DistinctBy(zone => zone.Id);
        var units = lines.SelectMany(line => Degrees().Matches(line))
            .Select(match => match.Groups["c"].Success ? WrittenUnit.Celsius : WrittenUnit.Fahrenheit).Distinct();
        var orders = lines.Select(OrderIn).Where(order => order is not null).Distinct();
        return new(Only(zones), Only(units), Only(orders));
    }

    /// <summary>From a pattern such as dd/MM/yyyy.</summary>
    public static DateOrder? OrderIn(string text) => DatePattern().Match(text) is { Success: true } match
        ? char.ToUpperInvariant(match.Value[0]) switch { 'Y' => Files.DateOrder.Ymd, 'M' => Files.DateOrder.Mdy, _ => Files.DateOrder.Dmy }
        : null;

    private static T? Only<T>(IEnumerable<T> values) => values.Take(2).ToList() is [var only] ? only : default;

    [GeneratedRegex(@"zone|time\s*base|utc\s*offset|times?\b.*\bare\b", RegexOptions.IgnoreCase)]
    private static partial Regex OfZone();

    [GeneratedRegex(
        @"(?<c>Celsius|℃)|Fahrenheit|℉|(?:[°º¡ø]\s?|\bdeg(?:rees?)?\.?\s?|\b(?:Units?|Scale)\W{1,4})(?:(?<c>C)|F)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Degrees();

    [GeneratedRegex(@"\b(dd?\Wmm?\Wyy|mm?\Wdd?\Wyy|y{2,4}\Wmm?\Wd)", RegexOptions.IgnoreCase)]
    private static partial Regex DatePattern();
}
