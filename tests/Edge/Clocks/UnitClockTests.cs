using System.Collections.Concurrent;
using Reefer.Edge.Tests.Harness;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;

namespace Reefer.Edge.Tests.Clocks;

/// <summary>Each sample carries the true minute at which it was taken, as its humidity in hundredths.</summary>
public sealed class UnitClockTests
{
    private readonly ConcurrentDictionary<DateTimeOffset, int> _stored = [];
    private TimeSpan _shoreAhead;
    private bool _isReleasedShore;
    private int _taken;

    [Fact]
    public async Task A_gateway_that_stays_in_1970_takes_the_time_from_the_shore_and_obeys_no_order_that_has_expired()
    {
        await using var rig = await StartOfflineAsync(DateTimeOffset.UnixEpoch);
        await rig.Shore.PublishAsync(Topics.Desired, new Desired(1, Rig.Midnight) { SetpointC = -20 });
        rig.Sail(40);
        rig.Clock.Advance(TimeSpan.FromSeconds(1));

        rig.Link.Mend();
        Assert.Contains("expired", (await rig.NextReportAsync()).Reason);
        rig.Sail(20);

        await AssertAllDatedAsync(rig);
        var events = await rig.EventsAsync();
        Assert.Equal(Rig.Midnight, events.Single(one => one.Kind == "clock-unknown").Time);
        Assert.Contains("by the shore's clock", events.Single(one => one.Kind == "clock-set").Text);
    }

