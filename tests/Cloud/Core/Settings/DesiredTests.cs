using Reefer.Cloud.Core.Forecasts;
using Reefer.Cloud.Tests.Rig;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Core.Settings;

public sealed class DesiredTests
{
    [Theory]
    [InlineData(true, null, "applied")]
    [InlineData(false, "Cargo is chilled.", "refused")]
    public async Task A_set_point_is_pending_until_the_unit_answers(bool applied, string? reason, string status)
    {
        await using var shore = await StartAsync();
        var unit = await shore.ConnectAsync(Box);
        Assert.Null(await StatusAsync(shore));
        await shore.SetSetpointAsync(-18);
        var desired = await unit.NextDesiredAsync();
        Assert.Equal((-18, Start.AddHours(24)), (desired.SetpointC, desired.Expires));

        await unit.AnswerAsync(new Reported(desired.Version - 1, true));
        await unit.PublishAsync(Topics.Reported, "{\"applied\": true}");
        Assert.Equal("pending", await StatusAsync(shore));

        await unit.AnswerAsync(new Reported(desired.Version, applied, reason));
        await unit.AnswerAsync(new Reported(desired.Version, false, "A second thought."));
        Assert.Equal(status, await StatusAsync(shore));
        Assert.Equal(reason, (await shore.GetAsync($"containers/{Box}/desired")).GetProperty("reason").GetString());
    }

    [Fact]
    public async Task A_refused_set_point_is_not_offered_again()
    {
        await using var shore = await StartAsync();
        var unit = await shore.ConnectAsync(Box);
        await shore.SetSetpointAsync(5);
        await unit.AnswerAsync(new Reported((await unit.NextDesiredAsync()).Version, false, "The disk is full."));

        unit = await shore.ConnectAsync(Box);
        await shore.SetSetpointAsync(-18);

        Assert.Equal(-18, (await unit.NextDesiredAsync()).SetpointC);
    }

    [Fact]
    public async Task A_set_point_that_the_unit_applies_after_refusing_it_shows_as_applied()
    {
        await using var shore = await StartAsync();
        var unit = await shore.ConnectAsync(Box);
        await shore.SetSetpointAsync(5);
        var version = (await unit.NextDesiredAsync()).Version;

        await unit.AnswerAsync(new Reported(version, false, "The disk is full."));
        await unit.PublishAsync(Topics.Reported, $"\uFEFF{{\"version\": {version}, \"applied\": true}}");

        Assert.Equal("applied", await StatusAsync(shore));
    }

    [Fact]
    public async Task The_retained_message_and_rising_versions_survive_a_restart()
    {
        await using var shore = await StartAsync();
        await shore.SetSetpointAsync(-18);
        await shore.SetSetpointAsync(-19);
        var before = await (await shore.ConnectAsync(Box)).NextDesiredAsync();
        await shore.RestartAsync();
        var unit = await shore.ConnectAsync(Box);

        Assert.Equal(-19, before.SetpointC);
        Assert.Equal(before, await unit.NextDesiredAsync());
        await shore.SetSetpointAsync(-20);
        Assert.Equal(before.Version + 1, (await unit.NextDesiredAsync()).Version);
    }

    [Fact]
    public async Task Versions_go_on_rising_on_a_server_that_has_lost_its_store()
    {
        await using Shore lost = await StartAsync(), fresh = await StartAsync();
        await lost.SetSetpointAsync(-18);
        await lost.SetSetpointAsync(-19);
        fresh.Clock.Advance(TimeSpan.FromMinutes(1));
        await fresh.SetSetpointAsync(-20);

        var before = await (await lost.ConnectAsync(Box)).NextDesiredAsync();
        Assert.True((await (await fresh.ConnectAsync(Box)).NextDesiredAsync()).Version > before.Version);
    }

    [Fact]
    public async Task A_container_that_reports_gets_a_forecast_every_six_hours()
    {
        await using var shore = await StartAsync(new Steady());
        var unit = await shore.ConnectAsync(Box);
        await ReportAsync(shore, unit, afterHours: 0);
        await ReportAsync(shore, unit, afterHours: 5.9);
        await shore.RestartAsync();
        unit = await shore.ConnectAsync(Box);
        await ReportAsync(shore, unit, afterHours: 0);
        await ReportAsync(shore, unit, afterHours: 0.2);

        Desired first = await unit.NextDesiredAsync(), second = await unit.NextDesiredAsync();
        Assert.Equal((Start, Start.AddHours(48), null), (first.Forecast!.Start, first.Expires, first.SetpointC));
        Assert.Equal(shore.Clock.GetUtcNow(), second.Forecast!.Start, TimeSpan.FromMilliseconds(1));
        Assert.True(second.Version > first.Version);
    }

