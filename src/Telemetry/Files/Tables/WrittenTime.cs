using System.Globalization;
using System.Text.RegularExpressions;
using Reefer.Telemetry.Files.Text;

namespace Reefer.Telemetry.Files.Tables;

/// <summary>A date and time as it is written, before the order of the date's parts and the zone are decided.</summary>
/// <param name="Offset">Null when the text names no zone.</param>
internal readonly partial record struct WrittenTime(string First, string Second, string Third, TimeSpan Clock, TimeSpan? Offset)
{
    private const string ClockPattern = """
        (?: (?: T | _ | ,?\s+ (?:at\s+)? ) (?<hour>[0-9]{1,2})
            (?: [:.] (?<minute>[0-9]{2}) (?: [:.] (?<second>[0-9]{2}) (?: [.,] (?<fraction>[0-9]{1,9}) )? )?
              | (?<=T[0-9]{2}) (?<minute>[0-9]{2}) (?<second>[0-9]{2})? )
            \s* (?: (?<half>[ap]) \.?m\.? )?
            \s* (?<utc>Z|UTC|GMT)? (?: (?<sign>[-+]) (?<zoneHour>[0-9]{1,2}) (?: :? (?<zoneMinute>[0-5][0-9]) )? )?
        )?
        """;

    private const string DatePattern = """
        (?: (?:mon|tue|wed|thu|fri|sat|sun) [a-z]* \.? ,? \s+ )?
        (?: (?<first>[0-9]{4}) (?<middle>[0-9]{2}) (?<third>[0-9]{2})
          | (?<first>[0-9]{1,4}|[a-z]{3,9}) (?:st|nd|rd|th)? [-/.\s]{1,2}
            (?<middle>[0-9]{1,2}|[a-z]{3,9}) (?:st|nd|rd|th)? [-/.,\s]{1,2} (?<third>[0-9]{1,4}) )
        """;

    private static readonly string[] MonthNames = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;

    /// <summary>The order, where the spelling leaves only one.</summary>
    public DateOrder? EvidentOrder =>
        char.IsLetter(First[0]) ? DateOrder.Mdy : First.Length == 4 ? DateOrder.Ymd : char.IsLetter(Second[0]) ? DateOrder.Dmy : null;

    public static WrittenTime? Parse(string cell)
    {
        if (Pattern().Match(cell) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        int Whole(string name) => Cells.TryWholeNumber(parts[name].ValueSpan, out var number) ? number : 0;

        var (hour, minute, second) = (Whole("hour"), Whole("minute"), Whole("second"));
        if (parts["half"].Success)
        {
            hour = hour is 0 or > 12 ? 99 : (hour % 12) + (parts["half"].Value is "p" or "P" ? 12 : 0);
        }

        var clock = new TimeSpan(hour, minute, second) + TimeSpan.FromSeconds(Whole("fraction")) / Math.Pow(10, parts["fraction"].Length);
        var offset = new TimeSpan(Whole("zoneHour"), Whole("zoneMinute"), 0) * (parts["sign"].Value == "-" ? -1 : 1);
        var zoned = parts["utc"].Success || parts["sign"].Success;
        return minute < 60 && second < 60 && clock <= TimeSpan.FromDays(1) && offset.Duration() <= TimeSpan.FromHours(14)
            ? new WrittenTime(parts["first"].Value, parts["middle"].Value, parts["third"].Value, clock, zoned ? offset : null)
            : null;
    }

    /// <summary>Null when there is no such day.</summary>
    public DateOnly? Day(DateOrder order) => order switch
    {
        DateOrder.Dmy => Day(Third, Second, First),
        DateOrder.Mdy => Day(Third, First, Second),
        _ => Day(First, Second, Third),
    };

    private static DateOnly? Day(string year, string month, string day)
    {
        if (year.Length is not (2 or 4) || day.Length > 2
            || !Cells.TryWholeNumber(year, out var y) || !Cells.TryWholeNumber(day, out var d))
        {
            return null;
        }

        if (!Cells.TryWholeNumber(month, out var m))
        {
            m = Array.FindIndex(MonthNames, name => name.StartsWith(month, StringComparison.OrdinalIgnoreCase)) + 1;
        }

        // Two-digit years turn over at 69, as in POSIX.
        return CalendarDay.Of(year.Length == 4 ? y : y + (y < 69 ? 2000 : 1900), m, d);
    }

    [GeneratedRegex(
        $"^{DatePattern}{ClockPattern}$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Pattern();
}
