using System.Net;
using System.Net.Sockets;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using Reefer.Cloud.Tests.Rig;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Server.Mqtt;

public sealed class BrokerTests
{
    [Fact]
    public async Task Only_an_enrolled_container_with_its_own_password_gets_in()
    {
        await using var shore = await StartAsync();
        const MqttClientConnectResultCode Refused = MqttClientConnectResultCode.BadUserNameOrPassword;

        Assert.Equal(
            Refused, (await shore.TryConnectAsync(Box, options => options.WithCredentials(Box.Value, shore.PasswordOf(Other)))).Result);
        Assert.Equal(Refused, (await shore.TryConnectAsync(Box, options => options.WithCredentials(Box.Value, ""))).Result);
        Assert.Equal(
            Refused, (await shore.TryConnectAsync(Box, options => options.WithCredentials((IMqttClientCredentialsProvider?)null))).Result);
        Assert.Equal(Refused, (await shore.TryConnectAsync(ContainerNumber.Parse("TOLU4734787"))).Result);
        Assert.Equal(4, await shore.CounterAsync("mqtt_refusals"));
        Assert.DoesNotContain(shore.Log.Lines, line => line.Contains(shore.PasswordOf(Other)));
    }

    [Theory]
    [InlineData("reefer/v1/TCNU7200794/telemetry")]
    [InlineData("reefer/v1/CSQU3054383/ack")]
    [InlineData("reefer/v1/CSQU3054383/desired")]
    [InlineData("reefer/v1/CSQU3054383/telemetry/xml")]
    [InlineData("telemetry")]
    public async Task A_publish_elsewhere_is_refused_so_that_the_client_sees_it(string topic)
    {
        await using var shore = await StartAsync();
        var payload = ProtobufBatch.Encode("b", Readings.Minutes(1));
        var five = await shore.ConnectAsync(Box);
        var three = await shore.ConnectAsync(Box, options => options.WithProtocolVersion(MqttProtocolVersion.V311));

        var answer = await five.Client.PublishBinaryAsync(topic, payload, MqttQualityOfServiceLevel.AtLeastOnce);
        Assert.Equal(MqttClientPublishReasonCode.NotAuthorized, answer.ReasonCode);
        await Assert.ThrowsAnyAsync<MqttCommunicationException>(
            () => three.Client.PublishBinaryAsync(topic, payload, MqttQualityOfServiceLevel.AtLeastOnce));
        Assert.Equal(0, await shore.CounterAsync("samples_stored"));
    }

    [Theory]
    [InlineData("reefer/v1/CSQU3054383/#", true)]
    [InlineData("reefer/v1/CSQU3054383/+", true)]
    [InlineData("#", false)]
    [InlineData("reefer/v1/+/ack", false)]
    [InlineData("reefer/v1/TCNU7200794/desired", false)]
    [InlineData("$share/all/reefer/v1/CSQU3054383/ack", false)]
    public async Task A_device_subscribes_only_under_its_own_prefix(string filter, bool granted)
    {
        await using var shore = await StartAsync();
        var answer = await (await shore.ConnectAsync(Box)).Client.SubscribeAsync(filter);

        Assert.Equal(granted, Assert.Single(answer.Items).ResultCode <= MqttClientSubscribeResultCode.GrantedQoS2);
    }

    [Fact]
    public async Task A_last_will_for_another_container_is_refused_at_sign_in()
    {
        await using var shore = await StartAsync();
        var (_, result) = await shore.TryConnectAsync(Box, options => Will(options, Other));

        Assert.Equal(MqttClientConnectResultCode.NotAuthorized, result);
    }

    [Theory]
    [InlineData("gateway", MqttProtocolVersion.V500)]
    [InlineData("gateway", MqttProtocolVersion.V311)]
    [InlineData("", MqttProtocolVersion.V500)]
    public async Task Two_devices_with_one_client_id_keep_their_own_sessions(string id, MqttProtocolVersion version)
    {
        await using var shore = await StartAsync();
        var box = await shore.ConnectAsync(Box, options => options.WithClientId(id).WithProtocolVersion(version).WithCleanStart(id == ""));
        var other = await shore.ConnectAsync(
            Other, options => options.WithClientId(id).WithProtocolVersion(version).WithCleanStart(id == ""));

        Assert.Equal("mine", (await box.SendAsync(Readings.Minutes(1), "mine")).Batch);
        Assert.Equal("yours", (await other.SendAsync(Readings.Minutes(1), "yours")).Batch);
    }

