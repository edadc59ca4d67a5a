using System.Globalization;

namespace Reefer.Edge.Drivers.Positions;

/// <summary>Reads the sentences of NMEA 0183 that hold a position: RMC, GGA, GLL and GNS, of any talker.</summary>
internal static class Nmea
{
    /// <summary>Null for any other sentence, and for one that is damaged or has no checksum.</summary>
    public static Fix? Read(string line)
    {
        // What stands before the sentence is a tag block, a logger's time, or the rest of a sentence that was cut off.
        var sentence = line.AsSpan(line.LastIndexOf('$') + 1).TrimEnd();
        if (!line.Contains('$', StringComparison.Ordinal) || sentence is not [.. var body, '*', _, _]
            || !byte.TryParse(sentence[^2..], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var sum)
            || sum != Checksum(body))
        {
            return null;
        }

        // Dead reckoning, a position typed in and a simulation are no fix.
        var fields = body.ToString().Split(',');
        return (fields[0] is [not 'P', _, .. var type] ? type : "", fields) switch
        {
            ("RMC", [_, var time, var status, _, _, _, _, ..]) =>
                At(fields, 3, time, status == "A" && fields.ElementAtOrDefault(12) is not ("E" or "M" or "S" or "N")),
            ("GGA", [_, var time, _, _, _, _, var quality, ..]) => At(fields, 2, time, quality is "1" or "2" or "3" or "4" or "5"),
            ("GLL", [_, _, _, _, _, var time, var status, ..]) =>
                At(fields, 1, time, status == "A" && fields.ElementAtOrDefault(7) is not ("E" or "M" or "S" or "N")),
            ("GNS", [_, var time, _, _, _, _, var modes, ..]) => At(fields, 2, time, modes.AsSpan().ContainsAny("ADPRF")),
            _ => null,
        };
    }

    public static int Checksum(ReadOnlySpan<char> body)
    {
        var sum = 0;
        foreach (var one in body)
        {
            sum ^= one;
        }

        return sum;
    }

    // The stamp is cut to the second, as one receiver writes 123519.00 in one sentence and 123519 in the next.
    private static Fix? At(string[] fields, int first, string time, bool isValid) =>
        !isValid ? new Fix(null)
        : Degrees(fields[first], fields[first + 1], "N", "S", 90) is { } latitude
            && Degrees(fields[first + 2], fields[first + 3], "E", "W", 180) is { } longitude
            ? new Fix((latitude, longitude), time.Split('.')[0])
        : null;

    // Degrees and minutes run together: 4807.038 is 48° 7.038′.
    private static double? Degrees(string text, string side, string positive, string negative, double most)
    {
        if (!double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            || (side != positive && side != negative))
        {
            return null;
        }

        var minutes = number % 100;
        var degrees = Math.Round((number - minutes) / 100) + (minutes / 60);
        return minutes < 60 && degrees <= most ? (side == positive ? degrees : -degrees) : null;
    }
}
