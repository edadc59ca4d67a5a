using Reefer.Edge.Configuration;
using Reefer.Edge.Cycle;
using Reefer.Edge.Drivers;
using Reefer.Edge.Panel;

namespace Reefer.Edge.Hosting;

/// <summary>Runs an agent with its driver, panel and watchdog, for <c>reefer edge</c> and for the agent's own executable.</summary>
internal static class AgentHost
{
    // What does not get through in this time waits in the outbox for the next start.
    private static readonly TimeSpan LastBatchTimeout = TimeSpan.FromSeconds(5);

    /// <param name="notes">Takes the log, from several threads.</param>
    /// <param name="steps">If given, the time comes from standard input, and each step is answered here.</param>
    /// <returns>Null if no step came.</returns>
    public static Task<AgentSummary?> RunAsync(string path, TextWriter notes, TextWriter? steps, CancellationToken stop) =>
        StopSignals.HeedAsync(signalled => HostAsync(path, notes, steps, signalled), stop);

    private static async Task<AgentSummary?> HostAsync(string path, TextWriter notes, TextWriter? steps, CancellationToken stop)
    {
        var stepped = steps is null ? null : new SteppedClock(Console.In);
        if (stepped is not null && !await stepped.StepAsync(stop))
        {
            return null;
        }

        var clock = stepped ?? TimeProvider.System;
        var (options, unit, panelOptions) = EdgeConfig.Load(path, clock.GetUtcNow());
        var log = new LineLog(notes, clock);
        var driver = unit.Open(clock, log);
        using var closing = driver as IDisposable;
        var agent = new Agent(options with { KeepsHistory = panelOptions is not null }, driver, clock, log);
        await using (agent)
        {
            await using var panel = panelOptions is null ? null : await PanelHost.TryStartAsync(panelOptions, agent, clock, log);
            var does = options.Mode == Mode.Monitor ? "only watches" : FormattableString.Invariant($"holds {agent.SetpointC} °C on");
            await notes.WriteLineAsync(
                $"{options.Container} {does} {unit.Description}, in the mode {ModeNames.Of(options.Mode)}. It takes a sample each " +
                $"minute, and sends to {options.Uplink} every {options.BatchInterval.TotalMinutes:0.#} min. Stop it with Ctrl+C.");

            using var watchdog = Environment.GetEnvironmentVariable("NOTIFY_SOCKET") is { Length: > 0 } manager
                ? new Watchdog(manager, () => agent.CyclesRun, log)
                : null;
            using var ended = new CancellationTokenSource();
            var feeding = watchdog?.FeedAsync(clock, ended.Token) ?? Task.CompletedTask;
            try
            {
                await (stepped?.RunAsync(agent, steps!, stop) ?? agent.RunAsync(stop));
            }
            finally
            {
                await ended.CancelAsync();
                await feeding;
            }

            if (agent.IsConnected)
            {
                using var deadline = new CancellationTokenSource(LastBatchTimeout, clock);
                await agent.DrainAsync(deadline.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }

        return new AgentSummary(options.Container.Value, agent.SamplesTaken, agent.UplinkBytes, agent.ForecastsApplied);
    }
}

internal sealed record AgentSummary(string Container, long SamplesTaken, long UplinkBytes, int ForecastsApplied)
{
    public string Describe() => $"Stopped. Samples taken: {SamplesTaken}. Bytes sent: {UplinkBytes}.";
}
