using System.Diagnostics.CodeAnalysis;

namespace Reefer.Telemetry.Samples;

/// <summary>An ISO 6346 container number in its plain form: four capitals, six digits and a check digit.</summary>
internal readonly record struct ContainerNumber
{
    private const int Length = 11;
    private const int LongestSpelling = 32;

    private ContainerNumber(string value) => Value = value;

    public string Value { get; }

    /// <summary>Reads a number as people type it: in either case, with spaces and hyphens.</summary>
    /// <exception cref="BadInputException">It is not a container number.</exception>
    public static ContainerNumber Parse(string? text) =>
        TryParse(text, out var number, out var problem) ? number : throw new BadInputException(problem);

    public static bool TryParse(string? text, out ContainerNumber number, [NotNullWhen(false)] out string? problem)
    {
        number = default;
        var plain = text is null || text.Length > LongestSpelling
            ? ""
            : string.Concat(text.Where(c => c != '-' && !char.IsWhiteSpace(c))).ToUpperInvariant();
        if (plain.Length != Length || !plain[..4].All(char.IsAsciiLetterUpper) || !plain[4..].All(char.IsAsciiDigit))
        {
            problem = $"{Quoted.Text(text)} is not a container number. It needs four letters and seven digits, like CSQU3054383.";
            return false;
        }

        var check = CheckDigit(plain);
        if (plain[^1] != check)
        {
            problem = $"{plain} is not a container number: its check digit would be {check}. Look for a mistyped character.";
            return false;
        }

        number = new ContainerNumber(plain);
        problem = null;
        return true;
    }

    /// <summary>Completes four capitals and a serial number with their check digit.</summary>
    public static ContainerNumber FromSerial(string prefix, int serial)
    {
        var stem = FormattableString.Invariant($"{prefix}{serial:D6}");
        return Parse(stem + CheckDigit(stem));
    }

    public override string ToString() => Value;

    // Letters count up from A = 10 and skip the multiples of 11. Each place weighs twice the one before.
    private static char CheckDigit(string stem)
    {
        var sum = 0;
        for (var place = 0; place < Length - 1; place++)
        {
            var c = stem[place];
            var value = char.IsAsciiDigit(c) ? c - '0' : c - 'A' + 10 + ((c - 'A' + 9) / 10);
            sum += value << place;
        }

        return (char)('0' + (sum % 11 % 10));
    }
}
