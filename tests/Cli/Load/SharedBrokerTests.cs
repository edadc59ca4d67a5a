using System.Net;
using Reefer.Cli.Tests.Links;
using Reefer.Cloud.Storage.Sqlite;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Tests.Load;

public sealed class SharedBrokerTests
{
    private static readonly ContainerNumber Box = ContainerNumber.Parse("CSQU3054383");

    [Fact]
    public async Task Two_servers_share_one_containers_batches_raise_its_alert_once_and_one_goes_on_alone()
    {
        using var folder = new TemporaryFolder();
        using var mosquitto = new Mosquitto(folder, Box.Value);
        await mosquitto.StartAsync();
        var data = folder.File("shore");
        Task<RunningShore> StartAsync(string user) =>
            RunningShore.StartAsync(data, "--share", "--broker", $"mqtt://{user}:{Mosquitto.Password}@127.0.0.1:{mosquitto.Port}");
        using var first = await StartAsync("shore");
        using var sender = await new Sender(Box).ConnectAsync(mosquitto.Port, Mosquitto.Password);
        var batches = Voyages.Fouling.Chunk(15).ToArray();
        using (var second = await StartAsync("shore2"))
        {
            (await Run.Of("serve", "--data", data, "--port", "0", "--mqtt-port", "0")).AssertRefused("Another server is running");
            foreach (var batch in batches[..^2])
            {
                Assert.True(await sender.SendAsync(batch));
            }

            await Task.WhenAll(first.IdleAsync(), second.IdleAsync());
            async Task<double[]> BothAsync(string name) => [await first.MetricAsync(name), await second.MetricAsync(name)];
            Assert.All(await BothAsync("samples_stored_total"), stored => Assert.InRange(stored, 500, Voyages.Fouling.Length - 500));
            Assert.Equal(1, (await BothAsync("alerts_raised_total")).Sum());
            Assert.Equal(0, (await BothAsync("failures_total")).Sum());
        }

        await mosquitto.Log.UntilAsync("Client shore2 ");
        Assert.True(await sender.SendAsync(batches[^2]) && await sender.SendAsync(batches[^1]));
        await first.IdleAsync();
        await using var store = new SqliteStore(DataFolder.Open(data));
        await Voyages.AssertOrderlyAsync(store, Box, Voyages.Fouling);

        Assert.Equal(HttpStatusCode.OK, (await first.GetAsync("healthz")).StatusCode);
        mosquitto.Dispose();
        await first.Log.UntilAsync("No link to");
        using var unhealthy = await first.GetAsync("healthz");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, unhealthy.StatusCode);
        Assert.StartsWith("broker:", await unhealthy.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task Sharing_needs_an_outside_broker() => (await Run.Of("serve", "--share")).AssertRefused("--share needs --broker");
}
