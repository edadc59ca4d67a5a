using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Edge.Hosting;

namespace Reefer.Cli.Demo;

/// <summary><c>reefer demo</c>: a shore and a simulated fleet in one process, with real MQTT between them.</summary>
internal static class DemoCommand
{
    private static readonly NumberOption<int> Units = new("--units", "N", 1, 500, "How many units. The default is 12.");

    private static readonly Option<string> Speed = new("--speed")
    {
        Description = $"Simulated seconds to a real one, or max. The default is {Pace.UsualSpeed}: a day in 12 seconds.",
        HelpName = "X",
    };

    private static readonly Option<string> For = new("--for")
    {
        Description = "End after this much simulated time, like 36h or 5d. Without it the demo runs until it is stopped.",
        HelpName = "DURATION",
    };

    private static readonly NumberOption<int> Port =
        new("--port", "P", 0, 65_535, "The dashboard's port. The default, 0, takes any free one.");

    private static readonly Option<string> Data = new("--data")
    {
        Description = "Keep the shore's data here, for `reefer serve` to open. Without it, a temporary folder is used.",
        HelpName = "DIR",
    };

    public static Command Create()
    {
        var command = new Command("demo", "Run a simulated fleet with its shore and dashboard, and watch faults being named.")
        {
            Units, Speed, For, SharedOptions.Weather, SharedOptions.Seed, Port, Data, Terminal.JsonOption,
        };
        command.SetAction((parsed, stop) =>
            StopSignals.HeedAsync(signalled => RunAsync(parsed, new Terminal(parsed), TimeProvider.System, signalled), stop));
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, Terminal terminal, TimeProvider realTime, CancellationToken stop)
    {
        var pace = Pace.Parse(parsed.GetValue(Speed), parsed.GetValue(For));
        var port = Port.From(parsed) ?? 0;

        // The voyage lies in the past, so that a server on the real clock can open its data afterwards.
        var start = new DateTimeOffset((realTime.GetUtcNow() - (pace.Length ?? Pace.Story)).UtcDateTime.Date, TimeSpan.Zero);
        var weather = SharedOptions.WeatherFrom(parsed, terminal);
        var plan = FleetPlan.Draw(Units.From(parsed) ?? 12, SharedOptions.SeedFrom(parsed), start, weather);
        var scratch = Directory.CreateTempSubdirectory("reefer-demo-");
        try
        {
            var shoreFolder = parsed.GetValue(Data) ?? Path.Combine(scratch.FullName, "shore");
            var result = await new DemoRun(plan, start, pace, terminal, realTime).RunAsync(shoreFolder, scratch.FullName, port, stop);
            terminal.Result(result, result.Describe);
            return 0;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
