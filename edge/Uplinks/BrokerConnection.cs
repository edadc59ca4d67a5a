using System.Buffers;
using System.Text;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;

namespace Reefer.Edge.Uplinks;

/// <summary>One connection to the broker, from sign-in to its end. It relies on nothing that the broker may remember.</summary>
internal sealed class BrokerConnection(ContainerNumber container, UplinkOptions options, TimeProvider clock) : IDisposable
{
    private const MqttQualityOfServiceLevel AtLeastOnce = MqttQualityOfServiceLevel.AtLeastOnce;
    private const ushort TelemetryAlias = 1;

    private static readonly TimeSpan FarewellTimeout = TimeSpan.FromSeconds(5);

    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly string _prefix = Topics.Prefix(container);
    private volatile string? _lostBecause;
    private bool _takesAlias, _knowsAlias;

    /// <summary>Signs in, subscribes and says "online".</summary>
    /// <param name="received">Gets each message's topic below the container's prefix, and its payload.</param>
    /// <param name="lost">Called when the connection has ended.</param>
    public async Task OpenAsync(MeteredSockets sockets, Action<string, byte[]> received, Action lost, CancellationToken cancellation)
    {
        _client.ApplicationMessageReceivedAsync += arrival =>
        {
            if (arrival.ApplicationMessage.Topic.StartsWith(_prefix, StringComparison.Ordinal))
            {
                received(arrival.ApplicationMessage.Topic[_prefix.Length..], arrival.ApplicationMessage.Payload.ToArray());
            }

            return Task.CompletedTask;
        };
        _client.DisconnectedAsync += end =>
        {
            _lostBecause = end.Reason == MqttClientDisconnectReason.SessionTakenOver
                ? $"Another client signed in as {container}."
                : "The connection was closed.";
            lost();
            return Task.CompletedTask;
        };

        await SignInAsync(sockets, cancellation);
        await SubscribeAsync(cancellation);
        await PublishAsync(Topics.Status, Encoding.UTF8.GetBytes(Topics.Online), cancellation);
    }

    public void ThrowIfLost()
    {
        if (_lostBecause is { } reason)
        {
            throw new IOException(reason);
        }
    }

    /// <summary>Completes on the broker's PUBACK, which does not mean that the shore has the message.</summary>
    public async Task PublishAsync(string leaf, byte[] payload, CancellationToken cancellation)
    {
        // The topic's name would be a tenth of each batch. After its first use, MQTT 5 lets a number stand for it.
        var hasAlias = _takesAlias && leaf == Topics.Telemetry;
        var message = new MqttApplicationMessage
        {
            Topic = hasAlias && _knowsAlias ? "" : _prefix + leaf,
            TopicAlias = hasAlias ? TelemetryAlias : default,
            PayloadSegment = payload,
            QualityOfServiceLevel = AtLeastOnce,
            Retain = leaf == Topics.Status,
        };
        var result = await InTimeAsync(token => _client.PublishAsync(message, token), cancellation);
        _knowsAlias |= hasAlias;
        if (!result.IsSuccess)
        {
            throw new IOException($"The broker refused a message on {_prefix}{leaf} ({result.ReasonCode}).");
        }
    }

    /// <summary>Says "offline" and disconnects. If that fails, the last will says it.</summary>
    public async Task CloseAsync()
    {
        using var deadline = new CancellationTokenSource(FarewellTimeout, clock);
        await PublishAsync(Topics.Status, Encoding.UTF8.GetBytes(Topics.Offline), deadline.Token);
        await _client.DisconnectAsync(new MqttClientDisconnectOptions(), deadline.Token);
    }

    public void Dispose() => _client.Dispose();

    private async Task SignInAsync(MeteredSockets sockets, CancellationToken cancellation)
    {
        var username = options.Username ?? container.Value;
        var settings = new MqttClientOptionsBuilder()
            .WithTcpServer(options.Host, options.Port)
            .WithStreamProvider(sockets)
            .WithProtocolVersion(MqttProtocolVersion.V500)
            .WithClientId(container.Value)
            .WithCredentials(username, options.Password)
            .WithCleanStart()
            .WithKeepAlivePeriod(options.KeepAlive)
            .WithTimeout(options.BrokerTimeout)
            .WithoutPacketFragmentation()
            .WithMaximumPacketSize(Batch.MostBytes)
            .WithWillTopic(_prefix + Topics.Status)
            .WithWillPayload(Topics.Offline)
            .WithWillQualityOfServiceLevel(AtLeastOnce)
            .WithWillRetain()
            .Build();
        var result = await InTimeAsync(token => _client.ConnectAsync(settings, token), cancellation);
        _takesAlias = result.TopicAliasMaximum >= TelemetryAlias;
        if (result.ResultCode != MqttClientConnectResultCode.Success)
        {
            throw new IOException(
                result.ResultCode is not (MqttClientConnectResultCode.BadUserNameOrPassword or MqttClientConnectResultCode.NotAuthorized)
                    ? $"The broker refused the connection ({result.ResultCode})."
                : options.Password is null ? $"The broker refused the certificate. Its common name must be {username}."
                : $"The broker refused the username {username} or its password. Use those that `reefer device add {container}` gave.");
        }
    }

    private async Task SubscribeAsync(CancellationToken cancellation)
    {
        var topics = new MqttClientSubscribeOptionsBuilder()
            .WithTopicFilter(_prefix + Topics.Ack, AtLeastOnce)
            .WithTopicFilter(_prefix + Topics.Desired, AtLeastOnce)
            .Build();
        var result = await InTimeAsync(token => _client.SubscribeAsync(topics, token), cancellation);
        if (result.Items.FirstOrDefault(item => item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2) is { } refused)
        {
            throw new IOException($"The broker refused the subscription to {refused.TopicFilter.Topic} ({refused.ResultCode}).");
        }
    }

    private async Task<T> InTimeAsync<T>(Func<CancellationToken, Task<T>> request, CancellationToken cancellation)
    {
        using var deadline = new CancellationTokenSource(options.BrokerTimeout, clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token, cancellation);
        try
        {
            return await request(either.Token);
        }
        catch (Exception problem) when (deadline.IsCancellationRequested)
        {
            throw new IOException("The broker did not answer in time.", problem);
        }
    }
}
