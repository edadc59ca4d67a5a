using System.Net;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;
using Reefer.Cloud.Core.Notifications.Sending;
using Reefer.Cloud.Tests.Storage.Contract;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Core.Alerts;

public sealed class WebhookTests : StoreContract
{
    [Fact]
    public async Task A_message_is_signed_and_is_tried_again_under_the_same_id()
    {
        await using var receiver = await Receiver.StartAsync();
        var desk = await WarmAsync(Receiver.Allowed);
        var secret = (await desk.AddAsync("hook", receiver.Address)).Secret!;
        receiver.Answer = Receiver.Status(503);
        Assert.Equal("It answered with status 503.", (await desk.SendAsync()).Problem);

        receiver.Answer = Receiver.Status(204);
        Assert.Equal(DeliveryState.Delivered, (await desk.SendAsync(afterMinutes: 1)).State);

        var call = Assert.Single(receiver.Calls.DistinctBy(one => (one.Id, one.Body)));
        Assert.Equal([true, true], receiver.Calls.Select(one => one.IsSignedWith(secret)));
        Assert.False((call with { Body = call.Body.Replace("alarm", "warning") }).IsSignedWith(secret));
        var body = JsonNode.Parse(call.Body)!;
        Assert.Equal(("alert.raised", "excursion"), ((string?)body["type"], (string?)body["data"]!["alerts"]![0]!["kind"]));
    }

    [Theory]
    [InlineData(307, 1, "Waiting")]
    [InlineData(410, 1, "Failed")]
    [InlineData(500, 3 * 1440, "Failed")]
    public async Task No_redirect_is_followed_and_no_message_is_tried_for_ever(int status, int minutes, string state)
    {
        await using var receiver = await Receiver.StartAsync();
        var desk = await WarmAsync(Receiver.Allowed);
        await desk.AddAsync("hook", receiver.Address);
        receiver.Answer = Receiver.Status(status);
        var id = (await desk.SendAsync()).Id;
        await desk.SendAsync(minutes);

        var delivery = (await desk.DeliveriesAsync()).Single(one => one.Id == id);
        Assert.Equal((state, receiver.Calls.Count(call => call.Id == id)), (delivery.State.ToString(), delivery.Tries));
    }

    [Fact]
    public async Task A_receiver_that_hangs_is_timed_out_and_holds_up_no_other()
    {
        await using var hanging = await Receiver.StartAsync();
        await using var sound = await Receiver.StartAsync();
        var (network, hung, served) = (new FakeTimeProvider(), new TaskCompletionSource(), new TaskCompletionSource());
        var desk = await WarmAsync(Receiver.Allowed with { NetworkClock = network });
        await desk.AddAsync("a", hanging.Address);
        await desk.AddAsync("b", sound.Address);
        hanging.Answer = context => hung.TrySetResult() ? Task.Delay(Patience, network, context.RequestAborted) : Task.CompletedTask;
        sound.Answer = _ => Task.FromResult(served.TrySetResult());

        var sending = desk.SendAsync();
        await Task.WhenAll(hung.Task, served.Task).WaitAsync(Patience);
        network.Advance(TimeSpan.FromSeconds(21));
        await sending.WaitAsync(Patience);

        Assert.Equal("No answer came in 20 seconds.", (await desk.DeliveriesAsync()).Single(one => one.DestinationName == "a").Problem);
    }

    [Theory]
    [InlineData("127.0.0.1")]
    [InlineData("localhost")]
    public async Task A_private_address_is_not_called_unless_the_operator_allows_it(string host)
    {
        await using var receiver = await Receiver.StartAsync();
        var desk = await WarmAsync(new() { Resolve = (_, _) => Task.FromResult<IPAddress[]>([IPAddress.Loopback]) });
        await desk.AddAsync("hook", receiver.Address.Replace("127.0.0.1", host));

        Assert.Contains("127.0.0.1 is not a public address", (await desk.SendAsync()).Problem);
        Assert.Empty(receiver.Calls);
    }

    [Theory]
    [InlineData("10.1.2.3", true)]
    [InlineData("::ffff:10.1.2.3", true)]
    [InlineData("10.2.0.1", false)]
    [InlineData("::ffff:127.0.0.1", false)]
    [InlineData("::1", false)]
    [InlineData("fd00::1", false)]
    public void Of_the_private_networks_only_those_that_are_named_are_open(string address, bool isOpen) =>
        Assert.Equal(isOpen, WebhookNetworks.Parse("networks", "10.1.0.0/16").Problem(IPAddress.Parse(address), isEncrypted: true) is null);

    private async Task<Desk> WarmAsync(SendingOptions sending)
    {
        var desk = new Desk(await OpenAsync(Sqlite)) { Sending = sending };
        await desk.ReceiveAsync(Box, new Hold().Runs(1).Runs(1.5, 4));
        return desk;
    }
}
