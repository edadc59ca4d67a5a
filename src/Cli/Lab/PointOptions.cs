using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Lab;

/// <summary>The two temperatures that name an operating point.</summary>
internal static class PointOptions
{
    public static NumberOption<double> SetpointC { get; } =
        new("--setpoint", "C", Setpoint.MinimumC, Setpoint.MaximumC, "The temperature of the return air.") { Required = true };

    public static NumberOption<double> AmbientC { get; } = new("--ambient", "C", -30, 50, "The temperature outside.") { Required = true };

    public static (double SetpointC, double AmbientC) From(ParseResult parsed) =>
        (SetpointC.From(parsed)!.Value, AmbientC.From(parsed)!.Value);
}
