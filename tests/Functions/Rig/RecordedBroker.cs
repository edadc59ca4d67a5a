using System.Collections.Concurrent;
using System.Text;
using Reefer.Cloud.Functions.Broker;
using Reefer.Telemetry.Samples;

namespace Reefer.Functions.Tests.Rig;

internal sealed class RecordedBroker : IPublisher
{
    public ConcurrentQueue<(string Leaf, string Payload)> Sent { get; } = [];

    /// <summary>Runs while a message is on its way.</summary>
    public Func<Task> OnTheWay { get; set; } = () => Task.CompletedTask;

    public async Task PublishAsync(ContainerNumber container, string leaf, byte[] payload, CancellationToken cancellation)
    {
        await OnTheWay();
        Sent.Enqueue((leaf, Encoding.UTF8.GetString(payload)));
    }
}
