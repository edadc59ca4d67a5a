using Microsoft.Extensions.Time.Testing;
using Reefer.Edge.Tests.Harness;
using Reefer.Edge.Uplinks;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;

namespace Reefer.Edge.Tests.Uplinks;

public sealed class PrecedenceTests
{
    [Fact]
    public async Task After_an_outage_the_present_state_goes_first_then_the_alarms_then_the_backlog()
    {
        await using var rig = await Rig.StartAsync(prepare: rig => rig.Link.Cut());
        rig.Sail(1200);
        rig.Sensors = LoseReturnAir;
        rig.Sail(37);
        List<int> alarmsBefore = [];
        rig.Shore.Answer = batch =>
        {
            alarmsBefore.Add(rig.Shore.Events.All.Count);
            return TestShore.Stored(batch);
        };

        rig.Link.Mend();
        await rig.SettledAsync();

        var batches = rig.Shore.Batches.All.Select(came => came.Batch.Samples).ToArray();
        Assert.Equal(rig.Clock.GetUtcNow(), Assert.Single(batches[0]).Time);
        Assert.Equal(Rig.Midnight, batches[1][0].Time);
        Assert.Equal([0, 1, 1], alarmsBefore);
    }

    [Fact]
    public async Task A_budget_holds_the_backlog_back_but_neither_an_alarm_nor_the_present_state()
    {
        const int Budget = 50_000;
        var network = new FakeTimeProvider();
        await using var rig = await Rig.StartAsync(
            options => options with { Uplink = options.Uplink with { BytesPerDay = Budget, BrokerTimeout = TimeSpan.FromDays(30) } },
            network);
        await rig.SettledAsync();
        rig.Sail(3 * 1440);
        rig.Sensors = LoseReturnAir;
        rig.Sail(15);

        await rig.Shore.Events.NextAsync(batch => batch.Events.Any(one => one.Kind == "notice-sensor-return"));
        await rig.Log.Lines.NextAsync(line => line.Contains("budget holds samples back", StringComparison.Ordinal));
        Assert.Single(rig.Shore.Samples);

        var (began, drained) = (network.GetUtcNow(), rig.DrainAsync());
        using var turns = new PeriodicTimer(TimeSpan.FromMilliseconds(5));
        while (!drained.IsCompleted && await turns.WaitForNextTickAsync())
        {
            // One batch may overdraw, and so may its repetition while this clock runs ahead of the broker.
            Assert.InRange(rig.Agent.UplinkBytes + rig.Agent.DownlinkBytes, 0, Budget * (0.55 + (network.GetUtcNow() - began).TotalDays));
            network.Advance(TimeSpan.FromMinutes(15));
        }

        await drained;
        rig.AssertEveryMinuteArrived();
        Assert.True(rig.Agent.UplinkBytes > Budget);
    }

    [Fact]
    public void A_budget_fills_at_its_daily_rate_and_saves_up_one_day_at_most()
    {
        var (clock, carried) = (new FakeTimeProvider(), 0L);
        var budget = new ByteBudget(240_000, () => carried, clock);

        carried = 130_000;
        Assert.Equal(1, budget.Until(ByteBudget.ForStaying).TotalHours, 0.01);
        clock.Advance(TimeSpan.FromDays(30));
        Assert.Equal(TimeSpan.Zero, budget.Until(ByteBudget.ForSamples));
        carried += 140_000;
        Assert.Equal(2, budget.Until(ByteBudget.ForSamples).TotalHours, 0.01);
    }

    [Fact]
    public async Task Batches_are_packed_only_for_a_shore_that_says_it_reads_them()
    {
        await using var rig = await Rig.StartAsync();
        async Task<int> NextBytesAsync()
        {
            rig.Sail(15);
            await rig.SettledAsync();
            var (batch, bytes) = rig.Shore.Batches.All[^1];
            return bytes - ProtobufBatch.Encode(batch.Id, batch.Samples).Length;
        }

        Assert.Equal(0, await NextBytesAsync());
        rig.Shore.Answer = batch => TestShore.Stored(batch) with { Reads = ProtobufBatch.Packed };
        Assert.Equal(0, await NextBytesAsync());
        Assert.InRange(await NextBytesAsync(), -1000, -100);

        // The shore is taken back to the release before.
        rig.Shore.Answer = batch => rig.Shore.Batches.All.Count == 3 ? new Acknowledgement(null, 0, ["Upgrade."]) : TestShore.Stored(batch);
        Assert.Equal(0, await NextBytesAsync());
        rig.AssertEveryMinuteArrived();
    }

    private static Sample LoseReturnAir(Sample readings)
    {
        readings[Channel.ReturnC] = null;
        return readings;
    }
}
