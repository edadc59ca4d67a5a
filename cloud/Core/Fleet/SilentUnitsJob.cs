using Reefer.Cloud.Core.Alerts.Watching;
using Reefer.Cloud.Core.Jobs;
using Reefer.Cloud.Core.Records;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Fleet;

/// <summary>
/// Marks the containers that have fallen silent, and records an event and sets an alert's timer for each. The event is dated
/// by the last sample and not by the run, so a run that is repeated, or meets another, adds none.
/// </summary>
internal sealed class SilentUnitsJob(IStore store, TimeProvider clock) : IPeriodicJob
{
    public const string EventKind = "silent";

    private readonly RecordKind<Run> _runs = new(store.Records, "silence-runs");
    private readonly WatchTimers _timers = new(store.Records);

    public string Name => JobNames.SilentUnits;

    public TimeSpan Interval => TimeSpan.FromMinutes(5);

    public async Task RunAsync(CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var last = (await _runs.FindAsync("", "", cancellation))?.Value.Through;
        await Lapses.MarkAsync(store.Containers, Lapse.Silence, now, async seen =>
        {
            // An older time is that of a backlog that is coming in, piece by piece. The silence that it ends has its event.
            var (newest, longest) = (seen.Latest!.Value.Time, ContainerSummary.LongestSilence);
            var text = $"Nothing has arrived for {longest.TotalHours} hours since the sample of {IsoTime.Format(newest)}.";
            await (newest + longest < last
                ? Task.CompletedTask
                : store.Events.AddAsync(seen.Container, [new(newest + longest, EventKind, text)], cancellation));
            await _timers.SetAsync(seen.Container, newest + longest, cancellation);
        }, cancellation);
        await _runs.UpdateAsync("", "", run => run?.Through >= now ? null : new(now), cancellation);
    }

    /// <param name="Through">Every silence that had begun by then has been marked.</param>
    private sealed record Run(DateTimeOffset Through);
}
