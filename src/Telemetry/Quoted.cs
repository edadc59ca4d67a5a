namespace Reefer.Telemetry;

/// <summary>Puts somebody else's text into a message: short, on one line, and unable to steer a terminal.</summary>
internal static class Quoted
{
    private const int Longest = 60;

    public static string Text(ReadOnlySpan<char> text)
    {
        var shown = text.Length > Longest ? string.Concat(text[..Longest], "…") : text.ToString();
        return $"\"{string.Concat(shown.Select(c => char.IsControl(c) || char.IsSurrogate(c) ? '?' : c))}\"";
    }
}
