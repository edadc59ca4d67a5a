using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using Reefer.Cli.Shell;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Server;
using Reefer.Edge.Hosting;
using Reefer.Models.Faults;
using Reefer.Telemetry;

namespace Reefer.Cli.Demo;

/// <summary>Starts a shore and a fleet, runs their clock at the pace asked for, and tells what happens.</summary>
internal sealed class DemoRun(IReadOnlyList<PlannedUnit> plan, DateTimeOffset start, Pace pace, Terminal terminal, TimeProvider realTime)
{
    // No longer than an agent's batch interval, so that what the shore sends back arrives as it would at sea.
    private const double LongestStepS = 900;
    private const double RealStepS = 0.125;

    private readonly FakeTimeProvider _clock = new(start);

    private TimeSpan Elapsed => _clock.GetUtcNow() - start;

    /// <param name="stop">Ends the voyage early. What was taken until then is still stored and reported.</param>
    public async Task<DemoResult> RunAsync(string shoreFolder, string agentsFolder, int port, CancellationToken stop)
    {
        // A whole fleet's routine lines would bury the demo's own.
        using var log = new LineLog(terminal.Notes, _clock, LogLevel.Warning);
        var options = new ServerOptions
        {
            DataFolder = shoreFolder,
            Port = port,
            Clock = _clock,
            Forecasts = new ImperfectForecasts(plan),
            Loggers = log,
        };
        await using var shore = await ShoreServer.StartAsync(options, CancellationToken.None);
        await RefuseUsedFolderAsync(shore, shoreFolder);
        shore.AlertRaised += Announce;

        await using var fleet = DemoFleet.Of(shore, _clock);
        foreach (var unit in plan)
        {
            await fleet.EnrolAsync(unit, agentsFolder, log);
        }

        terminal.Text.WriteLine($"Dashboard: {shore.HttpAddress}#token={await shore.AddTokenAsync(Role.Operator, CancellationToken.None)}");
        terminal.Text.WriteLine($"Simulated units: {plan.Count}. The first fault begins after three days. Stop with Ctrl+C.");
        await SailAsync(fleet, stop);
        await fleet.DrainAsync();
        return await DemoResult.GatherAsync(plan, fleet.Agents, shore.Store, _clock.GetUtcNow());
    }

    // Made-up containers, an operator's token and a clock in the past have no place among a real fleet's data either.
    private async Task RefuseUsedFolderAsync(ShoreServer shore, string folder)
    {
        var held = await shore.Store.Containers.ListAsync(start, after: null, plan.Count + 1, CancellationToken.None);
        if (held.FirstOrDefault(box => box.Latest is not null || plan.All(unit => unit.Container != box.Container)) is { } other)
        {
            throw new BadInputException(
                $"{folder} already holds {(other.Latest is null ? "the container" : "a voyage of")} {other.Container}. "
                + "Give --data another folder, or look at this one with `reefer serve`.");
        }
    }

    private async Task SailAsync(DemoFleet fleet, CancellationToken stop)
    {
        // The sample at the very end would be the first of another day.
        var end = pace.Length - TimeSpan.FromSeconds(1) ?? TimeSpan.MaxValue;
        var progress = new Progress(terminal.Notes, realTime);
        while (Elapsed < end && !stop.IsCancellationRequested)
        {
            var (began, before, speed) = (realTime.GetTimestamp(), _clock.GetUtcNow(), pace.SpeedAt(Elapsed));
            var wholeStepS = Math.Round(Math.Clamp(speed * RealStepS, 1, LongestStepS));
            var step = TimeSpan.FromSeconds(Math.Min(wholeStepS, (end - Elapsed).TotalSeconds));
            await fleet.AdvanceAsync(step);
            foreach (var unit in plan.Where(unit => unit.InjectedBy(before) != unit.InjectedBy(before + step)))
            {
                var fault = FaultNames.Of(unit.InjectedBy(before + step)!.Value);
                terminal.Notes.WriteLine(
                    $"Day {Elapsed.TotalDays:F1}: {fault} begins on {unit.Container}. Neither its agent nor the shore is told.");
            }

            if (pace.SpeedAt(Elapsed) != speed)
            {
                terminal.Notes.WriteLine($"Day {Elapsed.TotalDays:F1}: the fleet sails on at a minute a second, until you stop it.");
            }
            else if (progress.IsDue && (pace.Length is not null || Elapsed < Pace.Story))
            {
                progress.Show($"Day {Elapsed.TotalDays:F1}: {fleet.Agents.Sum(agent => agent.SamplesTaken)} samples taken.");
            }

            if (step / speed - realTime.GetElapsedTime(began) is { Ticks: > 0 } spare)
            {
                await Task.Delay(spare, realTime, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private void Announce(Alert alert) => terminal.Notes.WriteLine(
        $"Day {(alert.Raised - start).TotalDays:F1}: ALERT, "
        + $"{(alert.Fault is { } fault ? FaultNames.Of(fault) : alert.Title.ToLowerInvariant())} on {alert.Container}. "
        + $"Its cargo is at {alert.CargoC:F1} °C, for a set point of {alert.SetpointC} °C.");
}
