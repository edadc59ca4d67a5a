using Reefer.Control.Zones;
using Reefer.Control.Zones.Study;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tests.Zones;

public sealed class ZoneSensorTests
{
    private const int FailsAtMinute = 20;

    [Theory]
    [InlineData(30, "zone3_air_c", null, "zone 3 gives no reading")]
    [InlineData(-15, "zone3_air_c", null, "zone 3 gives no reading")]
    [InlineData(30, "zone2_air_c", 3.5, "zone 2 is stuck")]
    [InlineData(30, "zone2_air_c", 0.0, "zone 2 is stuck")]
    [InlineData(30, "suction_bar", null, "suction pressure")]
    [InlineData(30, "suction_bar", 12.0, "suction pressure")]
    [InlineData(30, "discharge_c", 199.0, "discharge")]
    public void A_sensor_that_fails_is_told_and_costs_no_zone_its_temperature(double ambientC, string sensor, double? reads, string told)
    {
        var run = Run(ZonesCase.Trailer with { AmbientC = ambientC }, 100, Failing(ChannelInfo.Named(sensor)!.Channel, reads));

        Assert.All(run.Truth.Zones, zone => Assert.InRange(zone.AirC - zone.Design.SetpointC, -1.2, 1.2));
        Assert.Contains(told, Assert.Single(run.Controller.Notices).Text);
    }

    [Fact]
    public void A_probe_that_is_lost_while_the_door_is_open_does_not_leave_its_zone_on_full_cooling()
    {
        var run = Run(ZonesCase.Trailer with { DoorOpenings = [new(600, 720)] }, 100, Failing(Channel.Zone3AirC, null));

        Assert.InRange(run.Truth.Zones[2].AirC, 11, 13.5);
    }

    [Fact]
    public void A_stuck_reading_is_not_sent_and_a_probe_that_moves_again_is_believed()
    {
        var run = Run(ZonesCase.Trailer, 50, Failing(Channel.Zone2AirC, 8));
        var readings = new Sample(DateTimeOffset.UnixEpoch) { [Channel.Zone2AirC] = 8 };
        Assert.Null(run.Controller.Report(readings)[Channel.Zone2AirC]);

        run.Wiring = sound => sound;
        run.RunMinute();

        Assert.Equal(8, run.Controller.Report(readings)[Channel.Zone2AirC]);
        Assert.Empty(run.Controller.Notices);
    }

    [Fact]
    public void Probes_that_are_coarse_or_miss_a_reading_now_and_then_have_not_failed()
    {
        var run = Run(ZonesCase.Trailer, 0, readings =>
        {
            foreach (var zone in Zone.All)
            {
                readings[zone.AirC] = readings.Time.Second == 30 ? null : Math.Round(2 * (readings[zone.AirC] ?? double.NaN)) / 2;
            }

            return readings;
        });
        for (var minute = 0; minute < 120; minute++)
        {
            run.RunMinute();
            Assert.Empty(run.Controller.Notices);
        }
    }

    private static Func<Sample, Sample> Failing(Channel channel, double? reads) => readings =>
    {
        readings[channel] = readings.Time.TimeOfDay.TotalMinutes >= FailsAtMinute ? reads : readings[channel];
        return readings;
    };

    private static ZonesRun Run(ZonesCase studied, int minutes, Func<Sample, Sample> wiring) =>
        new ZonesRun(studied with { Minutes = minutes, IsOn = (_, _) => true }, ZonesControl.Reconfigurable, 2) { Wiring = wiring }
            .ToEnd(TestContext.Current.CancellationToken);
}
