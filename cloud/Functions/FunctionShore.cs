using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Jobs;
using Reefer.Cloud.Functions.Broker;
using Reefer.Cloud.Functions.Inbox;
using Reefer.Cloud.Functions.Work;
using Reefer.Cloud.Storage.Accounts;
using Reefer.Cloud.Storage.Queues;

namespace Reefer.Cloud.Functions;

/// <summary>One worker: the shore's handlers, between the queues and the broker. Any number may run, on any containers.</summary>
internal sealed class FunctionShore : IDisposable
{
    private readonly Meter _meter = new("Reefer.Shore");

    public FunctionShore(StorageAccount account, IStore store, IPublisher broker, ShoreOptions options)
    {
        var (metrics, loggers) = (new ShoreMetrics(_meter), options.Loggers);
        var host = new QueueHost(new WorkQueue(account), broker, metrics, loggers.CreateLogger<QueueHost>());
        var handlers = new ShoreHandlers(store, host, host, metrics, options with { ForecastsFollowBatches = false });
        QueueReceiver Receiver(string queue, Func<BinaryData, CancellationToken, Task> handle) =>
            new(new PoisonQueue(account, queue), handle, metrics, loggers.CreateLogger<QueueReceiver>());

        Inbox = Receiver(QueueNames.Inbox, new InboxHandler(handlers, store.Records).HandleAsync);
        Work = Receiver(QueueNames.Work, new WorkHandler(handlers, store.Desired, broker, options.Clock).HandleAsync);
        Jobs = [.. handlers.Jobs, new ReviewsJob(store.Diagnoses, host)];
    }

    public QueueReceiver Inbox { get; }

    public QueueReceiver Work { get; }

    public IReadOnlyList<IPeriodicJob> Jobs { get; }

    /// <summary>Runs every job of that name. There may be none, as when retention is off.</summary>
    public Task RunAsync(string name, CancellationToken cancellation) =>
        Task.WhenAll(Jobs.Where(job => job.Name == name).Select(job => job.RunAsync(cancellation)));

    public void Dispose() => _meter.Dispose();
}
