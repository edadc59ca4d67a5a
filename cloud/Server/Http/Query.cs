using System.Globalization;
using Reefer.Cloud.Core.Ingest;
using Reefer.Telemetry;

namespace Reefer.Cloud.Server.Http;

/// <summary>Reads a query's parameters, with a message for each way in which one can be wrong.</summary>
internal static class Query
{
    public static DateTimeOffset? Time(string name, string? text) =>
        string.IsNullOrEmpty(text) ? null
        : IsoTime.TryParse(text, out var time) ? time
        : throw new BadInputException($"{name} is {Quoted.Text(text)}. Give a time like 2026-03-02T12:00:00Z, and write a + as %2B.");

    /// <summary>An end that is not given is open.</summary>
    public static TimeRange Range(string? from, string? to) =>
        Ordered(Time(nameof(from), from) ?? TimeRange.All.From, Time(nameof(to), to) ?? TimeRange.All.To);

    /// <summary>Without to it ends at the newest sample, and without from it has the usual length.</summary>
    public static TimeRange Recent(string? from, string? to, DateTimeOffset newest, TimeSpan usual, TimeSpan? longest = null)
    {
        var start = Time(nameof(from), from);
        var end = Time(nameof(to), to) ?? (start > newest ? start.Value : newest);
        var range = Ordered(start ?? (end - TimeRange.All.From > usual ? end - usual : TimeRange.All.From), end);
        return range.To - range.From > longest
            ? throw new BadInputException($"from and to are more than {longest.Value.Days} days apart. Ask for a shorter time.")
            : range;
    }

    /// <summary>A count that is too large is cut to the most that is given.</summary>
    public static int Count(string name, string? text, int usual, int most) =>
        string.IsNullOrEmpty(text) ? usual
        : long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count > 0 ? (int)Math.Min(count, most)
        : throw new BadInputException($"{name} is {Quoted.Text(text)}. Give a whole number from 1 to {most}.");

    /// <summary>One of an enumeration's names, in any case.</summary>
    public static T? Choice<T>(string name, string? text)
        where T : struct, Enum =>
        string.IsNullOrEmpty(text) ? null
        : Enum.GetNames<T>().Contains(text, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<T>(text, ignoreCase: true)
        : throw new BadInputException(
            $"{name} is {Quoted.Text(text)}. Choose from {string.Join(", ", Enum.GetNames<T>()).ToLowerInvariant()}.");

    public static bool? Flag(string name, string? text) =>
        string.IsNullOrEmpty(text) ? null
        : bool.TryParse(text, out var flag) ? flag
        : throw new BadInputException($"{name} is {Quoted.Text(text)}. Give true or false.");

    private static TimeRange Ordered(DateTimeOffset from, DateTimeOffset to) => from <= to
        ? new TimeRange(from, to)
        : throw new BadInputException($"from ({IsoTime.Format(from)}) is after to ({IsoTime.Format(to)}). Give the earlier time as from.");
}
