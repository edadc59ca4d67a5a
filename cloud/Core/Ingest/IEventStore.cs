using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Ingest;

internal interface IEventStore
{
    /// <summary>Adds the events that the container does not hold yet.</summary>
    Task AddAsync(ContainerNumber container, IReadOnlyList<UnitEvent> events, CancellationToken cancellation);

    /// <summary>Newest first.</summary>
    Task<IReadOnlyList<UnitEvent>> ListAsync(ContainerNumber container, EventPosition? after, int limit, CancellationToken cancellation);
}

/// <summary>A place in a container's list of events.</summary>
internal sealed record EventPosition(DateTimeOffset Time, string Kind);
