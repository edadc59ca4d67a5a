using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Ingest;

internal interface ISampleStore
{
    /// <summary>
    /// Adds the samples whose times the container does not hold yet; of two with the same time the first stays. The same commit notes
    /// the arrival for <see cref="Diagnoses.IDiagnosisStore.FindBacklogAsync"/>, so that no sample is stored and never diagnosed.
    /// </summary>
    /// <returns>How many were new.</returns>
    Task<int> AddAsync(ContainerNumber container, IReadOnlyList<Sample> samples, CancellationToken cancellation);

    /// <summary>In time order. Fewer than <paramref name="limit"/> means that there are no more.</summary>
    Task<IReadOnlyList<Sample>> ReadAsync(ContainerNumber container, TimeRange range, int limit, CancellationToken cancellation);

    /// <summary>
    /// Deletes the samples and the expected values up to and including <paramref name="time"/>, and the checkpoints before it.
    /// A store may keep some of them. The container's summary stays as it is.
    /// </summary>
    Task RemoveThroughAsync(ContainerNumber container, DateTimeOffset time, CancellationToken cancellation);
}
