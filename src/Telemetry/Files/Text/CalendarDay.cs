namespace Reefer.Telemetry.Files.Text;

/// <summary>The days that a file may name.</summary>
internal static class CalendarDay
{
    public const int FirstYear = 1900;
    public const int LastYear = 2199;

    /// <summary>Of a year written with two digits. They turn over at 69, as in POSIX.</summary>
    public static int FullYear(int digits) => digits + (digits < 69 ? 2000 : 1900);

    /// <summary>Null when the calendar has no such day.</summary>
    public static DateOnly? Of(int year, int month, int day) =>
        year is >= FirstYear and <= LastYear && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;
}
