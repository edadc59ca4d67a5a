using Reefer.Cloud.Core.Records;
using Reefer.Diagnostics.Inspections;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Fleet;

internal interface IContainerStore
{
    /// <summary>Null for a container that is not in the fleet.</summary>
    Task<ContainerSummary?> FindAsync(ContainerNumber container, CancellationToken cancellation);

    /// <summary>Worst first: by health at <paramref name="now"/>, then by verdict, then by number.</summary>
    Task<IReadOnlyList<ContainerSummary>> ListAsync(DateTimeOffset now, FleetPosition? after, int limit, CancellationToken cancellation);

    /// <summary>Those whose numbers lie in the range, by number. Fewer than the limit means that there are no more.</summary>
    Task<IReadOnlyList<ContainerSummary>> RangeAsync(KeyRange numbers, int limit, CancellationToken cancellation);

    /// <summary>How many containers are in each health, those that none is in included.</summary>
    Task<IReadOnlyDictionary<Health, int>> CountAsync(DateTimeOffset now, CancellationToken cancellation);

    /// <summary>How many are healthy, and have a pass that holds.</summary>
    Task<int> CountPassedAsync(DateTimeOffset now, CancellationToken cancellation);

    /// <summary>Those that have lapsed by <paramref name="now"/>, and have not been marked.</summary>
    Task<IReadOnlyList<ContainerSummary>> ListLapsedAsync(Lapse lapse, DateTimeOffset now, int limit, CancellationToken cancellation);

    /// <summary>
    /// Marks the lapse as noticed, unless the newest sample or the expiry has moved since it was <paramref name="seen"/>.
    /// A newer sample, or another expiry, takes the mark off.
    /// </summary>
    Task MarkLapsedAsync(Lapse lapse, ContainerSummary seen, CancellationToken cancellation);

    Task SetOnlineAsync(ContainerNumber container, bool online, CancellationToken cancellation);

    /// <summary>For a host whose own broker has just started, and so has no connections.</summary>
    Task SetAllOfflineAsync(CancellationToken cancellation);
}

/// <summary>A place in the list of containers.</summary>
internal sealed record FleetPosition(Health Health, Verdict Verdict, string Container);
