using Reefer.Diagnostics.Inspections;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Tests.Inspections;

public class TripLogTests
{
    private readonly TripLog _log = new();
    private readonly IdleSpells _idle = new();
    private DateTimeOffset _now = Trips.Start;
    private double _kwh;

    [Fact]
    public void A_crane_lift_and_a_new_set_point_do_not_end_a_trip()
    {
        Pass(48, -18);
        Pass(20, -18, mains: 0);
        Pass(48, -22);

        Assert.Equal((null, Trips.Start, -18), (_log.Ended, _log.UnderWay?.Start, _log.UnderWay?.SetpointC));
    }

    [Theory]
    [InlineData(30, -18)]
    [InlineData(0, 13)]
    public void A_day_without_power_or_another_kind_of_cargo_does(int idleHours, double nextC)
    {
        Pass(48, -18);
        Pass(idleHours, -18, mains: 0);
        Pass(24, nextC);

        Assert.Equal((Trips.Start, Trips.Start.AddHours(47)), (_log.Ended?.Start, _log.Ended?.End));
        Assert.Equal((Trips.Start.AddHours(48 + idleHours), nextC), (_log.UnderWay?.Start, _log.UnderWay?.SetpointC));
    }

    [Fact]
    public void Some_hours_in_a_depot_are_no_trip()
    {
        Pass(5, -18);
        Pass(30, -18, mains: 0);

        Assert.Equal((null, null), (_log.Ended, _log.UnderWay));
    }

    [Theory]
    [InlineData(0, 23 + 1)]
    [InlineData(300, 23 + 241 + 1)]
    public void In_a_gap_the_energy_meter_tells_whether_the_unit_ran(double usedKwh, int runHours)
    {
        Pass(24, -18);
        (_now, _kwh) = (_now.AddHours(240), _kwh + usedKwh);
        Pass(2, -18);

        Assert.Equal(TimeSpan.FromHours(runHours), _idle.RunSince(Trips.Start));
    }

    private void Pass(int hours, double setpointC, int mains = 1)
    {
        for (var hour = 0; hour < hours; hour++, _now = _now.AddHours(1))
        {
            _kwh += mains;
            var sample = new Sample(_now) { [Channel.SetpointC] = setpointC, [Channel.Mains] = mains, [Channel.EnergyKwh] = _kwh };
            _log.Follow(sample);
            _idle.Follow(sample);
        }
    }
}
