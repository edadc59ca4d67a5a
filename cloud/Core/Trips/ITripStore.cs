using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;

namespace Reefer.Cloud.Core.Trips;

/// <summary>The trips that people have entered. Those that the samples show are written with the diagnosis, and read here.</summary>
internal interface ITripStore
{
    /// <summary>Oldest first.</summary>
    Task<IReadOnlyList<Trip>> ReadEnteredAsync(ContainerNumber container, CancellationToken cancellation);

    /// <summary>Oldest first.</summary>
    Task<IReadOnlyList<Trip>> ReadInferredAsync(ContainerNumber container, CancellationToken cancellation);

    /// <summary>The last entered trip that has begun by <paramref name="time"/>, if any, and all after it. Oldest first.</summary>
    Task<IReadOnlyList<Trip>> ReadFromAsync(ContainerNumber container, DateTimeOffset time, CancellationToken cancellation);

    /// <summary>
    /// Replaces a container's entered trips by what <paramref name="change"/> makes of them, in one commit with the note that its
    /// inspection is due again. If <paramref name="change"/> throws, nothing is written.
    /// </summary>
    Task UpdateAsync(ContainerNumber container, Func<IReadOnlyList<Trip>, IReadOnlyList<Trip>> change, CancellationToken cancellation);
}
