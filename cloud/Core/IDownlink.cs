using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core;

/// <summary>The shore's messages to a unit.</summary>
internal interface IDownlink
{
    Task AcknowledgeAsync(ContainerNumber container, Acknowledgement acknowledgement, CancellationToken cancellation);

    /// <summary>Sends the message, and retains it in place of the one before.</summary>
    Task SendDesiredAsync(ContainerNumber container, Desired desired, CancellationToken cancellation);

    /// <summary>Sets what the container's next subscriber receives, and sends nothing now.</summary>
    Task RetainDesiredAsync(ContainerNumber container, Desired? desired, CancellationToken cancellation);
}