    [Fact]
    public async Task A_forecast_waits_for_the_answer_to_a_set_point()
    {
        await using var shore = await StartAsync(new Steady());
        await shore.SetSetpointAsync(-18);
        await ReportAsync(shore, await shore.ConnectAsync(Box), afterHours: 7);

        var unit = await shore.ConnectAsync(Box);
        var retained = await unit.NextDesiredAsync();
        Assert.Equal(-18, retained.SetpointC);
        await unit.AnswerAsync(new Reported(retained.Version, true));
        await ReportAsync(shore, unit, afterHours: 0);
        Assert.NotNull((await unit.NextDesiredAsync()).Forecast);
        Assert.Equal("applied", await StatusAsync(shore));
    }

    [Fact]
    public async Task A_set_point_that_comes_while_a_forecast_is_fetched_is_not_displaced()
    {
        var source = new Steady();
        await using var shore = await StartAsync(source);
        source.Meanwhile = () => shore.SetSetpointAsync(-18);
        await ReportAsync(shore, await shore.ConnectAsync(Box), afterHours: 0);

        Assert.Equal(-18, (await (await shore.ConnectAsync(Box)).NextDesiredAsync()).SetpointC);
    }

    [Fact]
    public async Task A_forecast_that_a_set_point_displaced_unseen_is_sent_again()
    {
        await using var shore = await StartAsync(new Steady());
        await ReportAsync(shore, await shore.ConnectAsync(Box), afterHours: 0);
        await shore.SetSetpointAsync(-18);
        var unit = await shore.ConnectAsync(Box);
        await unit.AnswerAsync(new Reported((await unit.NextDesiredAsync()).Version, true));
        await ReportAsync(shore, unit, afterHours: 0.1);

        Assert.NotNull((await unit.NextDesiredAsync()).Forecast);
    }

    [Fact]
    public async Task An_expired_set_point_is_neither_delivered_nor_carried_by_a_forecast_and_a_late_answer_still_counts()
    {
        await using var shore = await StartAsync(new Steady());
        await shore.SetSetpointAsync(-18);
        var version = (await shore.GetAsync($"containers/{Box}/desired")).GetProperty("version").GetInt64();
        shore.Clock.Advance(TimeSpan.FromHours(25));
        var unit = await shore.ConnectAsync(Box);
        await ReportAsync(shore, unit, afterHours: 0);

        Assert.True(await unit.NextDesiredAsync() is { SetpointC: null, Forecast: not null });
        Assert.Equal("expired", await StatusAsync(shore));
        await unit.AnswerAsync(new Reported(version, true));
        Assert.Equal("applied", await StatusAsync(shore));
    }

    [Fact]
    public async Task A_failing_forecast_source_costs_no_acknowledgement_and_no_diagnosis()
    {
        await using var shore = await StartAsync(new Steady { Meanwhile = () => throw new TimeoutException("No weather.") });
        await ReportAsync(shore, await shore.ConnectAsync(Box), afterHours: 0);

        Assert.Contains("No weather.", Assert.Single(shore.Log.Lines));
        Assert.Equal(Start, (await shore.GetAsync($"containers/{Box}")).GetProperty("diagnosed_through").GetDateTimeOffset());
    }

    [Fact]
    public async Task The_default_forecast_repeats_the_daily_pattern_once_there_is_a_day_of_it()
    {
        await using var shore = await StartAsync();
        var unit = await shore.ConnectAsync(Box);
        static double AmbientC(DateTimeOffset time) => 25 + (5 * Math.Sin(time.TimeOfDay.TotalDays * Math.Tau));
        var day = Readings.Minutes(1440).Select(sample => new Sample(sample.Time) { [Channel.AmbientC] = AmbientC(sample.Time) }).ToArray();
        await unit.SendAsync(day[200..]);
        await shore.IdleAsync();
        Assert.Equal(0, await shore.CounterAsync("forecasts_sent"));

        // Power was off for over two hours.
        await unit.SendAsync(day[..50]);
        var forecast = (await unit.NextDesiredAsync()).Forecast!;
        Assert.Null(forecast.Problem());
        var times = Enumerable.Range(0, 49).Select(hours => Start.AddHours(hours));
        Assert.All(times, time => Assert.Equal(AmbientC(time), forecast.At(time)!.Value, 0.4));
    }

    private static async Task<string?> StatusAsync(Shore shore) =>
        (await shore.GetAsync($"containers/{Box}/desired")).GetProperty("status").GetString();

    private static async Task ReportAsync(Shore shore, Unit unit, double afterHours)
    {
        shore.Clock.Advance(TimeSpan.FromHours(afterHours));
        Assert.Equal(1, (await unit.SendAsync([Readings.At(shore.Clock.GetUtcNow())])).Stored);
        await shore.IdleAsync();
    }

    private sealed class Steady : IForecastSource
    {
        public Func<Task> Meanwhile { get; set; } = () => Task.CompletedTask;

        public async Task<Forecast?> ForecastAsync(
            ContainerNumber container, Sample newest, DateTimeOffset from, CancellationToken cancellation)
        {
            await Meanwhile();
            return new Forecast(from, 3600, [.. Enumerable.Repeat(25.0, 49)]);
        }
    }
}
