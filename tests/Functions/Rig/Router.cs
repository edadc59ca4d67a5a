using System.Buffers;
using MQTTnet;
using MQTTnet.Protocol;
using Reefer.Cli.Tests.Links;
using Reefer.Cloud.Functions.Broker;
using Reefer.Cloud.Storage.Queues;
using Reefer.Telemetry.Messages;

namespace Reefer.Functions.Tests.Rig;

/// <summary>With Mosquitto, it stands in for Event Grid: what units publish goes into the queue, and from there to the function.</summary>
internal sealed class Router(Mosquitto broker, FunctionApp app, TimeProvider clock) : IDisposable
{
    /// <summary>The router and each worker sign in under one name.</summary>
    public const string SeveralSessions = "use_username_as_clientid false";

    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly SemaphoreSlim _busy = new(1);

    public static BrokerLink LinkTo(Mosquitto broker) =>
        new(BrokerSignIn.Parse($"mqtt://shore@127.0.0.1:{broker.Port}", Mosquitto.Password));

    public async Task StartAsync()
    {
        _client.ApplicationMessageReceivedAsync += arrival => AloneAsync(async () =>
        {
            await app.RouteAsync(arrival.ApplicationMessage.Topic, arrival.ApplicationMessage.Payload.ToArray(), clock.GetUtcNow());
            await app.DeliverAsync(QueueNames.Inbox);
        });
        await _client.ConnectAsync(
            new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", broker.Port).WithCredentials("shore", Mosquitto.Password).Build());
        foreach (var leaf in new[] { Topics.Telemetry, Topics.TelemetryJson, Topics.Events, Topics.Status, Topics.Reported })
        {
            await _client.SubscribeAsync($"{Topics.Root}+/{leaf}", MqttQualityOfServiceLevel.AtLeastOnce);
        }
    }

    public Task IdleAsync() => AloneAsync(app.DrainAsync);

    public void Dispose() => _client.Dispose();

    private async Task AloneAsync(Func<Task> work)
    {
        await _busy.WaitAsync();
        try
        {
            await work();
        }
        finally
        {
            _busy.Release();
        }
    }
}
