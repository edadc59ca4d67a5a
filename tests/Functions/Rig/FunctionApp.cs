using System.Text.Json;
using Azure.Storage.Queues.Models;
using Reefer.Cloud.Core;
using Reefer.Cloud.Functions;
using Reefer.Cloud.Functions.Broker;
using Reefer.Cloud.Storage.Accounts;
using Reefer.Cloud.Storage.Queues;
using Reefer.Cloud.Storage.Tables;

namespace Reefer.Functions.Tests.Rig;

/// <summary>One worker's function classes, called as the Functions host would call them.</summary>
internal sealed class FunctionApp(StorageAccount account, IStore store, FunctionShore shore) : IDisposable
{
    public StorageAccount Account => account;

    public IStore Store => store;

    public FunctionShore Shore => shore;

    public TimerFunctions Timers { get; } = new(shore);

    /// <summary>How often a function has thrown. Its message was then delivered again at once.</summary>
    public int Failures { get; private set; }

    public static async Task<FunctionApp> StartAsync(StorageAccount account, IPublisher broker, ShoreOptions options)
    {
        var store = await TableStore.OpenAsync(account, default);
        await Task.WhenAll(QueueNames.All.Select(name => account.Queue(name).CreateIfNotExistsAsync()));
        return new(account, store, new FunctionShore(account, store, broker, options));
    }

    /// <summary>An MQTT message in the form in which Event Grid routes it, with the two enrichments that infra/azure asks for.</summary>
    public static string Routed(string topic, byte[] payload, DateTimeOffset time) => JsonSerializer.Serialize(new
    {
        specversion = "1.0",
        id = Guid.NewGuid(),
        time = time.UtcDateTime,
        type = "MQTT.EventPublished",
        source = "reefer",
        subject = topic,
        clientname = topic.Split('/')[2],
        mqtttopic = topic,
        data_base64 = payload,
    });

    public Task RouteAsync(string topic, byte[] payload, DateTimeOffset time) =>
        account.Queue(QueueNames.Inbox).SendMessageAsync(Routed(topic, payload, time));

    /// <summary>Until both queues are empty.</summary>
    public async Task DrainAsync()
    {
        foreach (var queue in QueueNames.All)
        {
            while (await DeliverAsync(queue) > 0)
            {
            }
        }
    }

    /// <summary>Gives the function a batch of messages at once.</summary>
    public async Task<int> DeliverAsync(string queue, int most = 32)
    {
        var (client, functions) = (account.Queue(queue), new QueueFunctions(shore));
        QueueMessage[] messages = await client.ReceiveMessagesAsync(most, TimeSpan.FromMinutes(10));
        await Task.WhenAll(messages.Select(async message =>
        {
            try
            {
                await (queue == QueueNames.Inbox ? functions.Ingest(message, default) : functions.Work(message, default));
            }
            catch (Exception)
            {
                Failures++;
                await client.UpdateMessageAsync(message.MessageId, message.PopReceipt, visibilityTimeout: TimeSpan.Zero);
                return;
            }

            await client.DeleteMessageAsync(message.MessageId, message.PopReceipt);
        }));
        return messages.Length;
    }

    public Task RunTimersAsync() => Task.WhenAll(
        Timers.Forecasts(new(), default),
        Timers.Tuning(new(), default),
        Timers.SilentUnits(new(), default),
        Timers.Inspections(new(), default),
        Timers.Maintenance(new(), default),
        Timers.Notifications(new(), default),
        Timers.Deliveries(new(), default),
        Timers.Retention(new(), default));

    public void Dispose() => shore.Dispose();
}
