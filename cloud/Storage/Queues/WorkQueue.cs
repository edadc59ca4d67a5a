using System.Text.Json;
using Azure.Storage.Queues;
using Reefer.Cloud.Storage.Accounts;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Queues;

/// <summary>Asks the functions to look at a container. An item carries no state, so one that comes twice or late does no harm.</summary>
internal sealed class WorkQueue(StorageAccount account)
{
    private readonly QueueClient _queue = account.Queue(QueueNames.Work);

    public Task AskAsync(string task, ContainerNumber container, CancellationToken cancellation) => _queue.SendLastingAsync(
        JsonSerializer.Serialize(new WorkItem(WorkItem.Current, task, container.Value), Json.Options), cancellation);
}

internal sealed record WorkItem(int Version, string Task, string Container)
{
    public const int Current = 1;
    public const string Diagnose = "diagnose", SendDesired = "send-desired";
}
