using Azure.Storage.Queues.Models;
using Microsoft.Azure.Functions.Worker;
using Reefer.Cloud.Storage.Accounts;
using Reefer.Cloud.Storage.Queues;

namespace Reefer.Cloud.Functions;

/// <summary>The host deletes a message when its function returns, and delivers it again when that throws.</summary>
internal sealed class QueueFunctions(FunctionShore shore)
{
    // The settings that begin with this name tell the host where the queues are, and which identity reads them.
    private const string Connection = "ReeferQueues";
    private const string Prefix = StorageAccount.UsualPrefix + "-";

    [Function(nameof(Ingest))]
    public Task Ingest(
        [QueueTrigger(Prefix + QueueNames.Inbox, Connection = Connection)] QueueMessage message, CancellationToken cancellation) =>
        shore.Inbox.ReceiveAsync(message, cancellation);

    [Function(nameof(Work))]
    public Task Work(
        [QueueTrigger(Prefix + QueueNames.Work, Connection = Connection)] QueueMessage message, CancellationToken cancellation) =>
        shore.Work.ReceiveAsync(message, cancellation);
}
