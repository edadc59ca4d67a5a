using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Ingest;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Inspections;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Diagnoses;

/// <summary>Each container's twin: its saved states, what it expected and what it concluded.</summary>
internal interface IDiagnosisStore
{
    /// <summary>Null when every sample of the container has been diagnosed.</summary>
    Task<Backlog?> FindBacklogAsync(ContainerNumber container, CancellationToken cancellation);

    /// <summary>The containers that have a backlog, for a host that starts.</summary>
    Task<IReadOnlyList<ContainerNumber>> ListBehindAsync(CancellationToken cancellation);

    /// <summary>The newest state, be it a result's or a checkpoint, that has seen nothing from <paramref name="time"/> on.</summary>
    Task<SavedDiagnosis?> FindStateBeforeAsync(ContainerNumber container, DateTimeOffset time, CancellationToken cancellation);

    /// <summary>Keeps the work on a part of a long backlog. The backlog stays, and so do the findings that users see.</summary>
    Task SaveProgressAsync(ContainerNumber container, DiagnosisProgress progress, CancellationToken cancellation);

    /// <summary>
    /// Keeps the last part and the result, and ends the backlog in the same commit. What has arrived since stays to be done.
    /// </summary>
    Task CompleteAsync(
        ContainerNumber container, Backlog backlog, DiagnosisProgress progress, DiagnosisResult result, CancellationToken cancellation);

    Task<IReadOnlyList<Finding>> ReadFindingsAsync(ContainerNumber container, CancellationToken cancellation);

    /// <summary>Null before the container's first diagnosis.</summary>
    Task<Inspection?> FindInspectionAsync(ContainerNumber container, CancellationToken cancellation);

    /// <summary>What the twin expected, in time order. Fewer than <paramref name="limit"/> means that there are no more.</summary>
    Task<IReadOnlyList<Sample>> ReadExpectedAsync(ContainerNumber container, TimeRange range, int limit, CancellationToken cancellation);
}

/// <summary>What a container's diagnosis has yet to see, at one moment.</summary>
/// <param name="Earliest">The time of the oldest sample that it has not seen.</param>
/// <param name="Newest">The time of the container's newest sample.</param>
/// <param name="Through">How far the last result reaches.</param>
/// <param name="LastArrival">The store's own mark, by which it tells these samples from those that arrive later.</param>
internal sealed record Backlog(DateTimeOffset Earliest, DateTimeOffset Newest, DateTimeOffset? Through, long LastArrival);

/// <summary>A twin's state, with the time of the last sample that it has seen.</summary>
internal sealed record SavedDiagnosis(DateTimeOffset Through, byte[] State);

/// <summary>Expectations and checkpoints that replace all those later than <paramref name="After"/>, or all when that is null.</summary>
internal sealed record DiagnosisProgress(DateTimeOffset? After, IReadOnlyList<Sample> Expected, IReadOnlyList<SavedDiagnosis> Checkpoints);

/// <param name="ChangedAlerts">Those to add or to replace.</param>
internal sealed record DiagnosisResult(
    SavedDiagnosis Saved, IReadOnlyList<Finding> Findings, Inspection Inspection, IReadOnlyList<Alert> ChangedAlerts);
