using System.Globalization;
using Reefer.Reports.Trips;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;
using static System.FormattableString;

namespace Reefer.Reports;

/// <summary>Figures as a person reads them, the same on paper and on a terminal.</summary>
internal static class Words
{
    public static string Time(DateTimeOffset time) => time.UtcDateTime.ToString("d MMM yyyy HH:mm", CultureInfo.InvariantCulture);

    public static string Celsius(double? value) =>
        value is { } known ? Invariant($"{Math.Round(known, 1) + 0.0:F1} °C").Replace('-', '−') : "none";

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Duration(double seconds) => TimeSpan.FromMinutes(Math.Round(seconds / 60)) switch
    {
        { Days: > 0 } span => $"{span.Days} d {span.Hours} h",
        { Hours: > 0 } span => $"{span.Hours} h {span.Minutes} min",
        var span => $"{span.Minutes} min",
    };

    /// <summary>Somebody else's text, on one line and unable to steer a terminal.</summary>
    public static string Plain(string text) => Quoted.Line(text, ' ');

    /// <summary>A temperature's name. Our own become plain words, and any other stays as its file has it.</summary>
    public static string Name(string name) => name switch
    {
        "setpoint_c" => "Set point",
        "supply_c" => "Supply air",
        "return_c" => "Return air",
        "ambient_c" => "Outside air",
        "suction_c" or "discharge_c" or "liquid_c" => $"{Spelt(name[..^2])} line",
        "evaporator_c" => "Evaporator coil",
        "cargo1_c" or "cargo2_c" or "cargo3_c" => $"Cargo probe {name[5]}",
        ['z', 'o', 'n', 'e', var zone, '_', .. var rest] when ChannelInfo.Named(name) is not null =>
            $"Zone {zone} {(rest == "air_c" ? "air" : "set point")}",
        _ => ChannelInfo.Named(name) is null ? name : Spelt(name[..^2]).Replace("setpoint", "set point", StringComparison.Ordinal),
    };

    /// <summary>"condenser-fan" becomes "Condenser fan".</summary>
    public static string Spelt(string name) => char.ToUpperInvariant(name[0]) + name[1..].Replace('-', ' ').Replace('_', ' ');

    public static string Excursions(TripReport report) => report.Excursions switch
    {
        null => "Excursions were not looked for, as no set point is known.",
        [] => Invariant($"No excursion: nothing that tells of the cargo was {report.ToleranceK} K off its set point for 30 minutes."),
        [_] => Invariant($"One excursion of more than {report.ToleranceK} K from the set point."),
        var several => Invariant($"{Count(several.Count)} excursions of more than {report.ToleranceK} K from the set point."),
    };

    public static string Gaps(TripReport report) => report.Gaps.Count == 0
        ? "The record has no gap."
        : $"The record has {(report.Gaps.Count == 1 ? "one gap" : $"{Count(report.Gaps.Count)} gaps")}, "
            + $"{Duration(report.Gaps.Sum(gap => gap.DurationS))} in all. Nothing is known of that time.";

    /// <summary>A sentence for each zone and reason.</summary>
    public static IEnumerable<string> Unjudged(TripReport report) => report.Unjudged
        .GroupBy(spell => (spell.Zone, IsOff: spell.Reason == UnjudgedSpell.Off)).OrderBy(spells => spells.Key)
        .Select(spells => $"Zone {spells.Key.Zone} {(spells.Key.IsOff ? "was switched off" : "had no reading")} for "
            + $"{Duration(spells.Sum(spell => spell.DurationS))}, and is not judged in that time.");

    public static string Treatment(Treatment one) =>
        Invariant($"At or under {one.LimitC} °C for {one.Days} days: criteria {(one.CriteriaMet ? "met" : "not met")}.")
        + (one.Start is { } start
            ? Invariant($" Held for {one.HeldDays} days from {Time(start)} UTC, with {one.WarmestC:F2} °C at the warmest.")
            : "")
        + (one.Reason is null ? "" : $" {one.Reason}");
}
