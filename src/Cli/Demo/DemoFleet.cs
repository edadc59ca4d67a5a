using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using Reefer.Cloud.Server;
using Reefer.Edge;
using Reefer.Edge.Drivers;
using Reefer.Edge.Outboxes;
using Reefer.Edge.Uplinks;

namespace Reefer.Cli.Demo;

/// <summary>
/// Real agents on simulated units, each with its own outbox, credentials and MQTT connection to the shore. All share one clock, which
/// moves on only when what was sent has been answered; so a slow machine makes the demo slower, and not the link worse.
/// </summary>
internal sealed class DemoFleet(ShoreServer shore, FakeTimeProvider clock) : IAsyncDisposable
{
    // In real time. On loopback only a broken shore, such as one with a full disk, takes this long.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly List<Agent> _agents = [];

    public IReadOnlyList<Agent> Agents => _agents;

    public async Task EnrolAsync(PlannedUnit unit, string folder, ILogger logger)
    {
        var credentials = await shore.AddDeviceAsync(unit.Container, replace: true);
        var options = new AgentOptions(
            unit.Container,
            unit.Scenario.SetpointC,
            new UplinkOptions(shore.MqttAddress.Address.ToString(), shore.MqttPort, credentials.Password),
            new OutboxOptions(Path.Combine(folder, unit.Container.Value)) { SyncToDisk = false });
        var agent = new Agent(options, new SimulatedDriver(unit.Scenario), clock, logger);
        _agents.Add(agent);
        agent.Start();
    }

    public async Task AdvanceAsync(TimeSpan step)
    {
        clock.Advance(step);
        await Task.WhenAll(_agents.Select(agent => Task.Run(agent.CatchUp)));
        await WaitAsync((agent, deadline) => agent.SettledAsync(deadline));
    }

    /// <summary>Completes when the shore has stored and diagnosed every sample.</summary>
    public Task DrainAsync() => WaitAsync((agent, deadline) => agent.DrainAsync(deadline));

    public async ValueTask DisposeAsync() => await Task.WhenAll(_agents.Select(agent => agent.DisposeAsync().AsTask()));

    private async Task WaitAsync(Func<Agent, CancellationToken, Task> wait)
    {
        using var deadline = new CancellationTokenSource(Patience, TimeProvider.System);
        try
        {
            await Task.WhenAll(_agents.Select(agent => wait(agent, deadline.Token)));
            await shore.IdleAsync(deadline.Token);
        }
        catch (OperationCanceledException)
        {
            throw new TimeoutException($"The shore has not answered the agents for {Patience.TotalSeconds} s. Is the disk full?");
        }
    }
}
