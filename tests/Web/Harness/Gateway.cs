using System.Net;
using System.Text.Json;
using MQTTnet;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Server;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;
using static MQTTnet.Protocol.MqttQualityOfServiceLevel;

namespace Reefer.Web.Tests.Harness;

/// <summary>Sends for one container over MQTT, and returns when the shore has stored and diagnosed all of it.</summary>
internal sealed class Gateway(ShoreServer server, ContainerNumber container, DeviceCredentials credentials)
{
    private const int SamplesInBatch = 360;

    public Task SendAsync(params IEnumerable<Sample> samples) =>
        PublishAsync(Topics.Telemetry, samples.Chunk(SamplesInBatch).Select((batch, index) => ProtobufBatch.Encode($"b{index}", batch)));

    public Task SendAsync(UnitEvent unitEvent) =>
        PublishAsync(Topics.Events, [JsonSerializer.SerializeToUtf8Bytes(new EventBatch("events", [unitEvent]), Json.Options)]);

    private async Task PublishAsync(string leaf, IEnumerable<byte[]> payloads)
    {
        using var deadline = new CancellationTokenSource(Shore.Deadline);
        using var client = new MqttClientFactory().CreateMqttClient();
        var answers = System.Threading.Channels.Channel.CreateUnbounded<string>();
        client.ApplicationMessageReceivedAsync += received =>
            answers.Writer.WriteAsync(received.ApplicationMessage.ConvertPayloadToString()).AsTask();

        var options = new MqttClientOptionsBuilder()
            .WithEndPoint(new IPEndPoint(IPAddress.Loopback, server.MqttPort))
            .WithClientId(container.Value)
            .WithCredentials(credentials.Username, credentials.Password);
        await client.ConnectAsync(options.Build(), deadline.Token);
        await client.SubscribeAsync(Topics.Of(container, Topics.Ack), AtLeastOnce, deadline.Token);
        foreach (var payload in payloads)
        {
            await client.PublishBinaryAsync(Topics.Of(container, leaf), payload, AtLeastOnce, false, deadline.Token);
            var answer = await answers.Reader.ReadAsync(deadline.Token);
            Assert.Empty(JsonSerializer.Deserialize<Acknowledgement>(answer, Json.Options)!.Rejected);
        }

        await client.DisconnectAsync(cancellationToken: deadline.Token);
        await server.IdleAsync(deadline.Token);
    }
}
