using Reefer.Cloud.Core.Records;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Fleet;

/// <summary>Finds containers by the start of their number or of its digits. The work grows with the owner codes alone.</summary>
internal static class FleetSearch
{
    public const int Longest = Letters + Digits;

    private const int Letters = 4, Digits = 7;

    /// <param name="after">The last number of the page before.</param>
    /// <returns>In the order of their numbers.</returns>
    /// <exception cref="BadInputException">No container number could begin like this.</exception>
    public static async Task<IReadOnlyList<ContainerSummary>> FindAsync(
        IContainerStore store, string text, string? after, int limit, CancellationToken cancellation)
    {
        var start = Plain(text);
        if (!char.IsAsciiDigit(start[0]))
        {
            return await store.RangeAsync(KeyRange.Prefix(start).After(after), limit, cancellation);
        }

        List<ContainerSummary> found = [];
        var left = KeyRange.All.After(after);
        while (found.Count < limit && await store.RangeAsync(left, 1, cancellation) is [var next])
        {
            var owner = next.Container.Value[..Letters];
            found.AddRange(await store.RangeAsync(KeyRange.Prefix(owner + start).After(after), limit - found.Count, cancellation));
            left = left with { From = KeyRange.Prefix(owner).Before };
        }

        return found;
    }

    /// <summary>The same test, for a list that is at hand.</summary>
    /// <exception cref="BadInputException">No container number could begin like this.</exception>
    public static Func<string, bool> Matcher(string? text)
    {
        var start = string.IsNullOrWhiteSpace(text) ? "" : Plain(text);
        return number => number.StartsWith(start, StringComparison.Ordinal) || number.AsSpan(Letters).StartsWith(start);
    }

    /// <summary>How the numbers that are sought begin; null if the text gives their digits alone.</summary>
    public static string? StartOfNumber(string text) => Plain(text) is var start && !char.IsAsciiDigit(start[0]) ? start : null;

    private static string Plain(string text)
    {
        var plain = text.Length > 32 ? "" : string.Concat(text.Where(c => c != '-' && !char.IsWhiteSpace(c))).ToUpperInvariant();
        var letters = plain.TakeWhile(char.IsAsciiLetterUpper).Count();
        var digits = plain.Length - letters;
        return plain != "" && plain[letters..].All(char.IsAsciiDigit) && digits <= Digits
            && (digits == 0 ? letters <= Letters : letters is 0 or Letters)
            ? plain
            : throw new BadInputException(
                $"search is {Quoted.Text(text)}. Give the start of a container number, like CSQU305, or of its digits, like 3054.");
    }
}
