using System.Globalization;
using System.Text.RegularExpressions;
using Reefer.Telemetry;

namespace Reefer.Cli.Demo;

/// <summary>How fast and how long the demo's clock runs.</summary>
/// <param name="Speed">Simulated seconds to a real one; infinite for as fast as it can, and null when it was not given.</param>
/// <param name="Length">Null to run until stopped.</param>
internal sealed partial record Pace(double? Speed, TimeSpan? Length)
{
    public const double UsualSpeed = 7200;
    public const double LingeringSpeed = 60;

    private const double MostSpeed = 1e7;
    private const int MostDays = 366;

    /// <summary>By now every fault has been named. A demo that was given no pace then slows down, and does not fill the disk.</summary>
    public static TimeSpan Story { get; } = TimeSpan.FromDays(8);

    public static Pace Parse(string? speed, string? length) =>
        new(speed is null ? null : ParseSpeed(speed), length is null ? null : ParseLength(length));

    public double SpeedAt(TimeSpan elapsed) => Speed ?? (Length is null && elapsed >= Story ? LingeringSpeed : UsualSpeed);

    private static double ParseSpeed(string text) => text.Equals("max", StringComparison.OrdinalIgnoreCase)
        ? double.PositiveInfinity
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var speed) && speed is >= 1 and <= MostSpeed
            ? speed
            : throw new BadInputException($"--speed cannot be {Quoted.Text(text)}. Give max, or a number from 1 to {MostSpeed}.");

    private static TimeSpan ParseLength(string text)
    {
        var match = Duration().Match(text);
        var unitS = match.Groups["unit"].Value.ToUpperInvariant() switch { "S" => 1, "M" => 60, "H" => 3600, _ => 86_400 };
        var seconds = match.Success ? Math.Round(double.Parse(match.Groups["count"].Value, CultureInfo.InvariantCulture) * unitS) : 0;
        return seconds is >= 60 and <= MostDays * 86_400.0
            ? TimeSpan.FromSeconds(seconds)
            : throw new BadInputException($"--for cannot be {Quoted.Text(text)}. Give a time from 1m to {MostDays}d, like 90m, 36h or 5d.");
    }

    [GeneratedRegex(@"^(?<count>[0-9]{1,9}(\.[0-9]{1,9})?)(?<unit>[smhd])\z", RegexOptions.IgnoreCase)]
    private static partial Regex Duration();
}
