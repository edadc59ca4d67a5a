using Reefer.Control.Programs;
using Reefer.Numerics;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tests.Programs;

public sealed class TreatmentClockTests
{
    private const double LimitC = 1.67, Days = 1;

    private readonly List<UnitEvent> _events = [];
    private TreatmentClock _clock = new();
    private DateTimeOffset _time = Trips.Start;

    [Fact]
    public void The_clock_starts_when_the_last_probe_is_at_temperature_and_runs_its_days()
    {
        Hold(hours: 5, thirdC: 1.68);
        Hold(hours: 25, thirdC: LimitC);

        Assert.Equal((Trips.Start.AddHours(5), Trips.Start.AddHours(29)), (_clock.Since, _clock.Met));
        Assert.Equal(["treatment-waiting", "treatment-started", "treatment-met"], _events.Select(one => one.Kind));
        Assert.Contains("probe 3 reads 1.68", _events[0].Text);
    }

    [Fact]
    public void Two_probes_are_not_enough()
    {
        Hold(hours: 30, thirdC: null);

        Assert.Null(_clock.Since);
        Assert.Equal(2, _events.Count(one => one.Text.Contains("probe 3 gives no reading", StringComparison.Ordinal)));
    }

    [Fact]
    public void One_warm_reading_starts_it_again()
    {
        Hold(hours: 12, thirdC: 1);
        Hold(hours: 1.0 / 60, thirdC: 1.7);
        Hold(hours: 23, thirdC: 1);

        Assert.Equal((1, null), (_clock.Restarts, _clock.Met));
        Assert.Contains("0.5 days are lost", _events.Single(one => one.Kind == "treatment-restarted").Text);
    }

    [Fact]
    public void A_probe_that_creeps_through_the_limit_is_no_news()
    {
        Hold(hours: 2, thirdC: 1.6);
        Hold(hours: 1.0 / 60, thirdC: 1.7);
        Hold(hours: 2, thirdC: 1.5);

        Assert.Empty(_events);
        Assert.Equal((0, Trips.Start.AddMinutes(121)), (_clock.Restarts, _clock.Since));
    }

    [Theory]
    [InlineData(59, 0)]
    [InlineData(60, 1)]
    public void Readings_may_be_an_hour_apart_and_no_more(int minutesMissed, int restarts)
    {
        Hold(hours: 2, thirdC: 1);
        _time = _time.AddMinutes(minutesMissed);
        Hold(hours: 2, thirdC: 1);

        Assert.Equal(restarts, _clock.Restarts);
    }

    [Fact]
    public void A_clock_that_is_set_forward_does_not_meet_the_criteria()
    {
        Hold(hours: 2, thirdC: 1);
        _time = _time.AddDays(30);
        Hold(hours: 2, thirdC: 1);

        Assert.Null(_clock.Met);
    }

    [Fact]
    public void Whenever_the_criteria_are_met_the_record_bears_it_out()
    {
        const double ShortDays = 0.25;
        var (random, met) = (new SeededRandom(1), 0);
        for (var round = 0; round < 300; round++)
        {
            var (clock, time) = (new TreatmentClock(), Trips.Start);
            List<Sample> record = [];
            while (record.Count < 40 && clock.Met is null)
            {
                time = time.AddMinutes(Math.Round(random.Between(1, 45)));
                record.Add(Probes(time, random.Between(0, 1) switch { < 0.05 => 1.8, < 0.2 => null, _ => 1.2 }));
                clock = clock.Follow(record[^1], LimitC, ShortDays).Next;
            }

            if (clock.Met is not null)
            {
                met++;
                var whole = record.Where(sample => sample.Time >= clock.Since && sample[Channel.Cargo3C] is not null).ToList();
                Assert.All(whole, sample => Assert.True(sample[Channel.Cargo3C] <= LimitC));
                Assert.All(whole.Zip(whole.Skip(1)), pair => Assert.True((pair.Second.Time - pair.First.Time).TotalHours <= 1));
                Assert.True((whole[^1].Time - whole[0].Time).TotalDays >= ShortDays);
            }
        }

        Assert.InRange(met, 50, 250);
    }

    private static Sample Probes(DateTimeOffset time, double? thirdC) =>
        new(time) { [Channel.Cargo1C] = 1, [Channel.Cargo2C] = 0.5, [Channel.Cargo3C] = thirdC };

    private void Hold(double hours, double? thirdC)
    {
        for (var end = _time.AddMinutes(Math.Round(hours * 60)); _time < end && _clock.Met is null; _time = _time.AddMinutes(1))
        {
            (_clock, var milestone) = _clock.Follow(Probes(_time, thirdC), LimitC, Days);
            _events.AddRange(milestone is null ? [] : [milestone]);
        }
    }
}
