using System.Globalization;
using System.Text.RegularExpressions;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;

namespace Reefer.Cli.Simulate.Scenarios;

/// <summary>What a zone of a simulated multi-temperature unit is told, and on which day of the voyage.</summary>
internal sealed partial record TimedZoneOrder(double Day, ZoneOrder Order)
{
    /// <param name="text">Like <c>2:4</c> or <c>3:off@1.5</c>.</param>
    public static TimedZoneOrder Parse(string text)
    {
        var match = Syntax().Match(text);
        double? Number(string group) =>
            match.Groups[group].Success ? double.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture) : null;

        if (!match.Success)
        {
            throw new BadInputException(
                $"{Quoted.Text(text)} is no order for a zone. Write ZONE:WHAT@DAY, like 2:4 for a set point, 3:off@1 or 3:on@1.5.");
        }

        var order = new ZoneOrder((int)Number("zone")!)
        {
            SetpointC = Number("celsius"),
            On = match.Groups["on"] is { Success: true, Value: var word } ? word == "on" : null,
        };
        return ZoneOrder.Problem([order]) is { } problem
            ? throw new BadInputException($"{Quoted.Text(text)}: {problem}")
            : new(Number("day") ?? 0, order.Rounded());
    }

    [GeneratedRegex(
        @"^(?<zone>[0-9]{1,3}):((?<on>on|off)|(?<celsius>[-+]?[0-9]{1,3}(\.[0-9]{1,6})?))(@(?<day>[0-9]{1,4}(\.[0-9]{1,9})?))?$")]
    private static partial Regex Syntax();
}
