using Reefer.Cli.Tests.Links;
using Reefer.Cloud.Functions;
using Reefer.Cloud.Functions.Broker;
using Reefer.Functions.Tests.Rig;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Functions.Tests;

public sealed class BrokerLinkTests
{
    private static readonly ContainerNumber Box = ContainerNumber.Parse("CSQU3054383");

    [Fact]
    public async Task A_worker_connects_again_after_the_broker_restarts_and_its_order_waits_for_the_unit()
    {
        using var folder = new TemporaryFolder();
        using var broker = new Mosquitto(folder, Box.Value);
        using var link = Router.LinkTo(broker);
        await Assert.ThrowsAsync<IOException>(() => link.PublishAsync(Box, Topics.Ack, [1], default));
        await broker.StartAsync();
        await link.PublishAsync(Box, Topics.Ack, [1], default);
        await broker.StartAsync();
        await link.PublishAsync(Box, Topics.Desired, "order"u8.ToArray(), default);

        var address = $"mqtt://{Box}:{Mosquitto.Password}@127.0.0.1:{broker.Port}/{Topics.Of(Box, Topics.Desired)}";
        using var unit = new Peer("mosquitto_sub", "-L", address);
        Assert.Equal("order", await unit.HearAsync());
        Assert.Contains(
            "refused", (await Assert.ThrowsAsync<IOException>(() => link.PublishAsync(Box, Topics.Status, [], default))).Message);
    }

    [Theory]
    [InlineData("mqtts://broker.invalid", "needs a USER@")]
    [InlineData("mqtt://fleet.eventgrid.azure.net", "needs a USER@")]
    [InlineData("mqtts://shore:hunter2@broker.invalid", "must be mqtts://HOST")]
    public void An_identitys_token_is_for_Event_Grid_over_TLS_alone(string url, string cause)
    {
        var message = Assert.Throws<BadInputException>(() => BrokerSignIn.Parse(url, null)).Message;
        Assert.Contains(cause, message);
        Assert.DoesNotContain("hunter2", message);
    }

    [Fact]
    public void A_missing_setting_is_named() =>
        Assert.Contains("REEFER_STORE is missing", Assert.Throws<BadInputException>(() => FunctionSettings.Read(_ => null)).Message);
}
