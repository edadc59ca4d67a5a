using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Alerts.Watching;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Maintenance;
using Reefer.Cloud.Core.Notifications;
using Reefer.Cloud.Core.Retention;
using Reefer.Diagnostics;
using Reefer.Diagnostics.Inspections;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Diagnoses;

/// <summary>
/// Brings a container's twin up to its newest stored sample, in event time. Samples that came late send it back to a checkpoint before
/// them, so its result never depends on the order of arrival. Ingest may go on meanwhile. Of two workers on one container the
/// second to write gives up, and the first is told if more is left.
/// </summary>
internal sealed class DiagnosisHandler(IStore store, UnitProfile profile, Alerting alerting, ShoreMetrics metrics)
{
    // Bounds the memory of a long replay, and the time for which one write holds up the acknowledgements.
    private const int SamplesAtOnce = 4096;

    // A twin takes some 60 kB, and the collector as much again.
    private const int CachedTwins = 4000;

    private readonly DiagnosisCache _cache = new(CachedTwins);
    private readonly RollUps _rollUps = new(store.Records);

    /// <summary>Is told when a container's findings, or what they mean for its maintenance, may have changed.</summary>
    public JobKeeper? Maintenance { get; init; }

    /// <returns>The alerts that this call raised, and the containers that it leaves with a backlog: sisters, or this one.</returns>
    public async Task<(IReadOnlyList<Alert> Raised, IReadOnlyList<ContainerNumber> Sisters)> CatchUpAsync(
        ContainerNumber container, CancellationToken cancellation)
    {
        if (await store.Diagnoses.FindBacklogAsync(container, cancellation) is not { } backlog)
        {
            return ([], []);
        }

        try
        {
            return await DiagnoseAsync(container, backlog, cancellation);
        }
        catch (DiagnosisConflictException)
        {
            metrics.DiagnosesOvertaken.Add(1);
            return ([], []);
        }
    }

    /// <summary>The last inspection as it stands now; for a container that has none, that of a twin that has seen nothing.</summary>
    public async Task<Inspection> InspectAsync(ContainerNumber container, DateTimeOffset now, CancellationToken cancellation) =>
        (await store.Diagnoses.FindInspectionAsync(container, cancellation))?.At(now)
        ?? new Diagnosis(profile).Inspect(
            (await store.Trips.ReadFromAsync(container, now, cancellation)).FirstOrDefault(trip => trip.Start > now));

    private async Task<(IReadOnlyList<Alert>, IReadOnlyList<ContainerNumber>)> DiagnoseAsync(
        ContainerNumber container, Backlog backlog, CancellationToken cancellation)
    {
        var (state, resumedAt, isUpgrade) = await ResumeAsync(container, backlog, cancellation);
        var (diagnosis, watch) = state;
        var (limits, now) = (await alerting.Limits.CurrentAsync(cancellation), alerting.Clock.GetUtcNow());
        var trips = await store.Trips.ReadFromAsync(container, resumedAt > now ? now : resumedAt ?? DateTimeOffset.MinValue, cancellation);
        var turn = new WatchTurn(store, watch, new Terms(container, limits, trips));
        (backlog, var progress) = await AdvanceAsync(container, state, turn, resumedAt, backlog, cancellation);
        var compare = SisterFindings.AreDue(backlog);
        var bySisters = await SisterFindings.FindAsync(store.Diagnoses, container, diagnosis, compare, cancellation);
        var findings = diagnosis.Findings.Concat(bySisters.Findings)
            .OrderBy(finding => finding.Cleared is not null).ThenByDescending(finding => finding.Confidence).ToList();
        var inspection = diagnosis.Inspect(turn.NextTrip(backlog.Newest), bySisters);
        var watched = await turn.ConcludeAsync(now, cancellation);
        var pass = new Pass(backlog, resumedAt, isUpgrade, now);
        var alerts = await AlertChanges.FindAsync(store, container, findings, watched, pass, cancellation);
        var saved = state.Save(backlog.Newest);
        var result = new DiagnosisResult(saved, findings, inspection, alerts.Changed, compare ? diagnosis.Summary : null)
        {
            Conditions = watched.Conditions,
        };
        await alerting.Queue.EnqueueAsync(alerts, backlog.Newest, cancellation);
        var sisters = await store.Diagnoses.CompleteAsync(container, backlog, progress, result, cancellation);
        _cache.Return(container, state, backlog.Revision + 1);

        metrics.Replays.Add(resumedAt == backlog.Through ? 0 : 1);
        metrics.AlertsRaised.Add(alerts.Raised.Count);
        if (Maintenance is not null && (alerts.Changed.Count > 0 || (compare && findings.Count > 0)))
        {
            await Maintenance.FollowAsync(container, cancellation);
        }

        return (alerts.Raised, sisters);
    }

