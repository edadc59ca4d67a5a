using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reefer.Telemetry;

/// <summary>Times as programs exchange them: ISO 8601 in UTC, ending in Z.</summary>
internal sealed class IsoTime : JsonConverter<DateTimeOffset>
{
    private static readonly string[] Formats =
    [
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mmK", "yyyy-MM-dd",

        // An offset in whole hours, as PostgreSQL writes it.
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzz", "yyyy-MM-dd HH:mm:ss.FFFFFFFzz",
    ];

    public static string Format(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFF'Z'", CultureInfo.InvariantCulture);

    /// <summary>A time without a zone is taken as UTC, whatever the machine's zone is.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out DateTimeOffset time) =>
        TryParseExact(text, out time) || TryParseExact(WithoutNanoseconds(text.ToString().ToUpperInvariant()), out time);

    public override DateTimeOffset Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.String && TryParse(reader.GetString(), out var time)
            ? time
            : throw new JsonException("A time must be ISO 8601 text, like \"2026-03-02T12:00:00Z\".");

    public override void Write(Utf8JsonWriter writer, DateTimeOffset value, JsonSerializerOptions options) =>
        writer.WriteStringValue(Format(value));

    private static bool TryParseExact(ReadOnlySpan<char> text, out DateTimeOffset time) => DateTimeOffset.TryParseExact(
        text, Formats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal, out time);

    // Go, Java and GNU date write nine decimals of a second, and .NET reads seven.
    private static string WithoutNanoseconds(string time)
    {
        const int Kept = 7;
        var start = time.IndexOf('.', StringComparison.Ordinal) + 1;
        var digits = start == 0 ? 0 : time.Skip(start).TakeWhile(char.IsAsciiDigit).Count();
        return digits > Kept ? time.Remove(start + Kept, digits - Kept) : time;
    }
}
