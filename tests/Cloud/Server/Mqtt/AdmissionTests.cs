using System.Net;
using System.Net.Http.Json;
using MQTTnet;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Server;
using Reefer.Cloud.Server.Limits;
using Reefer.Cloud.Server.Mqtt.Admission;
using Reefer.Cloud.Tests.Rig;
using Reefer.Telemetry.Messages;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Server.Mqtt;

public sealed class AdmissionTests
{
    private readonly WallClock _wallClock = new();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Revoking_or_replacing_a_password_ends_its_connections_and_no_other(bool replace)
    {
        await using var shore = await StartAsync(new AccessOptions { WallClock = _wallClock });
        var admin = shore.Client(await shore.Server.AddTokenAsync(Role.Admin));
        var will = """{"batch": "last", "samples": [{"time": "2026-03-20T11:00:00Z"}]}""";
        var first =
            await shore.ConnectAsync(Box, options => options.WithWillTopic(Topics.Of(Box, Topics.TelemetryJson)).WithWillPayload(will));
        Unit second = await shore.ConnectAsync(Box), other = await shore.ConnectAsync(Other);
        await second.PublishAsync(Topics.Status, Topics.Online);

        var answer = await (replace
            ? admin.PostAsJsonAsync("api/v1/devices", new { container = Box.Value, replace })
            : admin.DeleteAsync($"api/v1/devices/{Box}"));
        _wallClock.Advance(AdmittedDevices.WatchInterval);

        Assert.Equal(replace ? HttpStatusCode.Created : HttpStatusCode.NoContent, answer.StatusCode);
        await Task.WhenAll(first.Closed, second.Closed);
        Assert.Equal(MqttClientConnectResultCode.BadUserNameOrPassword, (await shore.TryConnectAsync(Box)).Result);
        Assert.Equal(1, (await other.SendAsync(Readings.Minutes(1))).Stored);
        Assert.Equal(replace, (await shore.GetAsync($"containers/{Box}")).GetProperty("online").GetBoolean());
        await shore.RestartAsync();
        Assert.Empty(await shore.SamplesAsync(Box));
    }

    [Fact]
    public async Task A_unit_that_has_its_new_password_already_stays_connected()
    {
        await using var shore = await StartAsync(new AccessOptions { WallClock = _wallClock });
        var old = await shore.ConnectAsync(Box);
        await shore.EnrolAsync(Box, replace: true);
        var renewed = await shore.ConnectAsync(Box);

        _wallClock.Advance(AdmittedDevices.WatchInterval);

        await old.Closed;
        Assert.Equal(1, (await renewed.SendAsync(Readings.Minutes(1))).Stored);
    }

    [Fact]
    public async Task A_revoked_certificate_stays_out_even_when_its_container_is_let_in_again()
    {
        await using var shore = await StartAsync(new AccessOptions { WallClock = _wallClock });
        DeviceProof old = DeviceProof.OfCertificate(Start.AddDays(-1)), later = DeviceProof.OfCertificate(Start.AddDays(1));
        async Task<(bool, bool)> HoldAsync()
        {
            var device = await shore.Credentials.Devices.FindAsync(Box, default);
            return (old.HoldsFor(device), later.HoldsFor(device));
        }

        Assert.Equal((true, true), await HoldAsync());
        await shore.Credentials.Devices.RevokeAsync(Box, default);
        Assert.Equal((false, false), await HoldAsync());
        await shore.EnrolAsync(Box, replace: true);
        Assert.Equal((false, true), await HoldAsync());
    }

    [Fact]
    public async Task One_who_guesses_is_slowed_and_the_real_unit_at_the_same_address_is_not()
    {
        await using var shore = await StartAsync(new AccessOptions { WallClock = _wallClock });
        Task<(Unit Unit, MqttClientConnectResultCode Result)> GuessAsync() =>
            shore.TryConnectAsync(Box, options => options.WithCredentials(Box.Value, "guess"));
        await Task.WhenAll(Enumerable.Range(0, Guesses.Free).Select(_ => GuessAsync()));

        var held = GuessAsync();
        Assert.Equal(Guesses.Hold, await _wallClock.NextWaitAsync());
        Assert.Equal(1, (await (await shore.ConnectAsync(Box)).SendAsync(Readings.Minutes(1))).Stored);
        Assert.False(held.IsCompleted);
        _wallClock.Advance(Guesses.Hold);

        Assert.Equal(MqttClientConnectResultCode.BadUserNameOrPassword, (await held).Result);
        Assert.Equal(Guesses.Free, shore.Log.Lines.Count(line => line.Contains("Refused the sign-in")));
    }

    [Fact]
    public async Task A_sender_beyond_its_rate_waits_and_is_then_acknowledged_while_others_go_on()
    {
        await using var shore = await StartAsync(new AccessOptions { WallClock = _wallClock, DeviceBurst = 10 });
        Unit fast = await shore.ConnectAsync(Box), other = await shore.ConnectAsync(Other);

        // Its two subscriptions have taken a turn each.
        for (var message = 0; message < 8; message++)
        {
            await fast.SendAsync(Readings.Minutes(1));
        }

        var held = fast.SendAsync(Readings.Minutes(1));
        var wait = await _wallClock.NextWaitAsync();
        Assert.Equal(1, (await other.SendAsync(Readings.Minutes(1))).Stored);
        Assert.False(held.IsCompleted);
        _wallClock.Advance(wait);

        Assert.Equal(1, (await held).Stored);
    }

    [Fact]
    public async Task A_containers_oldest_connection_gives_way_and_its_filters_are_counted()
    {
        await using var shore = await StartAsync();
        var oldest = await shore.ConnectAsync(Box);
        var newest = oldest;
        for (var count = 0; count < AdmittedDevices.MostConnections; count++)
        {
            newest = await shore.ConnectAsync(Box);
        }

        await oldest.Closed;
        var answers = await Task.WhenAll(Enumerable.Range(0, 40).Select(number => newest.Client.SubscribeAsync(newest.Topic($"{number}"))));
        Assert.Equal(
            DevicePass.MostFilters - 2,
            answers.Count(answer => answer.Items.Single().ResultCode != MqttClientSubscribeResultCode.QuotaExceeded));
        Assert.Equal(1, (await newest.SendAsync(Readings.Minutes(1))).Stored);
    }
}
