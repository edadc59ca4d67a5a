using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using MQTTnet;
using MQTTnet.Channel;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Tls;

namespace Reefer.Cloud.Server.Mqtt;

/// <summary>
/// The shore as a client of another broker, such as Mosquitto. It relies on nothing that the broker may remember: a unit sends again what
/// was not acknowledged, and <see cref="OutsideInbox"/> restores desired for each unit that is online.
/// </summary>
internal sealed partial class OutsideBroker(OutsideBrokerOptions options, TlsSettings? tls, ILogger<OutsideBroker> logger)
    : IBrokerLink, IMqttClientStreamProvider, IDisposable
{
    // A broker that does keep the session hands over the answers that units gave while the shore was restarted.
    // A server that shares the load keeps none: the broker would go on dealing batches to it after it had gone.
    private const uint SessionLifeS = 3600;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan FirstRetry = TimeSpan.FromMilliseconds(250), LongestRetry = TimeSpan.FromSeconds(15);
    private static readonly string[] Leaves = [Topics.Telemetry, Topics.TelemetryJson, Topics.Events, Topics.Reported, Topics.Status];

    private readonly CancellationTokenSource _stop = new();
    private readonly TaskCompletionSource _tried = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile IMqttClient? _client;
    private Task _running = Task.CompletedTask;
    private string? _logged;
    private volatile bool _isSubscribed;

    public bool IsConnected => _isSubscribed;

    public int Connections => IsConnected ? 1 : 0;

    /// <summary>Returns after the first attempt. A broker that is not there yet is tried for as long as the server runs.</summary>
    /// <exception cref="BadInputException">The broker is there, and refuses the shore.</exception>
    public Task StartAsync(OutsideInbox inbox)
    {
        _running = Task.Run(() => RunAsync(inbox, _stop.Token));
        return _tried.Task;
    }

    public async Task StopAsync()
    {
        await _stop.CancelAsync();
        await _running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public Task AcknowledgeAsync(ContainerNumber container, Acknowledgement acknowledgement, CancellationToken cancellation) =>
        SendAsync(ShoreMessage.Of(container, Topics.Ack, acknowledgement));

    public Task SendDesiredAsync(ContainerNumber container, Desired desired, CancellationToken cancellation) =>
        SendAsync(ShoreMessage.Of(container, Topics.Desired, desired));

    // A client cannot retain without sending. The unit answers a repeated message as before.
    public Task RetainDesiredAsync(ContainerNumber container, Desired? desired, CancellationToken cancellation) =>
        SendAsync(ShoreMessage.Of(container, Topics.Desired, desired));

    public async Task<Stream> ConnectAsync(EndPoint remoteEndPoint, CancellationToken cancellationToken)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(remoteEndPoint, cancellationToken);
            var stream = new NetworkStream(socket, ownsSocket: true);
            return options.Address.IsSecure
                ? await (tls ?? new()).ConnectAsync(stream, options.Address.Host, TimeProvider.System.GetUtcNow(), true, cancellationToken)
                : stream;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    public void Dispose() => _stop.Dispose();

    private async Task RunAsync(OutsideInbox inbox, CancellationToken stop)
    {
        for (var pause = FirstRetry; ; pause = pause * 2 < LongestRetry ? pause * 2 : LongestRetry)
        {
            var began = TimeProvider.System.GetTimestamp();
            try
            {
                await ServeAsync(inbox, stop);
            }
            catch (BadInputException refusal) when (!_tried.Task.IsCompleted)
            {
                _tried.SetException(refusal);
                return;
            }
            catch (Exception problem) when (!stop.IsCancellationRequested)
            {
                _isSubscribed = false;
                var cause = problem.GetBaseException().Message.TrimEnd('.') + ".";
                if (Interlocked.Exchange(ref _logged, cause) != cause)
                {
                    LogNoLink(options, cause);
                }
            }

            _tried.TrySetResult();
            pause = TimeProvider.System.GetElapsedTime(began) > LongestRetry ? FirstRetry : pause;
            await Task.Delay(pause * (1 - (Random.Shared.NextDouble() / 2)), TimeProvider.System, stop);
        }
    }

    private async Task ServeAsync(OutsideInbox inbox, CancellationToken stop)
    {
        var lost = new TaskCompletionSource<MqttClientDisconnectReason>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var client = new MqttClientFactory().CreateMqttClient();
        client.ApplicationMessageReceivedAsync += arrival => inbox.TakeAsync(arrival.ApplicationMessage);
        client.DisconnectedAsync += end => Task.FromResult(lost.TrySetResult(end.Reason));
        _client = client;
        using (var deadline = CancellationTokenSource.CreateLinkedTokenSource(stop))
        {
            deadline.CancelAfter(Patience);
            await SignInAsync(client, deadline.Token);
            await SubscribeAsync(client, deadline.Token);
        }

        (_logged, _isSubscribed) = (null, true);
        LogConnected(options);
        _tried.TrySetResult();
        throw new IOException(await lost.Task.WaitAsync(stop) == MqttClientDisconnectReason.SessionTakenOver
            ? "Another server signed in under the same username."
            : "The connection was closed.");
    }

    private async Task SignInAsync(IMqttClient client, CancellationToken cancellation)
    {
        var settings = new MqttClientOptionsBuilder()
            .WithTcpServer(options.Address.Host, options.Address.Port)
            .WithStreamProvider(this)
            .WithProtocolVersion(MqttProtocolVersion.V500)
            .WithClientId(options.IsShared ? $"{options.Username ?? "shore"}-{Guid.NewGuid():N}" : options.Username ?? "shore")
            .WithCleanStart(options.IsShared)
            .WithSessionExpiryInterval(options.IsShared ? 0 : SessionLifeS)
            .WithKeepAlivePeriod(Patience)
            .WithoutPacketFragmentation()
            .WithMaximumPacketSize(DeviceConnection.LargestPacket);
        settings = options.Username is null ? settings : settings.WithCredentials(options.Username, options.Password);
        var code = (await client.ConnectAsync(settings.Build(), cancellation)).ResultCode;
        if (code != MqttClientConnectResultCode.Success)
        {
            throw code is MqttClientConnectResultCode.BadUserNameOrPassword or MqttClientConnectResultCode.NotAuthorized
                ? new BadInputException(
                    $"{options} refused the shore's sign-in. Put its username in --broker, and its password in REEFER_BROKER_PASSWORD.")
                : new IOException($"The broker refused the connection ({code}).");
        }
    }

    private async Task SubscribeAsync(IMqttClient client, CancellationToken cancellation)
    {
        var topics = new MqttClientSubscribeOptionsBuilder();
        foreach (var leaf in Leaves)
        {
            // Every server takes every status, since a shared subscription gets no retained messages and keeps no order.
            var group = options.IsShared && leaf != Topics.Status ? "$share/reefer/" : "";
            topics.WithTopicFilter($"{group}{Topics.Root}+/{leaf}", MqttQualityOfServiceLevel.AtLeastOnce);
        }

        var result = await client.SubscribeAsync(topics.Build(), cancellation);
        if (result.Items.FirstOrDefault(item => item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2) is { } refused)
        {
            throw new BadInputException($"{options} refused the subscription to {refused.TopicFilter.Topic}. Check its access rules.");
        }
    }

    private async Task SendAsync(MqttApplicationMessage message)
    {
        try
        {
            using var deadline = new CancellationTokenSource(Patience, TimeProvider.System);
            if (_client is { IsConnected: true } client
                && await client.PublishAsync(message, deadline.Token) is { IsSuccess: false } result)
            {
                LogRefused(message.Topic, result.ReasonCode);
            }
        }
        catch (Exception problem) when (problem is MqttCommunicationException or OperationCanceledException or ObjectDisposedException)
        {
            // The connection's end is logged, and what was lost with it is sent on the next.
        }
    }

    [LoggerMessage(LogLevel.Information, "Connected to {Broker}.")]
    private partial void LogConnected(OutsideBrokerOptions broker);

    [LoggerMessage(LogLevel.Warning, "No link to {Broker}. {Problem} Units keep their samples, and the server keeps trying.")]
    private partial void LogNoLink(OutsideBrokerOptions broker, string problem);

    [LoggerMessage(LogLevel.Error, "The broker refused a message on {Topic} ({Reason}). Check its access rules.")]
    private partial void LogRefused(string topic, MqttClientPublishReasonCode reason);
}
