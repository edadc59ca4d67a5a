using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Jobs;
using Reefer.Cloud.Core.Records;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Maintenance;

/// <summary>
/// Goes round the open alerts and the jobs, a stretch at each run, for what no diagnosis brings: time that runs down, trips that begin
/// and end, findings of an earlier release, and what a crash has left undone.
/// </summary>
internal sealed class MaintenanceJob(IStore store, JobKeeper keeper, TimeProvider clock) : IPeriodicJob
{
    private const int Stretch = 2000, StretchOfHistory = 100, AtOnce = 16;

    private readonly JobBook _book = new(store.Records, clock);
    private readonly RecordKind<Round> _rounds = new(store.Records, "maintenance-round");

    public string Name => JobNames.Maintenance;

    public TimeSpan Interval => TimeSpan.FromMinutes(5);

    public async Task RunAsync(CancellationToken cancellation)
    {
        var side = new ParallelOptions { MaxDegreeOfParallelism = AtOnce, CancellationToken = cancellation };
        var round = (await _rounds.FindAsync("", "", cancellation))?.Value ?? new();
        var alerts = await store.Alerts.ListAsync(openOnly: true, round.Alerts, Stretch, cancellation);
        HashSet<string> containers = [.. alerts.Where(alert => alert.Kind == AlertKind.Finding).Select(alert => alert.Container)];

        async Task<string?> WalkAsync(string list, string? after, bool isLive)
        {
            var most = isLive ? Stretch : StretchOfHistory;
            var entries = await _book.Lists.ListAsync(list, after, most, cancellation);
            await Parallel.ForEachAsync(entries, side, async (entry, _) =>
                await _book.Lists.TidyAsync(entry, (await _book.FindAsync(entry.Id, cancellation))?.Value, cancellation));
            containers.UnionWith(isLive ? entries.Select(entry => Job.ParseId(entry.Id)!.Value.Container.Value) : []);
            return entries.Count < most ? null : entries[^1].Key;
        }

        var next = new Round(
            alerts.Count < Stretch ? null : new(alerts[^1].Raised, alerts[^1].Id),
            await WalkAsync(JobLists.Open, round.Open, isLive: true),
            await WalkAsync(JobLists.Waiting, round.Waiting, isLive: true),
            await WalkAsync(JobLists.Done, round.Done, isLive: false),
            await WalkAsync(JobLists.Outcomes, round.Outcomes, isLive: false));
        await Parallel.ForEachAsync(containers, side, async (one, _) => await keeper.FollowAsync(ContainerNumber.Parse(one), cancellation));
        if (next != round)
        {
            await _rounds.UpdateAsync("", "", _ => next, cancellation);
        }
    }

    /// <summary>Where in each list the next run goes on; null for its start.</summary>
    private sealed record Round(
        AlertPosition? Alerts = null, string? Open = null, string? Waiting = null, string? Done = null, string? Outcomes = null);
}
