using System.CommandLine;
using System.Globalization;
using System.Security;
using System.Text.RegularExpressions;
using Reefer.Telemetry;
using Reefer.Telemetry.Files;

namespace Reefer.Cli.Shell;

/// <summary>The options that say how to read a user's file, the same for every command that reads one.</summary>
internal static partial class ReadOptionsBinding
{
    private static readonly Option<string> DateOrderOption = new("--date-order")
    {
        Description = "The order of day, month and year in dates like 03/04/2026, where the file does not settle it.",
        HelpName = "dmy|mdy|ymd",
    };

    private static readonly Option<string> UnitOption = new("--unit")
    {
        Description = "The unit of the file's temperatures: Celsius (the default) or Fahrenheit.",
        HelpName = "c|f",
    };

    private static readonly Option<string> ZoneOption = new("--zone")
    {
        Description = "The zone of times that name none, like Europe/Copenhagen or UTC-05:00. The default is UTC.",
        HelpName = "ZONE",
    };

    public static void AddTo(Command command)
    {
        command.Options.Add(DateOrderOption);
        command.Options.Add(UnitOption);
        command.Options.Add(ZoneOption);
    }

    /// <exception cref="BadInputException">A value is not one that its option takes.</exception>
    public static ReadOptions From(ParseResult parsed) => new(
        parsed.GetValue(DateOrderOption) is { } order ? ParseDateOrder(order) : null,
        parsed.GetValue(UnitOption) is { } unit ? ParseUnit(unit) : null,
        parsed.GetValue(ZoneOption) is { } zone ? ParseZone(zone) : null);

    private static DateOrder ParseDateOrder(string text) => text.ToUpperInvariant() switch
    {
        "DMY" => DateOrder.Dmy,
        "MDY" => DateOrder.Mdy,
        "YMD" => DateOrder.Ymd,
        _ => throw new BadInputException($"--date-order: {Quoted.Text(text)} is not an order. Give dmy, mdy or ymd."),
    };

    private static TemperatureUnit ParseUnit(string text) => text.ToUpperInvariant() switch
    {
        "C" => TemperatureUnit.Celsius,
        "F" => TemperatureUnit.Fahrenheit,
        _ => throw new BadInputException($"--unit: {Quoted.Text(text)} is not a unit of temperature. Give c or f."),
    };

    private static TimeZoneInfo ParseZone(string text)
    {
        if (FixedOffset().Match(text) is { Success: true, Groups: var parts })
        {
            int Whole(string name) => parts[name].Success ? int.Parse(parts[name].ValueSpan, CultureInfo.InvariantCulture) : 0;

            var name = $"UTC{parts["sign"].Value}{Whole("hour"):00}:{Whole("minute"):00}";
            var offset = new TimeSpan(Whole("hour"), Whole("minute"), 0) * (parts["sign"].Value == "-" ? -1 : 1);
            if (offset.Duration() <= TimeSpan.FromHours(14))
            {
                return TimeZoneInfo.CreateCustomTimeZone(name, offset, name, name);
            }
        }

        try
        {
            return TimeZoneInfo.FindSystemTimeZoneById(text);
        }
        catch (Exception cause) when (cause is TimeZoneNotFoundException or InvalidTimeZoneException or SecurityException)
        {
            throw new BadInputException(
                $"--zone: {Quoted.Text(text)} is not a zone that this machine knows. "
                + "Give a name like Europe/Copenhagen, or an offset like UTC-05:00.",
                cause);
        }
    }

    [GeneratedRegex("^(?:UTC|GMT)?(?<sign>[-+])(?<hour>[0-9]{1,2})(?::?(?<minute>[0-5][0-9]))?$", RegexOptions.IgnoreCase)]
    private static partial Regex FixedOffset();
}
