using Reefer.Cli.Lab.Evaluate;
using Reefer.Cli.Lab.Fleets;
using Reefer.Numerics;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Tests.Lab.Evaluate;

public sealed class RivalTests
{
    [Theory]
    [InlineData(1.4, 10, 0)]
    [InlineData(1.6, 1.9, 0)]
    [InlineData(1.6, 2.1, 1)]
    [InlineData(-3, 50, 1)]
    public void The_fixed_alarm_sounds_once_for_air_that_is_off_far_and_long_enough(double offK, double forHours, int alarms)
    {
        var samples = Days(4, Channel.ReturnC, (hour, value) => value + (hour >= 10 && hour < 10 + forHours ? offK : 0));

        Assert.Equal(alarms, Watch(new FixedAlarm(), samples).Alarms.Count);
    }

    [Fact]
    public void The_fixed_alarm_sounds_at_twenty_bar_but_not_in_a_power_cut()
    {
        var pressed = Days(1, Channel.DischargeBar, (hour, value) => hour == 5 ? 20 : value);
        var cut = Days(1, Channel.ReturnC, (_, value) => value + 5).Select(sample =>
        {
            sample[Channel.Mains] = 0;
            return sample;
        });

        Assert.Equal([DrawnUnit.Start.AddHours(5)], Watch(new FixedAlarm(), pressed).Alarms);
        Assert.Empty(Watch(new FixedAlarm(), cut).Alarms);
    }

    [Fact]
    public void The_chart_passes_over_the_weather_and_finds_a_step_that_the_weather_does_not_explain()
    {
        var healthy = Watch(new ControlChart(), Days(10, Channel.DischargeBar, (_, value) => value));
        var stepped = Watch(new ControlChart(), Days(10, Channel.DischargeBar, (hour, value) => value + (hour >= 120 ? 0.5 : 0)));

        Assert.Equal((true, 0), (healthy.HasJudged, healthy.Alarms.Count));
        Assert.InRange((Assert.Single(stepped.Alarms) - DrawnUnit.Start).TotalHours, 120, 144);
        Assert.False(Watch(new ControlChart(), Days(2, Channel.DischargeBar, (_, value) => value)).HasJudged);
    }

    [Fact]
    public void A_unit_has_failed_when_its_air_stays_warm_and_not_when_it_recovers()
    {
        var samples = Days(4, Channel.ReturnC, (hour, value) => value + (hour is (>= 10 and < 18) or >= 60 ? 3 : 0));

        Assert.Equal(DrawnUnit.Start.AddHours(60), Foresight.FailureIn(samples));
    }

    private static Response Watch(IDetector detector, IEnumerable<Sample> samples)
    {
        foreach (var sample in samples)
        {
            detector.Observe(sample);
        }

        return detector.Respond();
    }

    private static IEnumerable<Sample> Days(int days, Channel changed, Func<double, double?, double?> atHour)
    {
        var random = new SeededRandom(1);
        for (var minute = 0; minute < days * 1440; minute++)
        {
            var ambientC = 25 + (6 * Math.Sin(minute * Math.Tau / 1440));
            var sample = new Sample(DrawnUnit.Start.AddMinutes(minute))
            {
                [Channel.SetpointC] = -20,
                [Channel.ReturnC] = -20 + random.Between(-0.05, 0.05),
                [Channel.AmbientC] = ambientC,
                [Channel.DischargeBar] = 2 + (0.3 * ambientC) + random.Between(-0.2, 0.2),
            };
            sample[changed] = atHour(minute / 60.0, sample[changed]);
            yield return sample;
        }
    }
}
