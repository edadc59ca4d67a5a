using System.Collections;
using System.Net;
using Microsoft.Extensions.Logging;
using MQTTnet;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Protocol;
using MQTTnet.Server;
using Reefer.Cloud.Server.Mqtt.Routing;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Tls;

namespace Reefer.Cloud.Server.Mqtt;

/// <summary>The MQTT broker inside the server, and the way from the handlers to the units.</summary>
internal sealed class Broker : IBrokerLink, IDisposable
{
    private readonly DeviceListener _listener;
    private readonly MqttServer _server;
    private readonly Switchboard _switchboard = new();

    /// <summary>Takes the port. Clients wait there until <see cref="StartAsync"/>.</summary>
    public Broker(IPEndPoint address, TlsSettings? tls, ILoggerFactory loggers)
    {
        var options = new MqttServerOptions
        {
            // For the CONNECT packet to arrive, over a satellite link.
            DefaultCommunicationTimeout = TimeSpan.FromSeconds(30),

            // Sessions end with their connections: a unit sends again what was not acknowledged, and desired is retained.
            EnablePersistentSessions = false,
        };
        _listener = new DeviceListener(address, tls, loggers.CreateLogger<DeviceListener>());
        _server = new MqttServer(options, [_listener], MqttNetNullLogger.Instance);
    }

    public IPEndPoint Address => _listener.Address;

    public bool IsConnected => true;

    public int Connections => _listener.Connections;

    public Task StartAsync(DeviceGate gate)
    {
        _server.ValidatingConnectionAsync += client =>
        {
            client.SessionItems[typeof(DeviceConnection)] = client.ChannelAdapter;
            return gate.SignInAsync(client);
        };
        _server.InterceptingSubscriptionAsync += gate.SubscribeAsync;
        _server.ClientSubscribedTopicAsync += subscribed =>
        {
            var (connection, filter) = (ConnectionOf(subscribed.SessionItems), subscribed.TopicFilter);
            connection.Ended ??= () => _switchboard.Unsubscribe(connection, filter.Topic, null);
            _switchboard.Subscribe(connection, filter, connection.SubscriptionIdentifier);
            return Task.CompletedTask;
        };
        _server.ClientUnsubscribedTopicAsync += left =>
        {
            _switchboard.Unsubscribe(ConnectionOf(left.SessionItems), left.TopicFilter, left.TopicFilter);
            return Task.CompletedTask;
        };
        _server.ClientDisconnectedAsync += gate.LeaveAsync;
        _server.InterceptingPublishAsync += async publish =>
        {
            await gate.PublishAsync(publish);
            if (publish.ProcessPublish)
            {
                publish.ProcessPublish = false;
                _switchboard.Publish(publish.ApplicationMessage, ConnectionOf(publish.SessionItems));
            }
        };
        return _server.StartAsync();
    }

    /// <summary>Returns when the last message that was being received has been stored.</summary>
    public Task StopAsync() => _server.StopAsync(new MqttServerStopOptions
    {
        DefaultClientDisconnectOptions =
            new MqttServerClientDisconnectOptions { ReasonCode = MqttDisconnectReasonCode.NormalDisconnection },
    });

    public Task AcknowledgeAsync(ContainerNumber container, Acknowledgement acknowledgement, CancellationToken cancellation) =>
        SendAsync(ShoreMessage.Of(container, Topics.Ack, acknowledgement));

    public Task SendDesiredAsync(ContainerNumber container, Desired desired, CancellationToken cancellation) =>
        SendAsync(ShoreMessage.Of(container, Topics.Desired, desired));

    public Task RetainDesiredAsync(ContainerNumber container, Desired? desired, CancellationToken cancellation)
    {
        _switchboard.Retain(ShoreMessage.Of(container, Topics.Desired, desired));
        return Task.CompletedTask;
    }

    public void Dispose()
    {
        _server.Dispose();
        _listener.Dispose();
    }

    private static DeviceConnection ConnectionOf(IDictionary sessionItems) => (DeviceConnection)sessionItems[typeof(DeviceConnection)]!;

    // A unit that is not connected sends its batch again, and desired is restored when it signs in.
    private Task SendAsync(MqttApplicationMessage message)
    {
        _switchboard.Publish(message, null);
        return Task.CompletedTask;
    }
}
