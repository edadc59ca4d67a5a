using Reefer.Control.Defrost;
using Reefer.Control.Sensors;
using Reefer.Control.Tests.Sensors;
using Reefer.Control.Voyages;
using Reefer.Models.Faults;
using Reefer.Models.Hold;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tests.Defrost;

public class DemandDefrostTests
{
    private static readonly InjectedFault LeakingDoor = new(Fault.DoorOpen, 0.08, 0, 0);

    [Theory]
    [InlineData("pi", 1)]
    [InlineData("mpc", 2)]
    public void A_coil_that_frosts_is_defrosted_before_it_chokes_and_not_long_before(string controller, int seed)
    {
        var voyage = new Voyage(Humid(seed) with { Faults = [LeakingDoor] }, ControllerNames.Parse(controller));
        var defrosts = Defrosts(voyage, days: 3);

        Assert.InRange(defrosts.Count, 2, 6);
        Assert.All(defrosts, defrost => Assert.InRange(defrost.FrostKg, 8, 22));
        Assert.Empty(voyage.Controller.Notices);
    }

    [Theory]
    [InlineData("pi", 3)]
    [InlineData("mpc", 4)]
    public void A_dry_hold_is_not_defrosted(string controller, int seed) =>
        Assert.Empty(Defrosts(new Voyage(Trips.Of(-20, 20, seed), ControllerNames.Parse(controller)), days: 5));

    [Fact]
    public void A_moist_hold_is_defrosted_after_four_days_of_cooling_though_no_frost_shows() =>
        Assert.InRange(Assert.Single(Defrosts(new Voyage(Humid(5), ControllerKind.Pi), days: 5)).Hours, 96, 100);

    [Fact]
    public void Without_the_supply_sensor_it_defrosts_by_the_clock()
    {
        var failure = new SensorFailure(Channel.SupplyC, FailureMode.Silent, 0, Trips.Start);
        var defrosts = Defrosts(new Voyage(Humid(6), ControllerKind.Pi) { Wiring = failure.Apply }, days: 1.2);

        Assert.Equal([12, 24], defrosts.Select(defrost => (int)defrost.Hours));
    }

    [Fact]
    public void Bananas_never_need_one() => Assert.Empty(
        Defrosts(new Voyage(Humid(7).Carrying(CargoType.Named("bananas")!) with { SetpointC = 13.3 }, ControllerKind.Mpc), days: 5));

    [Fact]
    public void A_weak_fan_costs_one_defrost_and_is_reported()
    {
        var voyage = new Voyage(Humid(8) with { Faults = [new(Fault.EvaporatorAirflow, 0.5, 6 * 3600, 0)] }, ControllerKind.Pi);

        Assert.Single(Defrosts(voyage, days: 2));
        Assert.Contains("Too little air", Assert.Single(voyage.Controller.Notices).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_defrost_that_a_power_cut_breaks_off_is_made_again()
    {
        var scenario = Humid(1) with { Faults = [LeakingDoor] };
        var first = Defrosts(new Voyage(scenario, ControllerKind.Pi), days: 1.2)[0];
        var cut = scenario with { PowerCuts = [new Interval((first.Hours * 3600) + 120, 1800)] };

        Assert.InRange(Defrosts(new Voyage(cut, ControllerKind.Pi), days: 1.2)[1].Hours - first.Hours, 0.5, 0.6);
    }

    [Fact]
    public void A_unit_that_does_not_obey_is_reported()
    {
        var (notices, activity) = (new NoticeBoard(), new Activity());
        var defrost = new DemandDefrost(UnitProfile.StarCool, notices);
        for (var second = 0; second < 13 * 3600; second += 30)
        {
            var readings = new Sample(Trips.Start.AddSeconds(second)) { [Channel.ReturnC] = -20 };
            activity.Observe(readings, new Commands(40, 20, 20, 1, 1, 0) { Defrost = defrost.IsDue }, 30);
            defrost.Observe(readings, activity, 2500, 30);
        }

        Assert.True(defrost.IsDue);
        Assert.Contains("does not begin the defrost", Assert.Single(notices.Standing).Text, StringComparison.Ordinal);
    }

    private static Scenario Humid(int seed) => Trips.Of(-20, 27, seed).AtSea() with { DefrostEveryH = null };

    private static List<(double Hours, double FrostKg)> Defrosts(Voyage voyage, double days)
    {
        var (defrosts, was) = (new List<(double, double)>(), false);
        foreach (var sample in voyage.Sail(TimeSpan.FromDays(days)))
        {
            if (sample[Channel.Defrost] == 1 && !was)
            {
                defrosts.Add(((sample.Time - Trips.Start).TotalHours, voyage.Truth.Parts.Frost.Kg.Value));
            }

            was = sample[Channel.Defrost] == 1;
        }

        return defrosts;
    }
}
