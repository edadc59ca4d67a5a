using System.Globalization;

namespace Reefer.Cloud.Core.Records;

/// <summary>
/// Keys that every store takes as they are, and sorts alike: up to 400 of the ASCII characters from '!' to '}', without the / \ # ? that
/// Table Storage forbids, and without |, which is left to a store for joining them.
/// </summary>
internal static class RecordKey
{
    public const int MostCharacters = 400;

    private const long LastMillisecond = 999_999_999_999_999;

    public static bool IsValid(string key) =>
        key.Length <= MostCharacters && !key.AsSpan().ContainsAnyExceptInRange('!', '}') && !key.AsSpan().ContainsAny(@"/\#?|");

    /// <summary>A user's text as part of a key. It holds no colon, which can therefore join parts. A character may become nine.</summary>
    public static string Of(string text) => Uri.EscapeDataString(text).Replace("~", "%7E", StringComparison.Ordinal);

    /// <summary>A time to the millisecond, as 15 digits that sort the oldest first.</summary>
    public static string OldestFirst(DateTimeOffset time) => Digits(time.UtcTicks / TimeSpan.TicksPerMillisecond);

    /// <summary>The same, sorting the newest first: no store lists backwards.</summary>
    public static string NewestFirst(DateTimeOffset time) => Digits(LastMillisecond - (time.UtcTicks / TimeSpan.TicksPerMillisecond));

    private static string Digits(long number) => number.ToString("D15", CultureInfo.InvariantCulture);
}
