using Reefer.Edge.Outboxes;
using Reefer.Telemetry.Messages;

namespace Reefer.Edge.Uplinks;

/// <summary>A batch on its way to the shore.</summary>
/// <param name="Through">The number of the last entry that it holds.</param>
internal sealed record OutgoingBatch(string Id, Lane Lane, long Through, byte[] Payload)
{
    public string Topic => Lane == Lane.Events ? Topics.Events : Topics.Telemetry;
}
