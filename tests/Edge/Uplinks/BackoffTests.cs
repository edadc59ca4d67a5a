using Reefer.Edge.Tests.Harness;

namespace Reefer.Edge.Tests.Uplinks;

public sealed class BackoffTests
{
    [Fact]
    public async Task Pauses_between_attempts_grow_to_a_ceiling_and_differ_from_unit_to_unit()
    {
        var (one, other) = (await PausesAsync(), await PausesAsync());

        Assert.All([one, other], pauses =>
        {
            Assert.InRange(pauses[0], 0, 2);
            Assert.InRange(pauses.Max(), 60, 120);
        });
        Assert.NotEqual(one[..3], other[..3]);
        Assert.NotEqual(one.Max(), other.Max());
    }

    private static async Task<double[]> PausesAsync()
    {
        var network = new HurriedClock();
        await using var rig = await Rig.StartAsync(
            options => options with { Uplink = new("127.0.0.1", options.Uplink.Port, "wrong") { BrokerTimeout = TimeSpan.FromDays(1) } },
            network);
        while (network.PausesS.All.Count < 14)
        {
            await network.PausesS.NextAsync();
        }

        return [.. network.PausesS.All];
    }

    // Notes each wait of under an hour, and ends it at once.
    private sealed class HurriedClock : TimeProvider
    {
        public Inbox<double> PausesS { get; } = new();

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            if (dueTime > TimeSpan.Zero && dueTime < TimeSpan.FromHours(1))
            {
                PausesS.Add(dueTime.TotalSeconds);
                dueTime = TimeSpan.FromMilliseconds(1);
            }

            return base.CreateTimer(callback, state, dueTime, period);
        }
    }
}
