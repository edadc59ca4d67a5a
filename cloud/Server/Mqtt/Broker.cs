using System.Net;
using Microsoft.Extensions.Logging;
using MQTTnet;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Protocol;
using MQTTnet.Server;
using Reefer.Cloud.Core;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Tls;

namespace Reefer.Cloud.Server.Mqtt;

/// <summary>The MQTT broker inside the server, and the way from the handlers to the units.</summary>
internal sealed class Broker : IDownlink, IDisposable
{
    private readonly DeviceListener _listener;
    private readonly MqttServer _server;

    /// <summary>Takes the port. Clients wait there until <see cref="StartAsync"/>.</summary>
    public Broker(IPEndPoint address, TlsSettings? tls, ILoggerFactory loggers)
    {
        var options = new MqttServerOptions
        {
            // For the CONNECT packet to arrive, over a satellite link.
            DefaultCommunicationTimeout = TimeSpan.FromSeconds(30),

            // Sessions end with their connections: a unit sends again what was not acknowledged, and desired is retained.
            EnablePersistentSessions = false,

            // MQTTnet drops the oldest of 1,000. This is nearly all that packet identifiers can tell apart, and a client that
            // leaves that much unread runs into the connection's send timeout.
            MaxPendingMessagesPerClient = 60_000,
        };
        _listener = new DeviceListener(address, tls, loggers.CreateLogger<DeviceListener>());
        _server = new MqttServer(options, [_listener], MqttNetNullLogger.Instance);
    }

    public IPEndPoint Address => _listener.Address;

    public Task StartAsync(DeviceGate gate)
    {
        _server.ValidatingConnectionAsync += gate.SignInAsync;
        _server.InterceptingSubscriptionAsync += gate.SubscribeAsync;
        _server.ClientDisconnectedAsync += gate.LeaveAsync;
        _server.InterceptingPublishAsync += publish =>
            publish.SessionItems == _server.ServerSessionItems ? Task.CompletedTask : gate.PublishAsync(publish);
        return _server.StartAsync();
    }

    /// <summary>Returns when the last message that was being received has been stored.</summary>
    public Task StopAsync() => _server.StopAsync(new MqttServerStopOptions
    {
        DefaultClientDisconnectOptions =
            new MqttServerClientDisconnectOptions { ReasonCode = MqttDisconnectReasonCode.NormalDisconnection },
    });

    public Task AcknowledgeAsync(ContainerNumber container, Acknowledgement acknowledgement, CancellationToken cancellation) =>
        SendAsync(ShoreMessage.Of(container, Topics.Ack, acknowledgement), cancellation);

    public Task SendDesiredAsync(ContainerNumber container, Desired desired, CancellationToken cancellation) =>
        SendAsync(ShoreMessage.Of(container, Topics.Desired, desired), cancellation);

    public Task RetainDesiredAsync(ContainerNumber container, Desired? desired, CancellationToken cancellation) =>
        _server.UpdateRetainedMessageAsync(ShoreMessage.Of(container, Topics.Desired, desired));

    public void Dispose()
    {
        _server.Dispose();
        _listener.Dispose();
    }

    // Once the broker has stopped there is nobody to tell. The unit sends its batch again, and desired is restored when it signs in.
    private Task SendAsync(MqttApplicationMessage message, CancellationToken cancellation) =>
        _server.IsStarted
            ? _server.InjectApplicationMessage(new InjectedMqttApplicationMessage(message), cancellation)
            : Task.CompletedTask;
}