    // The state of an earlier release would go on, but only a replay gives what the command gives.
    private async Task<(WatchedTwin State, DateTimeOffset? At, bool IsUpgrade)> ResumeAsync(
        ContainerNumber container, Backlog backlog, CancellationToken cancellation)
    {
        if (_cache.Take(container, backlog.Revision) is { } cached && cached.Twin.Through < backlog.Earliest)
        {
            return (cached, cached.Twin.Through, false);
        }

        var saved = await store.Diagnoses.FindStateBeforeAsync(container, backlog.Earliest, cancellation);
        var restored = saved is null ? null : Diagnosis.Restore(profile, saved.Twin());
        var isUsable = restored is { IsMigrated: false };
        if (!(isUsable && saved!.Through == backlog.Through)
            && await _rollUps.FindCutAsync(container, cancellation) is { Twin: var cut } && !(isUsable && saved!.Through >= cut.Through))
        {
            // The samples before the cut are gone, and what was made of them stays.
            var pinned = Diagnosis.Restore(profile, cut.Twin());
            var state = new WatchedTwin(pinned ?? new Diagnosis(profile), AlertWatch.Restore(cut.Watch()));
            return (state, cut.Through, pinned is not { IsMigrated: false });
        }

        return isUsable
            ? (new(restored!, AlertWatch.Restore(saved!.Watch())), restored!.Through, false)
            : (new(new Diagnosis(profile), new AlertWatch()), null, saved is not null);
    }

    // Stops at the backlog's newest sample. One that arrives meanwhile is in the next backlog, where it would look late if it were seen.
    private async Task<(Backlog, DiagnosisProgress)> AdvanceAsync(
        ContainerNumber container,
        WatchedTwin state,
        WatchTurn turn,
        DateTimeOffset? reached,
        Backlog backlog,
        CancellationToken cancellation)
    {
        var range = TimeRange.All with { To = backlog.Newest };
        while (true)
        {
            var samples = await store.Samples.ReadAsync(container, range.After(reached), SamplesAtOnce, cancellation);
            await turn.PrepareAsync(samples, cancellation);
            var progress = Observe(state, turn, reached, samples);
            metrics.SamplesDiagnosed.Add(samples.Count);
            if (samples.Count < SamplesAtOnce)
            {
                return (backlog, progress);
            }

            backlog = await store.Diagnoses.SaveProgressAsync(container, backlog, progress, cancellation);
            reached = samples[^1].Time;
        }
    }

    // The state at the end of each day of event time is a checkpoint.
    private static DiagnosisProgress Observe(WatchedTwin state, WatchTurn turn, DateTimeOffset? after, IReadOnlyList<Sample> samples)
    {
        var diagnosis = state.Twin;
        List<Sample> expected = new(samples.Count);
        List<SavedDiagnosis> checkpoints = [];
        List<InferredTrip> trips = [];
        foreach (var sample in samples)
        {
            if (diagnosis.Through is { } through && through.UtcDateTime.Date != sample.Time.UtcDateTime.Date)
            {
                checkpoints.Add(state.Save(through));
            }

            turn.Observe(sample);
            var ended = diagnosis.Trips.Ended;
            if (diagnosis.Observe(sample) is { } expectation)
            {
                expected.Add(expectation with { Time = sample.Time });
            }

            if (diagnosis.Trips.Ended is { } trip && trip != ended)
            {
                trips.Add(new InferredTrip(trip, sample.Time));
            }
        }

        if (diagnosis.Trips.UnderWay is { } underWay)
        {
            trips.Add(new InferredTrip(underWay, null));
        }

        return new DiagnosisProgress(after, expected, checkpoints, trips);
    }
}
