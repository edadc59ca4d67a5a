using System.Text.RegularExpressions;
using Reefer.Telemetry.Files.Text;

namespace Reefer.Telemetry.Files.Tables;

/// <summary>A date and time as it is written, before the order of the date's parts and the zone are decided.</summary>
/// <param name="Offset">Null when the text names no zone.</param>
internal readonly partial record struct WrittenTime(string First, string Second, string Third, TimeSpan Clock, TimeSpan? Offset)
{
    private const string ClockPattern = """
        (?: (?: T | _ | ,?\s+ (?:at\s+|-\s+)? ) (?<hour>[0-9]{1,2})
            (?: [:.h] (?<minute>[0-9]{2}) (?: (?:[:.']|min) (?<second>[0-9]{2}) (?: [.,] (?<fraction>[0-9]{1,9}) )? s? )?
              | (?<=T[0-9]{2}) (?<minute>[0-9]{2}) (?<second>[0-9]{2})? )
            \s* (?: (?<half>[ap]) \.?\s?m\.? )?
            \s* \(? (?<utc>Z|UTC|GMT)? \s? (?: (?<sign>[-+]) (?<zoneHour>[0-9]{1,2}) (?: :? (?<zoneMinute>[0-5][0-9]) )? )? \)?
        )?
        """;

    private const string DatePattern = """
        (?: (?:mon|tue|wed|thu|fri|sat|sun) [a-z]* \.? ,? \s+ )?
        (?: (?<first>[0-9]{4}) (?<middle>[0-9]{2}) (?<third>[0-9]{2})
          | (?<first>[0-9]{1,4}|\p{L}{3,10}) (?:st|nd|rd|th)? [-/.\s]{1,2}
            (?<middle>[0-9]{1,2}|\p{L}{3,10}) (?:st|nd|rd|th)? [-/.,\s]{1,2} (?<third>[0-9]{1,4}) \.?
          | (?<first>[0-9]{4}) 年 (?<middle>[0-9]{1,2}) 月 (?<third>[0-9]{1,2}) 日 )
        """;

    // English, German, Dutch, French, Spanish and Portuguese. Any three or more first letters do, if they fit one month alone.
    private static readonly string[][] MonthNames = [.. ((string[])[
        "january januar januari janvier enero janeiro", "february februar februari février fevrier febrero fevereiro",
        "march märz mrz maart mrt mars marzo março", "april avril abril", "may mai mei mayo maio", "june juni juin junio junho",
        "july juli juillet julio julho", "august augustus août aout agosto", "september septembre septiembre setembro",
        "october oktober octobre octubre outubro", "november novembre noviembre novembro",
        "december dezember décembre decembre diciembre dezembro",
    ]).Select(names => names.Split(' '))];

    /// <summary>The order, where the spelling leaves only one.</summary>
    public DateOrder? EvidentOrder =>
        char.IsLetter(First[0]) ? DateOrder.Mdy : First.Length == 4 ? DateOrder.Ymd : char.IsLetter(Second[0]) ? DateOrder.Dmy : null;

    /// <summary>Whether it is a day of the calendar in some order. Eight digits alone are as often a serial number.</summary>
    public static bool IsDate(string cell) => cell.Length is >= 6 and <= 60 && !cell.All(char.IsAsciiDigit) && Parse(cell) is { } written
        && Enum.GetValues<DateOrder>().Any(order => written.Day(order) is not null);

    public static WrittenTime? Parse(string cell)
    {
        var match = Pattern().Match(cell) is { Success: true } usual ? usual
            : Pattern().Match(WrittenZone.Spelled(cell)) is { Success: true } named ? named
            : Pattern().Match(ClockFirst().Replace(cell, "$1$3 $2"));
        if (match is not { Success: true, Groups: var parts })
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
            bool Fits(string[] names) => names.Any(name => name.StartsWith(month, StringComparison.OrdinalIgnoreCase));
            m = MonthNames.Count(Fits) == 1 ? Array.FindIndex(MonthNames, Fits) + 1 : 0;
        }

        return CalendarDay.Of(year.Length == 4 ? y : CalendarDay.FullYear(y), m, d);
    }

    [GeneratedRegex(
        $"^{DatePattern}{ClockPattern}$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Pattern();

    // As in "12:14:00 11/10/2012" and "Thu Oct 11 12:14:00 2012".
    [GeneratedRegex(@"^(.*?)([0-9]{1,2}:[0-9:]+(?:\s*[AP]M)?(?:\s+(?:UTC|GMT))?),?\s+(\S.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex ClockFirst();
}
