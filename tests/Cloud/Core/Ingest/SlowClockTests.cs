using System.Net;
using Reefer.Cloud.Tests.Rig;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Core.Ingest;

public sealed class SlowClockTests
{
    private static readonly Sample Ahead = Readings.At(Start.AddHours(3));

    [Fact]
    public async Task When_the_fleet_is_ahead_of_the_server_batches_stay_unanswered_until_its_clock_is_set()
    {
        await using var shore = await StartAsync();
        var units = await ConnectAsync(shore, 3);
        await units[0].SendAsync([Ahead]);
        await units[1].SendAsync([Ahead]);

        await units[2].PublishAsync(Topics.Telemetry, ProtobufBatch.Encode("held", [Ahead]));
        using var unhealthy = await shore.Api.GetAsync("healthz");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, unhealthy.StatusCode);
        Assert.StartsWith("clock:", await unhealthy.Content.ReadAsStringAsync());
        Assert.Single(shore.Log.Lines, line => line.Contains("Set the clock that is wrong"));

        shore.Clock.Advance(TimeSpan.FromHours(3));
        var first = await units[2].SendAsync([Ahead], "again");
        Assert.Equal(("again", 1), (first.Batch, first.Stored));
        Assert.Equal("ok\n", await shore.Api.GetStringAsync("healthz"));
    }

    [Fact]
    public async Task Units_with_fast_clocks_among_good_ones_are_refused_with_the_reason()
    {
        await using var shore = await StartAsync();
        using var good = await shore.ConnectAsync(Box);
        foreach (var fast in await ConnectAsync(shore, 5))
        {
            Assert.Contains(PlausibleTime.InFuture, Assert.Single((await fast.SendAsync([Ahead])).Rejected));
            await good.SendAsync(Readings.Minutes(15));
        }
    }

    [Fact]
    public async Task A_batch_with_a_sample_of_now_is_answered_and_voices_fade()
    {
        await using var shore = await StartAsync();
        var (units, years) = (await ConnectAsync(shore, 6), Readings.At(Start.AddYears(10)));
        foreach (var unit in units[..5])
        {
            await unit.PublishAsync(Topics.Telemetry, ProtobufBatch.Encode("held", [years]));
        }

        var mixed = await units[5].SendAsync([Readings.At(Start), years]);

        Assert.Equal((1, 1), (mixed.Stored, mixed.Rejected.Count));
        shore.Clock.Advance(TimeSpan.FromMinutes(61));
        Assert.Equal("ok\n", await shore.Api.GetStringAsync("healthz"));
    }

    private static async Task<List<Unit>> ConnectAsync(Shore shore, int count)
    {
        List<Unit> units = [];
        foreach (var container in Enumerable.Range(0, count).Select(serial => ContainerNumber.FromSerial("TSTU", serial)))
        {
            await shore.EnrolAsync(container);
            units.Add(await shore.ConnectAsync(container));
        }

        return units;
    }
}
