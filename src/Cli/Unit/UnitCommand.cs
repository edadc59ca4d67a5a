using System.CommandLine;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using Reefer.Cli.Shell;
using Reefer.Edge.Drivers;
using Reefer.Edge.Drivers.Maps;
using Reefer.Edge.Drivers.Serving;
using Reefer.Edge.Hosting;
using Reefer.Telemetry;

namespace Reefer.Cli.Unit;

/// <summary><c>reefer unit</c>: serves the simulated unit over Modbus until it is told to stop.</summary>
internal static partial class UnitCommand
{
    // Well below a second, so that the unit's counter changes in each.
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);

    private static readonly Option<string> Map =
        new("--map") { Description = $"The register map: {MapFile.BuiltInName} (the default), or a file.", HelpName = "NAME|FILE" };

    private static readonly Option<bool> PrintMap =
        new("--print-map") { Description = "Print the built-in register map, to start another from, and serve nothing." };

    private static readonly Option<bool> Stepped =
        new("--stepped") { Description = "Take the time from standard input, one a line, and answer each with the unit's true state." };

    public static Command Create()
    {
        var command = new Command("unit", "Serve a simulated unit over Modbus, with a controller of its own, for trying an agent on.");
        foreach (var option in (Option[])[.. Ports.Options, Map, PrintMap, .. UnitOptions.All, Stepped, Terminal.JsonOption])
        {
            command.Add(option);
        }

        command.SetAction((parsed, stop) => StopSignals.HeedAsync(signalled => RunAsync(parsed, new Terminal(parsed), signalled), stop));
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken stop)
    {
        if (parsed.GetValue(PrintMap))
        {
            var json = JsonElement.Parse(MapFile.BuiltInText, new() { CommentHandling = JsonCommentHandling.Skip });
            terminal.Result(json, text => text.Write(MapFile.BuiltInText));
            return 0;
        }

        var map = MapFile.Load(parsed.GetValue(Map) ?? MapFile.BuiltInName);
        var stepped = parsed.GetValue(Stepped) ? new SteppedClock(Console.In) : null;
        if (stepped is not null && !await stepped.StepAsync(stop))
        {
            return 0;
        }

        var clock = stepped ?? TimeProvider.System;
        var scenario = UnitOptions.From(parsed, terminal, clock.GetUtcNow());
        var unit = new ServedUnit(scenario, map);
        using var ports = new Ports(parsed, unit.Answer);
        terminal.Result(ports.Ready, text => text.WriteLine($"A simulated unit holds {scenario.SetpointC} °C. {ports} Stop with Ctrl+C."));

        // The unit's time is what has passed, whatever is done to the machine's clock meanwhile.
        var (log, began, last) = (new LineLog(terminal.Notes, clock), clock.GetTimestamp(), unit.AdvanceTo(scenario.Start));
        using var timer = new PeriodicTimer(Tick, TimeProvider.System);
        await using var stopping = stop.Register(timer.Dispose);
        do
        {
            ports.ThrowIfFailed();
            var state = unit.AdvanceTo(stepped?.GetUtcNow() ?? scenario.Start + clock.GetElapsedTime(began));
            Tell(log, last, state);
            last = state;
            if (stepped is not null)
            {
                await terminal.Text.WriteLineAsync(JsonSerializer.Serialize(state, Json.Options));
            }
        }
        while (stepped is null ? await timer.WaitForNextTickAsync(CancellationToken.None) : await stepped.StepAsync(stop));
        return 0;
    }

    private static void Tell(ILogger log, UnitState before, UnitState now)
    {
        if (now.SetpointC != before.SetpointC)
        {
            LogSetpoint(log, now.SetpointC);
        }

        if (now.InCharge != before.InCharge)
        {
            var who = now.InCharge switch
            {
                InCharge.RemoteControl => "The unit is under remote control.",
                InCharge.Override => "The unit's own controller follows an override.",
                _ => "The unit's own controller holds its own set point.",
            };
            LogInCharge(log, who, now.CargoC);
        }
    }

    [LoggerMessage(LogLevel.Information, "The unit's own set point is now {SetpointC} °C.")]
    private static partial void LogSetpoint(ILogger logger, double setpointC);

    [LoggerMessage(LogLevel.Information, "{Who} The cargo is at {CargoC:F2} °C.")]
    private static partial void LogInCharge(ILogger logger, string who, double cargoC);
}
