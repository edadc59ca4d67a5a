using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Access;

/// <summary>A name that someone gives, and that lists and the audit trail show.</summary>
internal static class Label
{
    /// <returns>Trimmed; null if there is no text.</returns>
    /// <exception cref="BadInputException">It is too long, or not one line.</exception>
    public static string? Of(string what, string? text, int longest) =>
        string.IsNullOrWhiteSpace(text) ? null
        : text.Trim() is var line && line.Length <= longest && !line.Any(char.IsControl) ? line
        : throw new BadInputException($"{what} must be one line of up to {longest} characters.");
}
