using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Edge;
using Reefer.Edge.Configuration;
using Reefer.Edge.Drivers;
using Reefer.Edge.Panel;

namespace Reefer.Cli.Edge;

/// <summary><c>reefer edge</c>: runs one container's agent until it is told to stop.</summary>
internal static class EdgeCommand
{
    // What does not get through in this time waits in the outbox for the next start.
    private static readonly TimeSpan LastBatchTimeout = TimeSpan.FromSeconds(5);

    public static Command Create()
    {
        var config = new Option<string>("--config") { Description = "The configuration, in JSON.", HelpName = "FILE", Required = true };
        var stepped = new Option<bool>("--stepped") { Description = "For trials: take the time from standard input, one a line." };
        var command = new Command("edge", "Run the agent of one container: control its unit, and send its samples to the shore.")
        {
            config, stepped, Terminal.JsonOption,
        };
        command.SetAction(async (parsed, stop) =>
        {
            var clock = parsed.GetValue(stepped) ? new SteppedClock(Console.In) : TimeProvider.System;
            return clock is SteppedClock steps && !await steps.StepAsync(stop)
                ? 0
                : await RunAsync(parsed.GetRequiredValue(config), new Terminal(parsed), clock, stop);
        });
        return command;
    }

    private static async Task<int> RunAsync(string path, Terminal terminal, TimeProvider clock, CancellationToken stop)
    {
        var (options, unit, listen) = EdgeConfig.Load(path, clock.GetUtcNow());
        var log = new LineLog(terminal.Notes, clock);
        var driver = unit.Open(clock, log);
        using var closing = driver as IDisposable;
        var agent = new Agent(options, driver, clock, log);
        await using (agent)
        {
            await using var panel = listen is null ? null : await PanelHost.TryStartAsync(listen, agent.Status, log);
            await terminal.Notes.WriteLineAsync(
                $"{options.Container} holds {agent.SetpointC} °C on {unit.Description}. It takes a sample each minute, and sends to " +
                $"{options.Uplink} every {options.BatchInterval.TotalMinutes:0.#} min. Stop it with Ctrl+C.");
            await (clock is SteppedClock steps ? steps.RunAsync(agent, terminal.Text, stop) : agent.RunAsync(stop));
            if (agent.IsConnected)
            {
                using var deadline = new CancellationTokenSource(LastBatchTimeout, clock);
                await agent.DrainAsync(deadline.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }

        terminal.Result(
            new { Container = options.Container.Value, agent.SamplesTaken, agent.UplinkBytes, agent.ForecastsApplied },
            text => text.WriteLine($"Stopped. Samples taken: {agent.SamplesTaken}. Bytes sent: {agent.UplinkBytes}."));
        return 0;
    }
}
