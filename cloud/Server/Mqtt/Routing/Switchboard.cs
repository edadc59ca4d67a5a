using System.Collections.Concurrent;
using MQTTnet;
using MQTTnet.Packets;
using MQTTnet.Protocol;
using Reefer.Telemetry.Messages;

namespace Reefer.Cloud.Server.Mqtt.Routing;

/// <summary>
/// Brings messages to subscribers, and retains them. MQTTnet would try every subscriber for each message, and every retained message for
/// each subscription. Here no filter reaches beyond one container's prefix, so only that container's need to be looked at.
/// </summary>
internal sealed class Switchboard
{
    private readonly ConcurrentDictionary<string, Line> _lines = new(StringComparer.Ordinal);

    /// <summary>Replaces the connection's subscription with the same filter, if it has one.</summary>
    public void Subscribe(DeviceConnection connection, MqttTopicFilter filter, uint identifier)
    {
        var line = LineOf(filter.Topic);
        lock (line)
        {
            var isNew = line.Subscriptions.RemoveAll(known => known.Connection == connection && known.Filter.Topic == filter.Topic) == 0;
            var subscription = new Subscription(connection, filter, identifier);
            line.Subscriptions.Add(subscription);
            if (filter.RetainHandling == MqttRetainHandling.SendAtSubscribe
                || (isNew && filter.RetainHandling == MqttRetainHandling.SendAtSubscribeIfNewSubscriptionOnly))
            {
                line.Retained.FindAll(subscription.Matches).ForEach(message => connection.Deliver(Packet(message, [subscription], true)));
            }
        }
    }

    /// <param name="filter">Null for all of the connection's.</param>
    /// <param name="topic">Any topic under the container's prefix.</param>
    public void Unsubscribe(DeviceConnection connection, string topic, string? filter)
    {
        if (_lines.TryGetValue(PrefixOf(topic).ToString(), out var line))
        {
            lock (line)
            {
                line.Subscriptions.RemoveAll(known => known.Connection == connection && (filter is null || known.Filter.Topic == filter));
            }
        }
    }

    /// <summary>A connection gets it once, however many of its filters match.</summary>
    /// <param name="sender">Null for the shore.</param>
    public void Publish(MqttApplicationMessage message, DeviceConnection? sender)
    {
        var line = LineOf(message.Topic);
        lock (line)
        {
            if (message.Retain)
            {
                Retain(line, message);
            }

            var matching = line.Subscriptions.FindAll(one => one.Matches(message) && !(one.Filter.NoLocal && one.Connection == sender));
            while (matching is [{ Connection: var connection }, ..])
            {
                var own = matching.FindAll(one => one.Connection == connection);
                connection.Deliver(Packet(message, own, message.Retain && own.Exists(one => one.Filter.RetainAsPublished)));
                matching.RemoveAll(own.Contains);
            }
        }
    }

    /// <summary>Sets what the next subscriber gets, and sends nothing. An empty message leaves none.</summary>
    public void Retain(MqttApplicationMessage message)
    {
        var line = LineOf(message.Topic);
        lock (line)
        {
            Retain(line, message);
        }
    }

    private static void Retain(Line line, MqttApplicationMessage message)
    {
        line.Retained.RemoveAll(held => held.Topic == message.Topic);
        if (!message.Payload.IsEmpty)
        {
            line.Retained.Add(message);
        }
    }

    // Nothing is sent again within a session that ends with its connection, so QoS 2 would add only round trips.
    private static MqttPublishPacket Packet(MqttApplicationMessage message, List<Subscription> subscriptions, bool retain) => new()
    {
        Topic = message.Topic,
        Payload = message.Payload,
        Retain = retain,
        QualityOfServiceLevel = message.QualityOfServiceLevel > 0 && subscriptions.Exists(one => one.Filter.QualityOfServiceLevel > 0)
            ? MqttQualityOfServiceLevel.AtLeastOnce
            : MqttQualityOfServiceLevel.AtMostOnce,
        SubscriptionIdentifiers = subscriptions.Exists(one => one.Identifier > 0)
            ? [.. subscriptions.Select(one => one.Identifier).Where(identifier => identifier > 0)]
            : null,
        ContentType = message.ContentType,
        CorrelationData = message.CorrelationData,
        MessageExpiryInterval = message.MessageExpiryInterval,
        PayloadFormatIndicator = message.PayloadFormatIndicator,
        ResponseTopic = message.ResponseTopic,
        UserProperties = message.UserProperties,
    };

    private static ReadOnlySpan<char> PrefixOf(string topic) =>
        topic.Length > Topics.Root.Length ? topic.AsSpan(0, topic.IndexOf('/', Topics.Root.Length) + 1) : [];

    private Line LineOf(string topic) => _lines.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(PrefixOf(topic), out var line)
        ? line
        : _lines.GetOrAdd(PrefixOf(topic).ToString(), _ => new Line());

    private sealed class Line
    {
        public List<Subscription> Subscriptions { get; } = [];

        public List<MqttApplicationMessage> Retained { get; } = [];
    }

    private sealed class Subscription(DeviceConnection connection, MqttTopicFilter filter, uint identifier)
    {
        public DeviceConnection Connection => connection;

        public MqttTopicFilter Filter => filter;

        public uint Identifier => identifier;

        public bool Matches(MqttApplicationMessage message) =>
            MqttTopicFilterComparer.Compare(message.Topic, filter.Topic) == MqttTopicFilterCompareResult.IsMatch;
    }
}
