using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Functions.Broker;

internal interface IPublisher
{
    /// <summary>Completes when the broker has the message. One on the desired topic is retained.</summary>
    /// <exception cref="IOException">It has not.</exception>
    Task PublishAsync(ContainerNumber container, string leaf, byte[] payload, CancellationToken cancellation);
}
