using Reefer.Edge.Outboxes;
using Reefer.Telemetry.Messages;

namespace Reefer.Edge.Uplinks;

/// <summary>A batch on its way to the shore.</summary>
/// <param name="Lane">Null for one that takes nothing out of the outbox: the newest sample sent ahead, or none at all.</param>
/// <param name="Through">The number of the last entry that it holds.</param>
internal sealed record OutgoingBatch(string Id, Lane? Lane, long Through, byte[] Payload)
{
    public string Topic => Lane is { } lane && !EntryFormat.HoldsSamples(lane) ? Topics.Events : Topics.Telemetry;
}
