using Reefer.Cloud.Core.Jobs;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Alerts.Watching;

/// <summary>Has each container whose timer is due diagnosed, since only a diagnosis writes alerts.</summary>
internal sealed class WatchTimersJob(IStore store, IWorkHost host, TimeProvider clock) : IPeriodicJob
{
    private const int Page = 512, AtOnce = 32;

    private readonly WatchTimers _timers = new(store.Records);

    public string Name => JobNames.SilentUnits;

    public TimeSpan Interval => TimeSpan.FromMinutes(5);

    public async Task RunAsync(CancellationToken cancellation)
    {
        var (now, side) = (clock.GetUtcNow(), new ParallelOptions { MaxDegreeOfParallelism = AtOnce, CancellationToken = cancellation });
        for (var more = true; more;)
        {
            var due = await _timers.ListDueAsync(now, Page, cancellation);
            await Parallel.ForEachAsync(due, side, async (timer, _) =>
            {
                var container = ContainerNumber.Parse(timer.Value.Container);
                await store.Diagnoses.AskReviewAsync(container, cancellation);
                await host.AskDiagnosisAsync(container, cancellation);
                await _timers.RemoveAsync(timer, cancellation);
            });
            more = due.Count == Page;
        }
    }
}
