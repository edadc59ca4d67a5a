using System.Buffers;
using System.Text.Json;
using MQTTnet;
using MQTTnet.Protocol;
using Reefer.Cli.Tests.Links;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;

namespace Reefer.Cli.Tests.Load;

/// <summary>One connection of a container, which waits for each batch's acknowledgement.</summary>
internal sealed class Sender(ContainerNumber container) : IDisposable
{
    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly System.Threading.Channels.Channel<Acknowledgement> _acks =
        System.Threading.Channels.Channel.CreateUnbounded<Acknowledgement>();

    private int _batches;

    public async Task<Sender> ConnectAsync(int port, string password)
    {
        _client.DisconnectedAsync += _ => Task.FromResult(_acks.Writer.TryComplete());
        _client.ApplicationMessageReceivedAsync += received => Task.FromResult(_acks.Writer.TryWrite(
            JsonSerializer.Deserialize<Acknowledgement>(received.ApplicationMessage.Payload.ToArray(), Json.Options)!));
        await _client.ConnectAsync(
            new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", port).WithCredentials(container.Value, password).Build());
        await _client.SubscribeAsync(Topics.Of(container, Topics.Ack), MqttQualityOfServiceLevel.AtLeastOnce);
        return this;
    }

    /// <returns>Whether it was acknowledged; false if the connection ended first.</returns>
    public async Task<bool> SendAsync(IReadOnlyList<Sample> samples)
    {
        var id = $"{++_batches}";
        Task publishing = Task.Run(() => _client.PublishBinaryAsync(
            Topics.Of(container, Topics.Telemetry), ProtobufBatch.Encode(id, samples), MqttQualityOfServiceLevel.AtLeastOnce));
        if (!await _acks.Reader.WaitToReadAsync().AsTask().WaitAsync(Child.Patience))
        {
            return false;
        }

        var answer = await _acks.Reader.ReadAsync();
        await publishing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Assert.Equal((id, samples.Count), (answer.Batch, answer.Stored));
        return true;
    }

    public void Dispose() => _client.Dispose();
}
