using Reefer.Cloud.Server.Mqtt;
using Reefer.Cloud.Storage.Queues;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server;

/// <summary>The way to the units for a server that leaves the broker to the functions, and so needs no rights there.</summary>
internal sealed class FunctionsLink(WorkQueue queue) : IBrokerLink
{
    public bool IsConnected => true;

    public int Connections => 0;

    public Task SendDesiredAsync(ContainerNumber container, Desired desired, CancellationToken cancellation) =>
        queue.AskAsync(WorkItem.SendDesired, container, cancellation);

    public Task RetainDesiredAsync(ContainerNumber container, Desired? desired, CancellationToken cancellation) =>
        queue.AskAsync(WorkItem.SendDesired, container, cancellation);

    public Task AcknowledgeAsync(ContainerNumber container, Acknowledgement acknowledgement, CancellationToken cancellation) =>
        throw new InvalidOperationException("A server that leaves the broker to the functions receives no batches.");
}
