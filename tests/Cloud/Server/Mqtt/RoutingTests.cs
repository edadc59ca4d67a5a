using System.Threading.Channels;
using MQTTnet;
using MQTTnet.Protocol;
using Reefer.Cloud.Tests.Rig;
using Reefer.Telemetry.Messages;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Server.Mqtt;

/// <summary>What MQTT promises a subscriber. The broker routes and retains by itself.</summary>
public sealed class RoutingTests
{
    [Fact]
    public async Task Overlapping_filters_give_a_message_once_at_the_best_quality_with_both_identifiers()
    {
        await using var shore = await StartAsync();
        var (watcher, inbox) = await WatchAsync(shore);
        await SubscribeAsync(watcher, "#", filter => filter.WithAtMostOnceQoS(), identifier: 7);
        await SubscribeAsync(watcher, Topics.Ack, filter => filter.WithAtLeastOnceQoS(), identifier: 8);
        using var unit = await shore.ConnectAsync(Box);

        await unit.SendAsync(Topics.TelemetryJson, """{"batch": "1", "samples": []}""");

        var (ack, echo) = (await NextAsync(inbox), await NextAsync(inbox));
        Assert.Equal((unit.Topic(Topics.Ack), MqttQualityOfServiceLevel.AtLeastOnce), (ack.Topic, ack.QualityOfServiceLevel));
        Assert.Equal([7u, 8u], ack.SubscriptionIdentifiers);
        Assert.Equal((unit.Topic(Topics.TelemetryJson), MqttQualityOfServiceLevel.AtMostOnce), (echo.Topic, echo.QualityOfServiceLevel));
    }

    [Fact]
    public async Task Nothing_comes_after_unsubscribing_nor_of_ones_own_with_no_local_nor_retained_if_declined()
    {
        await using var shore = await StartAsync();
        await shore.SetSetpointAsync(-18);
        var (watcher, inbox) = await WatchAsync(shore);
        await SubscribeAsync(watcher, Topics.Desired, filter => filter.WithRetainHandling(MqttRetainHandling.DoNotSendOnSubscribe));
        await SubscribeAsync(watcher, Topics.Status, filter => filter.WithNoLocal());
        await SubscribeAsync(watcher, Topics.Ack, _ => { });
        await watcher.Client.UnsubscribeAsync(watcher.Topic(Topics.Ack));
        await watcher.PublishAsync(Topics.Status, Topics.Online);
        await watcher.PublishAsync(Topics.TelemetryJson, """{"batch": "1", "samples": []}""");

        await SubscribeAsync(watcher, Topics.Desired, _ => { });

        var first = await NextAsync(inbox);
        await watcher.PublishAsync(Topics.Status, Topics.Online);
        Assert.Equal((watcher.Topic(Topics.Desired), true), (first.Topic, first.Retain));
        await SubscribeAsync(watcher, Topics.Reported, _ => { });
        await watcher.AnswerAsync(new Reported(1, true));
        Assert.Equal(watcher.Topic(Topics.Reported), (await NextAsync(inbox)).Topic);
    }

    [Fact]
    public async Task A_connection_that_replaces_another_starts_without_a_session_and_gets_its_acknowledgements()
    {
        await using var shore = await StartAsync();
        using var first = await shore.ConnectAsync(Box, options => options.WithClientId("one").WithCleanSession(false));
        using var second = await shore.ConnectAsync(Box, options => options.WithClientId("one").WithCleanSession(false));
        await first.Closed;

        Assert.Equal(3, (await second.SendAsync(Readings.Minutes(3))).Stored);
    }

    private static Task<MqttApplicationMessage> NextAsync(Channel<MqttApplicationMessage> inbox) =>
        inbox.Reader.ReadAsync().AsTask().WaitAsync(Patience);

    private static async Task<(Unit, Channel<MqttApplicationMessage>)> WatchAsync(Shore shore)
    {
        var (watcher, _) = await shore.TryConnectAsync(Box);
        var inbox = Channel.CreateUnbounded<MqttApplicationMessage>();
        watcher.Client.ApplicationMessageReceivedAsync += received => inbox.Writer.WriteAsync(received.ApplicationMessage).AsTask();
        return (watcher, inbox);
    }

    private static Task<MqttClientSubscribeResult> SubscribeAsync(
        Unit unit, string leaf, Action<MqttTopicFilterBuilder> configure, uint identifier = 0)
    {
        var filter = new MqttTopicFilterBuilder().WithTopic(unit.Topic(leaf));
        configure(filter);
        return unit.Client.SubscribeAsync(new() { TopicFilters = [filter.Build()], SubscriptionIdentifier = identifier });
    }
}
