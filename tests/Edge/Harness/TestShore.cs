using System.Buffers;
using System.Net;
using System.Text;
using System.Text.Json;
using MQTTnet;
using MQTTnet.Protocol;
using MQTTnet.Server;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;

namespace Reefer.Edge.Tests.Harness;

/// <summary>A real broker on loopback, with as much of a shore behind it as the agent can notice.</summary>
internal sealed class TestShore : IDisposable
{
    public const string Password = "correct horse";

    private MqttServer? _broker;

    public int Port { get; private set; }

    /// <summary>The acknowledgement for a batch of samples; null for none.</summary>
    public Func<Batch, Acknowledgement?> Answer { get; set; } = Stored;

    public bool AcknowledgesEvents { get; set; } = true;

    public Inbox<(Batch Batch, int Bytes)> Batches { get; } = new();

    public Inbox<EventBatch> Events { get; } = new();

    public Inbox<Reported> Reports { get; } = new();

    public Inbox<(string Text, bool Retained)> Statuses { get; } = new();

    public Inbox<bool> SignIns { get; } = new();

    /// <summary>Every sample that came, once and in time order.</summary>
    public IReadOnlyList<Sample> Samples =>
        [.. Batches.All.SelectMany(came => came.Batch.Samples).Distinct().OrderBy(sample => sample.Time)];

    public static Acknowledgement Stored(Batch batch) => new(batch.Id, batch.Samples.Count, batch.Rejected);

    /// <summary>Starts a broker that remembers nothing, in place of the one that was running.</summary>
    public async Task StartAsync()
    {
        Dispose();
        var options = new MqttServerOptionsBuilder().WithDefaultEndpoint().WithDefaultEndpointPort(0)
            .WithDefaultEndpointBoundIPAddress(IPAddress.Loopback).WithDefaultEndpointBoundIPV6Address(IPAddress.None).Build();
        _broker = new MqttServerFactory().CreateMqttServer(options);
        _broker.ValidatingConnectionAsync += client =>
        {
            var known = client.UserName == Rig.Container.Value && client.Password == Password;
            client.ReasonCode = known ? MqttConnectReasonCode.Success : MqttConnectReasonCode.BadUserNameOrPassword;
            SignIns.Add(known);
            return Task.CompletedTask;
        };
        _broker.InterceptingPublishAsync += publication => ReceiveAsync(publication.ApplicationMessage);
        await _broker.StartAsync();
        Port = options.DefaultEndpointOptions.Port;
    }

    public Task PublishAsync(string leaf, string payload) => _broker!.InjectApplicationMessage(new(new MqttApplicationMessage
    {
        Topic = Topics.Of(Rig.Container, leaf),
        PayloadSegment = Encoding.UTF8.GetBytes(payload),
        QualityOfServiceLevel = MqttQualityOfServiceLevel.AtLeastOnce,
        Retain = leaf == Topics.Desired,
    }));

    public Task PublishAsync<T>(string leaf, T message) => PublishAsync(leaf, JsonSerializer.Serialize(message, Json.Options));

    public void Dispose() => _broker?.Dispose();

    private async Task ReceiveAsync(MqttApplicationMessage message)
    {
        var payload = message.Payload.ToArray();
        Acknowledgement? answer = null;
        switch (message.Topic[Topics.Prefix(Rig.Container).Length..])
        {
            case Topics.Telemetry:
                var batch = ProtobufBatch.Decode(payload);
                answer = Answer(batch);
                Batches.Add((batch, payload.Length));
                break;
            case Topics.Events:
                var events = JsonSerializer.Deserialize<EventBatch>(payload, Json.Options)!;
                answer = AcknowledgesEvents ? new(events.Batch, events.Events.Count, []) : null;
                Events.Add(events);
                break;
            case Topics.Reported:
                Reports.Add(JsonSerializer.Deserialize<Reported>(payload, Json.Options)!);
                break;
            case Topics.Status:
                Statuses.Add((Encoding.UTF8.GetString(payload), message.Retain));
                break;
        }

        if (answer is not null)
        {
            await PublishAsync(Topics.Ack, answer);
        }
    }
}