    [Fact]
    public async Task A_device_that_comes_back_takes_over_its_own_session()
    {
        await using var shore = await StartAsync();
        var old = await shore.ConnectAsync(Box, options => options.WithClientId("gateway"));
        var back = await shore.ConnectAsync(Box, options => options.WithClientId("gateway"));

        Assert.Equal(MqttClientDisconnectReason.SessionTakenOver, await old.Closed);
        Assert.Equal(1, (await back.SendAsync(Readings.Minutes(1))).Stored);
    }

    [Fact]
    public async Task Online_follows_the_status_and_the_last_will()
    {
        await using var shore = await StartAsync();
        var unit = await shore.ConnectAsync(Box, options => Will(options, Box));
        await unit.PublishAsync(Topics.Status, Topics.Online);
        await unit.PublishAsync(Topics.Status, "asleep");
        Assert.True(await IsOnlineAsync(shore));

        var (watcher, _) = await shore.TryConnectAsync(Box);
        var said = new TaskCompletionSource<string>();
        watcher.Client.ApplicationMessageReceivedAsync += will =>
            Task.FromResult(said.TrySetResult(will.ApplicationMessage.ConvertPayloadToString()));
        await watcher.Client.SubscribeAsync(unit.Topic(Topics.Status));
        unit.Dispose();

        Assert.Equal(Topics.Offline, await said.Task.WaitAsync(Patience));
        Assert.False(await IsOnlineAsync(shore));
    }

    [Fact]
    public async Task An_old_connection_cannot_call_a_unit_offline_that_is_back_and_a_restart_does()
    {
        await using var shore = await StartAsync();
        Unit old = await shore.ConnectAsync(Box), back = await shore.ConnectAsync(Box);
        await old.PublishAsync(Topics.Status, Topics.Online);
        await back.PublishAsync(Topics.Status, Topics.Online);
        await old.PublishAsync(Topics.Status, Topics.Offline);
        Assert.True(await IsOnlineAsync(shore));

        await shore.RestartAsync();
        Assert.False(await IsOnlineAsync(shore));
    }

    [Fact]
    public async Task A_payload_of_512_kb_is_taken_and_one_byte_more_is_refused()
    {
        await using var shore = await StartAsync();
        var unit = await shore.ConnectAsync(Box);
        const string Payload = """{"batch": "big", "samples": [{"time": "2026-03-20T11:00:00Z"}]}""";

        Assert.Equal(1, (await unit.SendAsync(Topics.TelemetryJson, Payload.PadRight(512 * 1024))).Stored);
        Assert.Equal(0, (await unit.SendAsync(Topics.TelemetryJson, Payload.PadRight((512 * 1024) + 1))).Stored);
    }

    [Fact]
    public async Task A_far_larger_payload_ends_its_connection_and_no_other()
    {
        await using var shore = await StartAsync();
        Unit large = await shore.ConnectAsync(Box), other = await shore.ConnectAsync(Other);

        await Assert.ThrowsAnyAsync<MqttCommunicationException>(() => large.PublishAsync(Topics.Telemetry, new byte[2 << 20]));
        Assert.Equal(1, (await other.SendAsync(Readings.Minutes(1))).Stored);
    }

    [Theory]
    [InlineData(new byte[] { 0x10, 0xFF, 0xFF, 0xFF, 0x7F })]
    [InlineData(new byte[] { 0x10, 0xFF, 0xFF, 0xFF, 0xFF })]
    [InlineData(new byte[] { 0x10, 0x02, 0x68, 0x69 })]
    public async Task What_is_not_a_sign_in_is_cut_off_without_waiting_for_its_end(byte[] opening)
    {
        await using var shore = await StartAsync();
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, shore.Server.MqttPort);
        await client.GetStream().WriteAsync(opening);

        Assert.Equal(0, await client.GetStream().ReadAsync(new byte[1]).AsTask().WaitAsync(TimeSpan.FromSeconds(20)));
        Assert.Equal(1, (await (await shore.ConnectAsync(Box)).SendAsync(Readings.Minutes(1))).Stored);
    }

    private static void Will(MqttClientOptionsBuilder options, ContainerNumber container) =>
        options.WithWillTopic(Topics.Of(container, Topics.Status)).WithWillPayload(Topics.Offline).WithWillRetain();

    private static async Task<bool> IsOnlineAsync(Shore shore) =>
        (await shore.GetAsync($"containers/{Box}")).GetProperty("online").GetBoolean();
}
