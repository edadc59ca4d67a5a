using System.Text.Json;

namespace Reefer.Telemetry.Wire;

/// <summary>Reads the text of other people's JSON, which may be neither UTF-8 nor whole characters.</summary>
internal static class JsonText
{
    public static ReadOnlySpan<byte> WithoutByteOrderMark(ReadOnlySpan<byte> utf8) => utf8.StartsWith("\uFEFF"u8) ? utf8[3..] : utf8;

    /// <summary>The key or string at the reader; null for another kind of token, and for one that is not valid Unicode.</summary>
    public static string? At(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName ? reader.GetString() : null;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }
}
