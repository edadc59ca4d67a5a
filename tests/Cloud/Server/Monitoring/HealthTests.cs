using System.Net;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Server.Monitoring;

public sealed class HealthTests
{
    [Fact]
    public async Task A_store_that_cannot_be_written_makes_the_server_unhealthy_and_leaves_it_alive()
    {
        await using var shore = await StartAsync();
        using var anyone = shore.Client();
        shore.Sql("CREATE TRIGGER full BEFORE INSERT ON records BEGIN SELECT RAISE(ABORT, 'disk full'); END");

        using var answer = await anyone.GetAsync("healthz");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, answer.StatusCode);
        Assert.StartsWith("store:", await answer.Content.ReadAsStringAsync());
        Assert.Contains(shore.Log.Lines, line => line.Contains("could not write to the store"));
        Assert.Equal("ok\n", await anyone.GetStringAsync("livez"));

        shore.Sql("DROP TRIGGER full");
        shore.Clock.Advance(TimeSpan.FromSeconds(5));
        Assert.Equal("ok\n", await anyone.GetStringAsync("healthz"));
    }

    [Fact]
    public async Task The_metrics_give_the_connections_and_what_is_waiting()
    {
        await using var shore = await StartAsync();
        using var unit = await shore.ConnectAsync(Box);

        var page = await shore.Api.GetStringAsync("metrics");

        Assert.Contains("# TYPE reefer_mqtt_connections gauge\nreefer_mqtt_connections 1\n", page);
        Assert.Contains("\nreefer_diagnoses_waiting 0\n", page);
        Assert.Matches(@"\nprocess_resident_memory_bytes \d{7,}\n", page);
    }
}
