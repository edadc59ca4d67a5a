namespace Reefer.Telemetry;

/// <summary>Puts somebody else's text into a message: on one line, and unable to steer a terminal.</summary>
internal static class Quoted
{
    private const int Longest = 60;

    /// <summary>Short, and in quotation marks.</summary>
    public static string Text(ReadOnlySpan<char> text) => $"\"{Start(text, Longest)}{(text.Length > Longest ? "…" : "")}\"";

    /// <summary>All of it, with <paramref name="mark"/> for each control character.</summary>
    public static string Line(string text, char mark = '?') => string.Concat(text.Select(c => char.IsControl(c) ? mark : c));

    /// <summary>The same of its first characters. The cut may part a surrogate pair, so those are marked too.</summary>
    public static string Start(ReadOnlySpan<char> text, int longest, char mark = '?') =>
        string.Concat(Line(text[..Math.Min(text.Length, longest)].ToString(), mark).Select(c => char.IsSurrogate(c) ? mark : c));
}
