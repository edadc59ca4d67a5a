using static System.FormattableString;

namespace Reefer.Cloud.Core.Alerts;

/// <summary>Quantities as an alert says them.</summary>
internal static class Spoken
{
    public static string Duration(TimeSpan span) => span switch
    {
        { TotalMinutes: < 119.5 } => Count(Math.Round(span.TotalMinutes), "minute"),
        { TotalHours: < 47.5 } => Count(Math.Round(span.TotalHours), "hour"),
        _ => Count(Math.Round(span.TotalDays), "day"),
    };

    public static string Count(double count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    public static string Time(DateTimeOffset time) => Invariant($"{time.UtcDateTime:d MMM yyyy, HH:mm} UTC");
}
