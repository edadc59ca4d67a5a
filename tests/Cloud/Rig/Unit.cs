using System.Text;
using System.Text.Json;
using System.Threading.Channels;
using MQTTnet;
using MQTTnet.Protocol;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;
using Channel = System.Threading.Channels.Channel;

namespace Reefer.Cloud.Tests.Rig;

/// <summary>A container's end of the MQTT connection.</summary>
internal sealed class Unit : IDisposable
{
    private readonly ContainerNumber _container;
    private readonly Channel<string> _acks = Channel.CreateUnbounded<string>(), _desired = Channel.CreateUnbounded<string>();
    private readonly TaskCompletionSource<MqttClientDisconnectReason> _closed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Unit(ContainerNumber container)
    {
        _container = container;
        Client.DisconnectedAsync += closed => Task.FromResult(_closed.TrySetResult(closed.Reason));
        Client.ApplicationMessageReceivedAsync += received =>
        {
            var inbox = received.ApplicationMessage.Topic == Topic(Topics.Ack) ? _acks : _desired;
            return inbox.Writer.WriteAsync(received.ApplicationMessage.ConvertPayloadToString()).AsTask();
        };
    }

    public IMqttClient Client { get; } = new MqttClientFactory().CreateMqttClient();

    public Task<MqttClientDisconnectReason> Closed => _closed.Task.WaitAsync(Shore.Patience);

    public string Topic(string leaf) => Topics.Of(_container, leaf);

    public async Task ListenAsync()
    {
        await Client.SubscribeAsync(Topic(Topics.Ack), MqttQualityOfServiceLevel.AtLeastOnce);
        await Client.SubscribeAsync(Topic(Topics.Desired), MqttQualityOfServiceLevel.AtLeastOnce);
    }

    public Task<MqttClientPublishResult> PublishAsync(string leaf, string payload) => PublishAsync(leaf, Encoding.UTF8.GetBytes(payload));

    public Task<MqttClientPublishResult> PublishAsync(string leaf, byte[] payload) =>
        Client.PublishBinaryAsync(Topic(leaf), payload, MqttQualityOfServiceLevel.AtLeastOnce).WaitAsync(Shore.Patience);

    public async Task<Acknowledgement> SendAsync(IReadOnlyList<Sample> samples, string id = "batch")
    {
        await PublishAsync(Topics.Telemetry, ProtobufBatch.Encode(id, samples));
        return await NextAckAsync();
    }

    public async Task<Acknowledgement> SendAsync(string leaf, string payload)
    {
        await PublishAsync(leaf, payload);
        return await NextAckAsync();
    }

    public Task AnswerAsync(Reported answer) => PublishAsync(Topics.Reported, JsonSerializer.Serialize(answer, Json.Options));

    public Task<Acknowledgement> NextAckAsync() => NextAsync<Acknowledgement>(_acks);

    public Task<string> NextAckTextAsync() => _acks.Reader.ReadAsync().AsTask().WaitAsync(Shore.Patience);

    public Task<Desired> NextDesiredAsync() => NextAsync<Desired>(_desired);

    public void Dispose() => Client.Dispose();

    private static async Task<T> NextAsync<T>(Channel<string> inbox) =>
        JsonSerializer.Deserialize<T>(await inbox.Reader.ReadAsync().AsTask().WaitAsync(Shore.Patience), Json.Options)!;
}