    [Theory]
    [InlineData(-20_514 * 1440)]
    [InlineData(-3 * 1440)]
    [InlineData(-10)]
    [InlineData(10)]
    [InlineData(120)]
    public async Task Samples_are_dated_anew_when_the_clock_is_corrected_at_sea(int minutesAhead)
    {
        await using var rig = await StartOfflineAsync(Rig.Midnight.AddMinutes(minutesAhead));
        rig.Sail(30);

        rig.Gateway.Ahead = TimeSpan.Zero;
        rig.Sail(30);

        await AssertAllDatedAsync(rig);
        Assert.InRange(rig.CommandsApplied, 59 * 12, (60 * 12) + 2);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Undated_samples_outlast_restarts_of_the_agent_and_leave_dated_ones_as_they_are(bool isSetWhileStopped)
    {
        await using var rig = await StartOfflineAsync(Rig.Midnight);
        rig.Sail(10);
        await RestartAsync(rig, offMinutes: 100, "second boot", DateTimeOffset.UnixEpoch);
        rig.Sail(10);
        await RestartAsync(rig, offMinutes: 50, "second boot", isSetWhileStopped ? rig.Clock.GetUtcNow().AddMinutes(50) : null);
        rig.Sail(10);

        await AssertAllDatedAsync(rig);
    }

    [Fact]
    public async Task Across_a_power_cut_of_unknown_length_no_sample_is_lost_and_the_doubt_is_told()
    {
        await using var rig = await StartOfflineAsync(DateTimeOffset.UnixEpoch);
        rig.Sail(10);
        await RestartAsync(rig, offMinutes: 100, "second boot", DateTimeOffset.UnixEpoch);
        rig.Sail(10);

        await ArriveAsync(rig);

        Assert.Equal(_taken + rig.Agent.SamplesTaken, _stored.Count);
        Assert.All(_stored, one => Assert.Equal(one.Value <= 10 ? 100 : 0, (one.Key - Rig.Midnight).TotalMinutes - one.Value, 1.1));
        Assert.Contains(await rig.EventsAsync(), one => one.Kind == "clock-set" && one.Text.Contains("was last off"));
    }

    [Theory]
    [InlineData(1970)]
    [InlineData(2025)]
    [InlineData(2040)]
    public async Task A_clock_that_the_shore_has_borne_out_is_not_followed_when_it_jumps(int year)
    {
        await using var rig = await StartOfflineAsync(Rig.Midnight);
        rig.Sail(15);
        await ArriveAsync(rig);
        rig.Sail(5);

        rig.Gateway.Set(new DateTimeOffset(year, 1, 1, 0, 0, 0, TimeSpan.Zero));
        rig.Sail(20);

        await AssertAllDatedAsync(rig);
        Assert.Equal("clock-doubted", Assert.Single(await rig.EventsAsync()).Kind);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Samples_from_years_ahead_are_kept_and_dated_when_the_clock_is_right(bool restarts)
    {
        await using var rig = await StartOfflineAsync(Rig.Midnight.AddYears(14));
        rig.Sail(20);
        await ArriveAsync(rig);
        Assert.Empty(_stored);

        rig.Gateway.Ahead = TimeSpan.Zero;
        await (restarts ? RestartAsync(rig, offMinutes: 1, rig.Options.Boot, null) : Task.CompletedTask);
        rig.Sail(20);
        rig.Clock.Advance(TimeSpan.FromSeconds(1));

        await AssertAllDatedAsync(rig);
    }

    [Fact]
    public async Task A_clock_that_is_set_back_takes_no_time_that_the_shore_already_holds()
    {
        await using var rig = await StartOfflineAsync(Rig.Midnight.AddMinutes(20));
        rig.Sail(30);
        await ArriveAsync(rig);

        rig.Gateway.Ahead = TimeSpan.Zero;
        rig.Sail(60);
        await ArriveAsync(rig);

        Assert.Equal(rig.Agent.SamplesTaken, _stored.Count);
    }

    [Theory]
    [InlineData(3, false)]
    [InlineData(3, true)]
    [InlineData(56 * 8766, false)]
    public async Task A_shore_whose_clock_is_slow_costs_no_sample_and_changes_no_time(int hours, bool isReleased)
    {
        (_shoreAhead, _isReleasedShore) = (TimeSpan.FromHours(-hours), isReleased);
        await using var rig = await StartOfflineAsync(Rig.Midnight);
        rig.Sail(150);
        await ArriveAsync(rig);
        Assert.InRange(_stored.Count, 0, 31);
        Assert.Single(rig.Log.With("is kept and sent later"));

        _shoreAhead = TimeSpan.Zero;
        _taken += (int)rig.Agent.SamplesTaken;
        rig.Clock.Advance(TimeSpan.FromSeconds(1));
        await rig.RestartAsync(rig.Clock);
        rig.Sail(61);

        await AssertAllDatedAsync(rig);
    }

    private async Task<Rig> StartOfflineAsync(DateTimeOffset clock)
    {
        var rig = await Rig.StartAsync(prepare: rig =>
        {
            rig.Link.Cut();
            rig.Gateway.Set(clock);
            rig.Options = rig.Options with { Uplink = rig.Options.Uplink with { BrokerTimeout = TimeSpan.FromDays(1) } };
        });
        rig.Shore.Answer = batch => Judge(batch, rig.Clock.GetUtcNow() + _shoreAhead);
        rig.Sensors = readings =>
        {
            readings[Channel.HumidityPct] = Math.Floor((rig.Clock.GetUtcNow() - Rig.Midnight).TotalMinutes) / 100;
            return readings;
        };
        rig.Agent.CatchUp();
        return rig;
    }

    // As our shore does.
    private Acknowledgement Judge(Batch batch, DateTimeOffset now)
    {
        string[] reasons = [.. batch.Samples.Select(sample => PlausibleTime.Problem(sample.Time, now)).OfType<string>()];
        foreach (var sample in batch.Samples.Where(sample => PlausibleTime.Problem(sample.Time, now) is null))
        {
            _stored.TryAdd(sample.Time, (int)Math.Round(100 * sample[Channel.HumidityPct]!.Value));
        }

        return new(batch.Id, batch.Samples.Count - reasons.Length, reasons) { Time = _isReleasedShore ? null : now };
    }

    private async Task RestartAsync(Rig rig, int offMinutes, string? boot, DateTimeOffset? clock)
    {
        await rig.Agent.DisposeAsync();
        _taken += (int)rig.Agent.SamplesTaken;
        rig.Clock.Advance(TimeSpan.FromMinutes(offMinutes));
        rig.Gateway.Set(clock ?? rig.Gateway.GetUtcNow());
        rig.Options = rig.Options with { Boot = boot };
        await rig.RestartAsync();
        rig.Agent.CatchUp();
    }

    // The first round may only bring the shore's time.
    private static async Task ArriveAsync(Rig rig)
    {
        rig.Link.Mend();
        do
        {
            await rig.DrainAsync();
            rig.Agent.CatchUp();
        }
        while (!rig.Agent.KnowsTime);

        await rig.DrainAsync();
    }

    private async Task AssertAllDatedAsync(Rig rig)
    {
        await ArriveAsync(rig);
        while (_stored.Count < _taken + rig.Agent.SamplesTaken)
        {
            await rig.Shore.Batches.NextAsync();
        }

        Assert.Equal(_taken + rig.Agent.SamplesTaken, _stored.Count);
        Assert.All(_stored, one => Assert.Equal(one.Value, (one.Key - Rig.Midnight).TotalMinutes, 1.0));
    }
}
