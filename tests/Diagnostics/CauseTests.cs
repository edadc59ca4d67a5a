using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Diagnostics.Findings;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Tests;

public class CauseTests
{
    private static readonly Lazy<List<Sample>> Healthy = new(() => [.. Sail(Frozen(), days: 7)]);

    [Theory]
    [InlineData("overcharge:0.5@4")]
    [InlineData("condenser-fan:0.6@4")]
    [InlineData("economizer-valve:0.8@4")]
    [InlineData("heater:0.8@4")]
    [InlineData("insulation:0.6@4")]
    public void A_fault_is_named_or_given_as_one_that_cannot_be_told_from_the_named_one(string fault)
    {
        var injected = InjectedFault.Parse(fault);
        var finding = Sail(Frozen() with { Faults = [injected] }, days: 7).Diagnose().Findings[0];

        Assert.Contains(injected.Fault, finding.Alternatives.Prepend(finding.Fault));
        Assert.True(finding.Raised > Trips.Start.AddDays(4));
    }

    [Fact]
    public void A_unit_too_empty_to_run_steadily_has_a_leak_until_it_is_recharged()
    {
        var diagnosis = Sail(Frozen() with { Faults = [InjectedFault.Parse("refrigerant-leak:0.9@2.5")] }, days: 4).Diagnose();

        var finding = diagnosis.Findings[0];
        Assert.Equal((Fault.RefrigerantLeak, Severity.Severe, null), (finding.Fault, finding.Severity, finding.Cleared));
        Assert.All(Healthy.Value.Diagnose(from: diagnosis).Findings, earlier => Assert.NotNull(earlier.Cleared));
    }

    [Fact]
    public void An_open_door_keeps_its_finding_beside_those_of_the_ice_that_it_makes() => Assert.Contains(
        Sail(Frozen() with { Faults = [InjectedFault.Parse("door-open:0.2@4")] }, days: 7).Diagnose().Findings,
        finding => finding is { Fault: Fault.DoorOpen, Cleared: null });

    [Theory]
    [InlineData("supply_c", "sensor-supply")]
    [InlineData("suction_c", "sensor-suction")]
    [InlineData("suction_bar", "sensor-pressure")]
    public void A_stuck_sensor_is_called_so_until_it_moves_again(string name, string fault)
    {
        var channel = ChannelInfo.Named(name)!.Channel;
        var held = Healthy.Value[3 * 1440][channel];
        var diagnosis = Healthy.Value.With(channel, (day, value) => day is > 3 and < 6 ? held : value).Diagnose();

        var finding = Assert.Single(diagnosis.Findings);
        Assert.Equal(fault, FaultNames.Of(finding.Fault));
        Assert.Contains($"{name} is stuck", finding.Evidence[0]);
        Assert.InRange(finding.Cleared!.Value, Trips.Start.AddDays(6), Trips.Start.AddDays(6.1));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_condenser_that_was_learnt_dirty_and_is_then_washed_raises_nothing(bool hasLiquidSensor)
    {
        var dirty = Sail(Frozen() with { Faults = [InjectedFault.Parse("condenser-fouling:0.5@0")] }, days: 4);

        // The valve and the power are those of another make, so that the profile cannot show the dirt.
        var samples = dirty.Concat(Healthy.Value.Skip((4 * 1440) + 1))
            .With(Channel.ExpansionPct, (_, value) => 0.6 * value)
            .With(Channel.PowerW, (_, value) => 1.3 * value)
            .With(Channel.LiquidC, (_, value) => hasLiquidSensor ? value : null);

        Assert.Empty(samples.Diagnose().Findings);
    }

    [Fact]
    public void A_smaller_heater_than_the_built_in_profiles_is_no_fault_but_a_dead_one_is()
    {
        var smaller = Frozen() with { Profile = UnitProfile.StarCool with { HeaterW = 0.65 * UnitProfile.StarCool.HeaterW } };
        var dead = Frozen() with { Faults = [InjectedFault.Parse("heater:0.8@0")] };

        Assert.Empty(Sail(smaller, days: 3).Diagnose().Findings);
        var finding = Assert.Single(Sail(dead, days: 3).Diagnose().Findings);
        Assert.Equal((Fault.Heater, Basis.Profile), (finding.Fault, finding.Basis));
    }

    [Fact]
    public void A_look_through_the_door_does_not_excuse_poor_insulation_as_a_new_cargo()
    {
        var scenario = Frozen() with
        {
            Faults = [InjectedFault.Parse("insulation:0.6@4")],
            DoorOpenings = [new Interval(4.1 * 86_400, 600)],
        };

        Assert.Equal(Fault.Insulation, Sail(scenario, days: 7).Diagnose().Findings[0].Fault);
    }

    [Fact]
    public void A_wild_first_block_is_not_learnt_when_it_leaves_the_window() => Assert.Empty(Healthy.Value
        .With(Channel.SupplyC, (day, value) => day < 1.0 / 12 ? value + 8 : value)
        .Diagnose().Findings);

    [Fact]
    public void A_condenser_fan_that_is_not_reported_may_hold_the_pressure_up_in_cool_weather()
    {
        var cool = Frozen() with { Weather = new DailySine(14, 1) };
        var heldUp = Sail(cool, days: 5).With(Channel.DischargeBar, (day, value) => day > 3 ? value + 1 : value).ToList();

        Assert.NotEmpty(heldUp.Diagnose().Findings);
        Assert.DoesNotContain(
            heldUp.With(Channel.CondenserFan, (_, _) => null).Diagnose().Findings, finding => finding.Fault == Fault.NonCondensables);
    }

    [Fact]
    public void New_set_points_and_a_new_cargo_after_days_in_a_depot_raise_nothing()
    {
        var chilled = Frozen() with { Start = Trips.Start.AddDays(10), SetpointC = 5, CargoStartC = 12 };
        var voyage = new Voyage(chilled, ControllerKind.Pi);
        var diagnosis = Healthy.Value.Diagnose();
        foreach (var sample in voyage.Sail(TimeSpan.FromDays(8)))
        {
            voyage.Controller.SetpointC = (sample.Time - chilled.Start).TotalDays switch { < 3 => 5, < 5 => 2, _ => 8 };
            diagnosis.Observe(sample);
        }

        Assert.Empty(diagnosis.Findings);
    }

    [Fact]
    public void A_state_with_a_full_window_and_a_full_book_of_findings_stays_under_32_KB()
    {
        // The same week again and again, with a sensor that is off for part of each.
        var diagnosis = new Diagnosis(UnitProfile.StarCool);
        for (var week = 0; week < 22; week++)
        {
            Healthy.Value.Where((_, minute) => minute % 5 == 0 && minute < 7 * 1440)
                .With(week % 2 == 0 ? Channel.SupplyC : Channel.ReturnC, (day, value) => day is > 4 and < 5.5 ? value + 2 : value)
                .Select(sample => sample with { Time = sample.Time.AddDays(7 * week) })
                .Diagnose(from: diagnosis);
        }

        Assert.Equal(20, diagnosis.Findings.Count);
        Assert.InRange(diagnosis.Save().Length, 1000, 32_000);
    }

    private static Scenario Frozen() =>
        new Scenario(Trips.Start, -20, new RouteWeather(TradeRoute.All[0], 300, 0.1)).AtSea() with { Individual = true, Seed = 300 };

    private static IEnumerable<Sample> Sail(Scenario scenario, double days) =>
        new Voyage(scenario, ControllerKind.Pi).Sail(TimeSpan.FromDays(days));
}
