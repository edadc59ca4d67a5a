using System.Reflection;
using Microsoft.Extensions.Time.Testing;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Server;
using Reefer.Cloud.Tests.Rig;
using Reefer.Telemetry.Messages;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Server.Mqtt;

public sealed class TopicWalkTests
{
    /// <summary>Whether a unit may publish to each of its own topics. It may subscribe to all of them, and nobody else to any.</summary>
    private static readonly Dictionary<string, bool> Rules = new()
    {
        [Topics.Telemetry] = true,
        [Topics.TelemetryJson] = true,
        [Topics.Events] = true,
        [Topics.Status] = true,
        [Topics.Reported] = true,
        [Topics.Ack] = false,
        [Topics.Desired] = false,
    };

    [Fact]
    public void Every_topic_has_a_stated_rule()
    {
        var constants = typeof(Topics).GetFields(BindingFlags.Public | BindingFlags.Static).Select(field => field.GetValue(null));
        Assert.Equal(Rules.Keys.Order(), constants.OfType<string>().Except([Topics.Root, Topics.Online, Topics.Offline]).Order());
    }

    [Theory]
    [InlineData(MqttProtocolVersion.V500)]
    [InlineData(MqttProtocolVersion.V311)]
    public async Task Every_topic_is_for_its_own_unit_alone(MqttProtocolVersion version)
    {
        await using var shore = await StartAsync();
        foreach (var (device, (leaf, isUnits)) in from device in new[] { Other, Box } from rule in Rules select (device, rule))
        {
            var (topic, isOwn) = (Topics.Of(Box, leaf), device == Box);
            var unit = await shore.ConnectAsync(device, options => options.WithProtocolVersion(version));
            foreach (var filter in new[] { topic, $"reefer/v1/+/{leaf}", $"$share/all/{topic}", $"reefer/v1/{device}x/{leaf}" })
            {
                var code = Assert.Single((await unit.Client.SubscribeAsync(filter)).Items).ResultCode;
                Assert.Equal((filter, isOwn && filter == topic), (filter, code <= MqttClientSubscribeResultCode.GrantedQoS2));
            }

            Assert.Equal((topic, isOwn && isUnits), (topic, await IsTakenAsync(unit, topic)));
            var (_, withWill) = await shore.TryConnectAsync(device, options => options.WithProtocolVersion(version).WithWillTopic(topic));
            Assert.Equal((topic, isOwn && isUnits), (topic, withWill == MqttClientConnectResultCode.Success));
            Assert.True(isOwn || (await shore.GetAsync($"containers/{Box}")).GetProperty("online").GetBoolean() is false);
        }
    }

    [Theory]
    [InlineData(MqttProtocolVersion.V500)]
    [InlineData(MqttProtocolVersion.V311)]
    public async Task A_refused_subscription_delivers_nothing_retained_or_new(MqttProtocolVersion version)
    {
        await using var shore = await StartAsync();
        var (box, other) = (await shore.ConnectAsync(Box), await shore.ConnectAsync(Other, one => one.WithProtocolVersion(version)));
        List<string> heard = [];
        other.Client.ApplicationMessageReceivedAsync += message =>
        {
            lock (heard)
            {
                heard.Add(message.ApplicationMessage.Topic);
            }

            return Task.CompletedTask;
        };
        await shore.SetSetpointAsync(-18);
        var filters = new MqttClientSubscribeOptionsBuilder().WithTopicFilter(Topics.Of(Other, Topics.Ack));
        foreach (var filter in Rules.Keys.Append("#").Select(leaf => Topics.Of(Box, leaf)).Append("#").Append("reefer/v1/+/#"))
        {
            filters.WithTopicFilter(filter);
        }

        await other.Client.SubscribeAsync(filters.Build());
        await shore.SetSetpointAsync(-19);
        await box.SendAsync(Readings.Minutes(1));
        await other.SendAsync(Readings.Minutes(1));
        await other.SendAsync(Readings.Minutes(1));

        lock (heard)
        {
            Assert.Equal([Topics.Of(Other, Topics.Ack)], heard.Distinct());
        }
    }

    [Fact]
    public async Task No_token_user_or_customer_of_any_role_reaches_a_topic()
    {
        var wallClock = new FakeTimeProvider(Start);
        await using var shore = await StartAsync(new AccessOptions { WallClock = wallClock });
        const string Password = "correct horse battery";
        await shore.Credentials.Users.AddAsync(Box.Value, new Grant(Role.Admin), Password, default);
        List<string> secrets = ["", Password, shore.PasswordOf(Other)];
        foreach (var grant in Enum.GetValues<Role>().Select(role => Grant.Of(role, role == Role.Customer ? "Example Fruit" : null)))
        {
            secrets.Add((await shore.Credentials.Tokens.AddAsync(grant, null, null, default)).Token);
        }

        foreach (var (name, secret) in from secret in secrets from name in new[] { Box.Value, "admin", secret } select (name, secret))
        {
            wallClock.Advance(TimeSpan.FromSeconds(3));
            var (unit, result) = await shore.TryConnectAsync(Box, options => options.WithCredentials(name, secret));
            Assert.Equal((MqttClientConnectResultCode.BadUserNameOrPassword, false), (result, unit.Client.IsConnected));
        }
    }

    private static async Task<bool> IsTakenAsync(Unit unit, string topic)
    {
        try
        {
            return (await unit.Client.PublishStringAsync(topic, Topics.Online, MqttQualityOfServiceLevel.AtLeastOnce)).IsSuccess;
        }
        catch (MqttCommunicationException)
        {
            return false;
        }
    }
}
