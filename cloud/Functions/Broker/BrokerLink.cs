using System.Text;
using Azure.Identity;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Functions.Broker;

/// <summary>
/// A worker's one session, which only publishes. It connects when there is something to send, so a worker that was frozen, or whose
/// token has run out, mends itself.
/// </summary>
internal sealed class BrokerLink(BrokerSignIn signIn) : IPublisher, IDisposable
{
    private const string TokenMethod = "OAUTH2-JWT", TokenScope = "https://eventgrid.azure.net/.default";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    private readonly SemaphoreSlim _connecting = new(1);
    private IMqttClient? _client;

    public async Task PublishAsync(ContainerNumber container, string leaf, byte[] payload, CancellationToken cancellation)
    {
        var message = new MqttApplicationMessage
        {
            Topic = Topics.Of(container, leaf),
            PayloadSegment = payload,
            QualityOfServiceLevel = MqttQualityOfServiceLevel.AtLeastOnce,
            Retain = leaf == Topics.Desired,
        };

        // A connection is often found to be dead only by using it, so a failure gets one more try on a new one.
        IMqttClient? client = null;
        for (var isLast = false; ; isLast = true)
        {
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            deadline.CancelAfter(Patience);
            try
            {
                client = await ConnectedAsync(failed: client, deadline.Token);
                if (await client.PublishAsync(message, deadline.Token) is { IsSuccess: false } result)
                {
                    throw new IOException($"{signIn} refused a message on {message.Topic} ({result.ReasonCode}).");
                }

                return;
            }
            catch (Exception problem) when (!cancellation.IsCancellationRequested && problem
                is MqttCommunicationException or OperationCanceledException or ObjectDisposedException or AuthenticationFailedException)
            {
                if (isLast)
                {
                    throw new IOException($"No link to {signIn}. {problem.GetBaseException().Message}", problem);
                }
            }
        }
    }

    public void Dispose()
    {
        _client?.Dispose();
        _connecting.Dispose();
    }

    private async Task<IMqttClient> ConnectedAsync(IMqttClient? failed, CancellationToken cancellation)
    {
        await _connecting.WaitAsync(cancellation);
        try
        {
            if (_client is { IsConnected: true } && _client != failed)
            {
                return _client;
            }

            _client?.Dispose();
            _client = new MqttClientFactory().CreateMqttClient();
            var code = (await _client.ConnectAsync(await OptionsAsync(cancellation), cancellation)).ResultCode;
            return code == MqttClientConnectResultCode.Success ? _client : throw new IOException($"{signIn} refused the sign-in ({code}).");
        }
        finally
        {
            _connecting.Release();
        }
    }

    private async Task<MqttClientOptions> OptionsAsync(CancellationToken cancellation)
    {
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer(signIn.Address.Host, signIn.Address.Port)
            .WithTlsOptions(tls => tls.UseTls(signIn.Address.IsSecure))
            .WithProtocolVersion(MqttProtocolVersion.V500)
            .WithClientId($"shore-{Guid.NewGuid():N}")
            .WithKeepAlivePeriod(TimeSpan.FromMinutes(1))
            .WithoutPacketFragmentation();
        if (signIn.Identity is not { } identity)
        {
            return options.WithCredentials(signIn.Username, signIn.Password).Build();
        }

        var token = await identity.GetTokenAsync(new([TokenScope]), cancellation);
        return options.WithEnhancedAuthentication(TokenMethod, Encoding.UTF8.GetBytes(token.Token)).Build();
    }
}
