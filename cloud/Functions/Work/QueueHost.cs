using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core;
using Reefer.Cloud.Functions.Broker;
using Reefer.Cloud.Storage.Queues;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Functions.Work;

/// <summary>
/// What the handlers ask for goes to the work queue, which repeats it until it is done. Only acknowledgements go at once.
/// </summary>
internal sealed partial class QueueHost(WorkQueue queue, IPublisher broker, ShoreMetrics metrics, ILogger<QueueHost> logger)
    : IWorkHost, IDownlink
{
    /// <summary>No turn is needed: the store orders the changes, and <see cref="WorkHandler"/> sends whichever is the newest.</summary>
    public Task InTurnAsync(ContainerNumber container, Func<Task> action, CancellationToken cancellation) => action();

    public Task AskDiagnosisAsync(ContainerNumber container, CancellationToken cancellation) =>
        queue.AskAsync(WorkItem.Diagnose, container, cancellation);

    // A unit that gets none sends its batch again, so a broker that is away must not turn stored batches into poison.
    public async Task AcknowledgeAsync(ContainerNumber container, Acknowledgement acknowledgement, CancellationToken cancellation)
    {
        try
        {
            await broker.PublishAsync(container, Topics.Ack, DownlinkPayload.Of(acknowledgement), cancellation);
        }
        catch (IOException problem)
        {
            metrics.Failures.Add(1);
            LogNotAcknowledged(container, problem.Message);
        }
    }

    public Task SendDesiredAsync(ContainerNumber container, Desired desired, CancellationToken cancellation) =>
        queue.AskAsync(WorkItem.SendDesired, container, cancellation);

    public Task RetainDesiredAsync(ContainerNumber container, Desired? desired, CancellationToken cancellation) =>
        queue.AskAsync(WorkItem.SendDesired, container, cancellation);

    [LoggerMessage(LogLevel.Warning, "{Container}: A batch is stored, and its acknowledgement could not be sent. {Reason}")]
    private partial void LogNotAcknowledged(ContainerNumber container, string reason);
}
