using System.Globalization;
using System.Text;
using Reefer.Cloud.Core.Records;

namespace Reefer.Cloud.Storage.Tables.Rows;

/// <summary>Parts of keys. The service lists in ascending order only, so what is read backwards is stored under its complement.</summary>
internal static class Keys
{
    /// <summary>Sorts after every character of a key.</summary>
    public const char End = '~';

    public static string Time(DateTimeOffset time) => RecordKey.OldestFirst(time);

    public static string NewestFirst(DateTimeOffset time) => RecordKey.NewestFirst(time);

    public static DateTimeOffset ReadTime(ReadOnlySpan<char> digits) => FromMilliseconds(long.Parse(digits, CultureInfo.InvariantCulture));

    public static DateTimeOffset ReadNewestFirst(ReadOnlySpan<char> digits) => ReadTime(Complement(digits.ToString()));

    /// <summary>Any text, in descending order of its UTF-8. The last letter puts a text after the longer ones that it begins.</summary>
    public static string Descending(string text) =>
        Convert.ToHexStringLower([.. Encoding.UTF8.GetBytes(text).Select(part => (byte)~part)]) + 'z';

    /// <summary>Digits in descending order. It is its own inverse.</summary>
    public static string Complement(string digits) => string.Concat(digits.Select(digit => (char)('9' - digit + '0')));

    private static DateTimeOffset FromMilliseconds(long count) => new(count * TimeSpan.TicksPerMillisecond, TimeSpan.Zero);
}
