using System.Globalization;
using System.Text.RegularExpressions;

namespace Reefer.Telemetry.Files.Tables;

/// <summary>A fixed offset from UTC, as people and loggers write it.</summary>
internal static partial class WrittenZone
{
    private const string Offset = @"(?<sign>[-+−])\s?(?<hour>[0-9]{1,2})(?::?(?<minute>[0-5][0-9]))?";

    // Those that mean several zones, such as CST, IST and BST, are left out.
    private static readonly (string Name, int Hours)[] Abbreviations =
    [
        ("PST", -8), ("PDT", -7), ("MST", -7), ("MDT", -6), ("CDT", -5), ("EST", -5), ("EDT", -4), ("CET", 1), ("CEST", 2), ("EET", 2),
        ("SAST", 2), ("EEST", 3), ("JST", 9), ("AEST", 10), ("AEDT", 11), ("NZST", 12), ("NZDT", 13),
    ];

    public static TimeZoneInfo? Parse(string text) => From(Alone().Match(text));

    /// <summary>The text with an offset in place of the abbreviation that ends it, if one does.</summary>
    public static string Spelled(string text) =>
        Array.Find(Abbreviations, zone => zone.Name == text[(text.LastIndexOf(' ') + 1)..]) is ({ } name, var hours)
            ? text[..^name.Length] + hours.ToString("+00;-00", CultureInfo.InvariantCulture) + ":00"
            : text;

    /// <summary>Anywhere in a text, as in "Date Time, GMT-04:00" or "Date-Time (EDT)". UTC without an offset counts too.</summary>
    public static TimeZoneInfo? Within(string text) => From(Among().Match(text))
        ?? Abbreviations.Where(zone => text.Contains($"({zone.Name})", StringComparison.Ordinal))
            .Select(zone => Parse(zone.Hours.ToString("+0;-0", CultureInfo.InvariantCulture))).FirstOrDefault();

    private static TimeZoneInfo? From(Match match)
    {
        int Whole(string name) =>
            match.Groups[name] is { Success: true } part ? int.Parse(part.ValueSpan, CultureInfo.InvariantCulture) : 0;

        var isBehind = match.Groups["sign"].Value is "-" or "−";
        var name = $"UTC{(isBehind ? '-' : '+')}{Whole("hour"):00}:{Whole("minute"):00}";
        var offset = new TimeSpan(Whole("hour"), Whole("minute"), 0) * (isBehind ? -1 : 1);
        return match.Success && offset.Duration() <= TimeSpan.FromHours(14)
            ? TimeZoneInfo.CreateCustomTimeZone(name, offset, name, name)
            : null;
    }

    [GeneratedRegex($"^(?:UTC|GMT)?{Offset}$", RegexOptions.IgnoreCase)]
    private static partial Regex Alone();

    [GeneratedRegex($@"(?<![a-z])(?:UTC|GMT)(?![a-z])(?:\s?{Offset})?", RegexOptions.IgnoreCase)]
    private static partial Regex Among();
}
