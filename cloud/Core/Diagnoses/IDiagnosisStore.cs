using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Ingest;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Health;
using Reefer.Diagnostics.Inspections;
using Reefer.Models.Faults;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;

namespace Reefer.Cloud.Core.Diagnoses;

/// <summary>Each container's twin: its saved states, what it expected and what it concluded.</summary>
internal interface IDiagnosisStore
{
    /// <summary>Null when every sample of the container has been diagnosed, and no review is due.</summary>
    Task<Backlog?> FindBacklogAsync(ContainerNumber container, CancellationToken cancellation);

    /// <summary>The containers that have a backlog, for a host that starts.</summary>
    Task<IReadOnlyList<ContainerNumber>> ListBehindAsync(CancellationToken cancellation);

    /// <summary>The containers that are to be judged again because their trips or their sisters have changed.</summary>
    Task<IReadOnlyList<Review>> ListReviewsAsync(CancellationToken cancellation);

    /// <summary>Puts a container that has samples on that list, by which another process has it diagnosed.</summary>
    Task AskReviewAsync(ContainerNumber container, CancellationToken cancellation);

    /// <summary>
    /// The summaries of the units with the same owner code that ran in the same range and whose numbers are next to the container's:
    /// up to <see cref="SisterFindings.OnEachSide"/> below it, and as many above.
    /// </summary>
    Task<IReadOnlyList<UnitSummary>> ReadSistersAsync(ContainerNumber container, bool chilled, CancellationToken cancellation);

    /// <summary>The newest state, be it a result's or a checkpoint, that has seen nothing from <paramref name="time"/> on.</summary>
    Task<SavedDiagnosis?> FindStateBeforeAsync(ContainerNumber container, DateTimeOffset time, CancellationToken cancellation);

    /// <summary>Keeps the work on a part of a long backlog. The backlog stays, and so do the findings that users see.</summary>
    /// <returns>The backlog with its next revision.</returns>
    /// <exception cref="DiagnosisConflictException">The backlog's revision is no longer the stored one.</exception>
    Task<Backlog> SaveProgressAsync(ContainerNumber container, Backlog backlog, DiagnosisProgress progress, CancellationToken cancellation);

    /// <summary>
    /// Keeps the last part and the result, and ends the backlog in the same commit. What has arrived since stays to be done.
    /// </summary>
    /// <returns>
    /// The sisters that are now due a review, because the container's summary is new; and the container itself if it still has a backlog.
    /// </returns>
    /// <exception cref="DiagnosisConflictException">The backlog's revision is no longer the stored one.</exception>
    Task<IReadOnlyList<ContainerNumber>> CompleteAsync(
        ContainerNumber container, Backlog backlog, DiagnosisProgress progress, DiagnosisResult result, CancellationToken cancellation);

    Task<IReadOnlyList<Finding>> ReadFindingsAsync(ContainerNumber container, CancellationToken cancellation);

    /// <summary>Null before the container's first diagnosis.</summary>
    Task<Inspection?> FindInspectionAsync(ContainerNumber container, CancellationToken cancellation);

    /// <summary>What the twin expected, in time order. Fewer than <paramref name="limit"/> means that there are no more.</summary>
    Task<IReadOnlyList<Sample>> ReadExpectedAsync(ContainerNumber container, TimeRange range, int limit, CancellationToken cancellation);
}

/// <summary>What a container's diagnosis has yet to see, at one moment.</summary>
/// <param name="Earliest">
/// No later than the oldest sample that it has not seen, and after <paramref name="Through"/> unless that sample came late.
/// </param>
/// <param name="Newest">The time of the container's newest sample.</param>
/// <param name="Through">How far the last result reaches.</param>
/// <param name="LastArrival">The store's own mark, by which it tells these samples from those that arrive later.</param>
/// <param name="LastReview">The same for reviews; zero when none is due.</param>
/// <param name="Revision">How often the diagnosis has been written, in part or in full. It keeps two workers apart.</param>
internal sealed record Backlog(
    DateTimeOffset Earliest, DateTimeOffset Newest, DateTimeOffset? Through, long LastArrival, long LastReview, long Revision);

/// <param name="Asked">Rises with each further reason for it.</param>
internal sealed record Review(ContainerNumber Container, long Asked);

/// <param name="Settled">The time of the sample that showed it to be over; null while it is under way.</param>
internal sealed record InferredTrip(Trip Trip, DateTimeOffset? Settled);

/// <summary>What replaces all that came from samples later than <paramref name="After"/>, or from any when that is null.</summary>
internal sealed record DiagnosisProgress(
    DateTimeOffset? After, IReadOnlyList<Sample> Expected, IReadOnlyList<SavedDiagnosis> Checkpoints, IReadOnlyList<InferredTrip> Trips);

/// <param name="ChangedAlerts">Those to add or to replace.</param>
/// <param name="Summary">Null leaves the one that is stored.</param>
internal sealed record DiagnosisResult(
    SavedDiagnosis Saved, IReadOnlyList<Finding> Findings, Inspection Inspection, IReadOnlyList<Alert> ChangedAlerts, UnitSummary? Summary)
{
    /// <inheritdoc cref="Fleet.ContainerSummary.Conditions"/>
    public IReadOnlyList<AlertKind> Conditions { get; init; } = [];

    /// <summary>Those of the findings that stand, most likely first.</summary>
    public Fault[] Faults => [.. Findings.Where(finding => finding.Cleared is null).Select(finding => finding.Fault).Distinct()];
}
