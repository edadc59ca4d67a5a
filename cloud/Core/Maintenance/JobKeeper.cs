using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core.Alerts;
using Reefer.Diagnostics;
using Reefer.Diagnostics.Findings;
using Reefer.Models.Profiles;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Maintenance;

/// <summary>
/// Brings a container's jobs up to its findings, trips and alerts. It goes by what is stored, so it may be called at any time, twice, or
/// by two workers at once.
/// </summary>
internal sealed partial class JobKeeper(IStore store, UnitProfile profile, TimeProvider clock, ShoreMetrics metrics, ILogger logger)
{
    // A container has at most one unfinished job for each fault.
    private const int NewestJobs = 100;

    private readonly JobBook _book = new(store.Records, clock);
    private readonly AlertAcknowledgements _acknowledgements = new(store.Records, clock);

    /// <summary>A failure is logged and costs the caller nothing: <see cref="MaintenanceJob"/> comes to the container again.</summary>
    public async Task FollowAsync(ContainerNumber container, CancellationToken cancellation)
    {
        try
        {
            while (!await TryFollowAsync(container, cancellation))
            {
                cancellation.ThrowIfCancellationRequested();
            }
        }
        catch (Exception problem) when (!cancellation.IsCancellationRequested)
        {
            metrics.Failures.Add(1);
            LogFailed(problem, container);
        }
    }

    // The jobs are read first. So a worker whose findings are out of date loses to the one that has written newer ones.
    private async Task<bool> TryFollowAsync(ContainerNumber container, CancellationToken cancellation)
    {
        var held = await _book.ReadAsync(container, null, NewestJobs, cancellation);
        if (await store.Containers.FindAsync(container, cancellation) is not { DiagnosedThrough: { } through } summary)
        {
            return true;
        }

        var (findings, now) = (await store.Diagnoses.ReadFindingsAsync(container, cancellation), clock.GetUtcNow());
        Stakes? stakes = null;
        foreach (var (index, followed) in JobRules.Follow(container, [.. held.Select(one => one.Value)], findings, through, now).Index())
        {
            var (job, before) = (followed, held.ElementAtOrDefault(index));
            if (job.State == JobState.Waiting && job.Closing!.At < through
                && (job.CheckedThrough != through || job.Version != before!.Value.Version))
            {
                job = JobRules.Checked(job, await CheckAsync(container, job, findings, cancellation), through, now);
            }

            if (job.State == JobState.Open)
            {
                stakes ??= await Stakes.ReadAsync(store.Trips, summary, now, cancellation);
                job = await WithAcknowledgementAsync(job with { Urgency = Urgency.Of(job.Finding, stakes, now) }, cancellation);
            }

            if (job is { Acknowledged: { } taken, Stands: true })
            {
                await _acknowledgements.AcknowledgeAsync(job.Container, job.Alert, taken.By, cancellation);
            }

            if (!ReferenceEquals(job, before?.Value) && !Json.AreAlike(job, before?.Value)
                && await _book.TryWriteAsync(before, job, cancellation) is null)
            {
                return false;
            }
        }

        return true;
    }

    // Whoever has taken up the alert has taken up the job, but not one that has been reopened since.
    private async Task<Job> WithAcknowledgementAsync(Job job, CancellationToken cancellation) =>
        job is { Acknowledged: null, Reopenings: 0 }
        && await _acknowledgements.FindAsync(job.Container, job.Alert, cancellation) is { } taken
            ? job.After(StepKind.Acknowledged, taken.At, taken.By) with { Acknowledged = taken }
            : job;

    private async Task<RepairCheck> CheckAsync(
        ContainerNumber container, Job job, IReadOnlyList<Finding> findings, CancellationToken cancellation)
    {
        var saved = await store.Diagnoses.FindStateBeforeAsync(container, DateTimeOffset.MaxValue, cancellation);
        var twin = saved is null ? null : Diagnosis.Restore(profile, saved.Twin());
        return twin?.CheckRepair(job.Finding.Fault, job.Closing!.At, [.. findings.Where(finding => finding.Basis == Basis.Sisters)])
            ?? RepairCheck.NotSeenYet;
    }

    [LoggerMessage(LogLevel.Error, "{Container}: Its maintenance jobs could not be brought up to date. It is tried again shortly.")]
    private partial void LogFailed(Exception problem, ContainerNumber container);
}
