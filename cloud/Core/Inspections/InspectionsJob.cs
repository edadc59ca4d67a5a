using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Jobs;
using Reefer.Diagnostics.Inspections;
using Reefer.Telemetry.Messages;

namespace Reefer.Cloud.Core.Inspections;

/// <summary>
/// Judges again the containers whose pass has expired. Samples that were never diagnosed may renew it; otherwise it becomes CHECK, and
/// an event that is dated at the expiry says why.
/// </summary>
internal sealed class InspectionsJob(IStore store, IWorkHost host, TimeProvider clock) : IPeriodicJob
{
    public const string EventKind = "inspection-expired";

    public string Name => JobNames.Inspections;

    public TimeSpan Interval => TimeSpan.FromMinutes(5);

    public Task RunAsync(CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        return Lapses.MarkAsync(store.Containers, Lapse.Expiry, now, async seen =>
        {
            if (await store.Diagnoses.FindBacklogAsync(seen.Container, cancellation) is not null)
            {
                await host.AskDiagnosisAsync(seen.Container, cancellation);
            }

            if (await store.Diagnoses.FindInspectionAsync(seen.Container, cancellation) is { Verdict: Verdict.Passed } given
                && given.At(now) is { Verdict: not Verdict.Passed, Expires: { } expired } judged)
            {
                var text = $"The verdict is now {VerdictNames.Of(judged.Verdict)}. {judged.Checks[0].Detail}";
                await store.Events.AddAsync(seen.Container, [new UnitEvent(expired, EventKind, text)], cancellation);
            }
        }, cancellation);
    }
}
