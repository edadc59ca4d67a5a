using System.Collections.Concurrent;
using System.Text.Json;
using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Inspections;
using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;
using Trip = Reefer.Telemetry.Trips.Trip;

namespace Reefer.Diagnostics.Tests.Inspections;

public class InspectionTests
{
    private const int Days = 6, PerHour = 12;

    private static readonly ConcurrentDictionary<(string?, bool), Lazy<List<Sample>>> Sailed = new();
    private static readonly DateTimeOffset End = Trips.Start.AddDays(Days);

    [Fact]
    public void A_healthy_unit_passes_every_check_and_is_told_what_data_cannot_show()
    {
        var inspection = Sail().Diagnose().Inspect();

        Assert.Equal(
            "temperature type capacity compressor condenser evaporator fans heater valves charge sensors insulation".Split(' '),
            inspection.Checks.Where(check => check.Verdict == Verdict.Passed).Select(check => check.Name));
        Assert.Equal(Verdict.Passed, inspection.Verdict);
        Assert.Empty(inspection.SelfTest);
        Assert.Contains("visual part", inspection.Note);
    }

    [Theory]
    [InlineData("compressor-wear:0.2@4", "compressor")]
    [InlineData("condenser-fan:0.5@4", "fans")]
    [InlineData("heater:0.8@4", "heater")]
    [InlineData("expansion-valve:0.4@4", "valves")]
    [InlineData("refrigerant-leak:0.45@4", "charge")]
    [InlineData("sensor-supply:1.5@4", "sensors")]
    [InlineData("insulation:0.6@4", "insulation")]
    public void A_new_fault_withdraws_the_pass_of_its_own_check(string fault, string name)
    {
        var diagnosis = Sail(fault).Take(4 * 24 * PerHour).Diagnose();
        Assert.Equal(Verdict.Passed, diagnosis.Inspect().Verdict);

        var inspection = Sail(fault).Diagnose(diagnosis).Inspect();

        Assert.Equal(Verdict.Failed, inspection.Verdict);
        Assert.NotEqual(Verdict.Passed, Check(inspection, name).Verdict);
    }

    [Fact]
    public void A_part_that_passes_does_not_quote_the_reading_that_fails_another()
    {
        var inspection = Sail("condenser-fouling:0.4@4").Diagnose().Inspect();

        var (condenser, fans) = (Check(inspection, "condenser"), Check(inspection, "fans"));
        Assert.Equal((Verdict.Failed, Verdict.Passed), (condenser.Verdict, fans.Verdict));
        Assert.Contains(Residual.Condenser.Subject, condenser.Detail);
        Assert.StartsWith(Residual.AirDrop.Subject, fans.Detail);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    public void Too_little_data_gives_check_and_never_passed(int hours) =>
        Assert.Equal(Verdict.Check, Sail().Take(hours * PerHour).Diagnose().Inspect().Verdict);

    [Fact]
    public void A_heater_that_never_ran_holds_the_verdict_back_and_is_all_that_a_self_test_is_wanted_for()
    {
        var inspection = Sail(defrosts: false).Diagnose().Inspect();

        Assert.Equal("heater", Assert.Single(inspection.Checks, check => check.Verdict != Verdict.Passed).Name);
        Assert.Equal(["heater"], inspection.SelfTest);
    }

    [Fact]
    public void A_missing_channel_is_named_and_no_self_test_is_wanted_for_it()
    {
        var inspection = Sail().With(Channel.PowerW, (_, _) => null).Diagnose().Inspect();

        Assert.Contains("power_w", Check(inspection, "heater").Detail);
        Assert.Equal(Verdict.Check, inspection.Verdict);
        Assert.DoesNotContain("heater", inspection.SelfTest);
    }

    [Fact]
    public void A_logger_that_repeats_one_reading_does_not_pass()
    {
        var stuckAt = End.AddDays(-1);
        var last = Sail().Last(sample => sample.Time < stuckAt);
        var inspection = Sail().Select(sample => sample.Time < stuckAt ? sample : last with { Time = sample.Time }).Diagnose().Inspect();

        Assert.Contains("not changed", Check(inspection, "data").Detail);
    }

    [Theory]
    [InlineData("evaporator_fan", 0.0)]
    [InlineData("setpoint_c", null)]
    public void Yesterdays_temperature_does_not_vouch_for_today(string channel, double? now)
    {
        var diagnosis = Sail().With(ChannelInfo.Named(channel)!.Channel, (day, value) => day < Days - 1 ? value : now).Diagnose();

        Assert.Equal(Verdict.Check, Check(diagnosis.Inspect(), "temperature").Verdict);
    }

    [Fact]
    public void A_short_record_gives_its_true_mean() => Assert.Contains(
        "1.8 K over", Sail().Take(15 * PerHour).With(Channel.ReturnC, (_, _) => -18.2).Diagnose().Inspect().Checks[0].Detail);

    [Fact]
    public void Evidence_is_worth_nothing_after_days_of_running_unseen()
    {
        var late = Sail()[^1] with { Time = End.AddDays(5) };
        late[Channel.EnergyKwh] += 150;

        Assert.Contains("over 3 days", Check(Sail().Append(late).Diagnose().Inspect(), "heater").Detail);
    }

    [Theory]
    [InlineData(10, "PASSED")]
    [InlineData(31, "CHECK")]
    public void The_last_trip_vouches_for_a_unit_in_the_depot_until_its_verdict_expires(int days, string verdict)
    {
        var diagnosis = Diagnosis.Restore(UnitProfile.StarCool, Sail().Concat(Idle(days)).Diagnose().Save())!;
        var inspection = diagnosis.Inspect();

        Assert.Equal(verdict, VerdictNames.Of(inspection.Verdict));
        Assert.Equal((Sail()[^1].Time, Sail()[^1].Time.AddDays(30)), (inspection.Issued, inspection.Expires));
        Assert.Equal("validity", Assert.Single(inspection.At(End.AddDays(40)).Checks, check => check.Verdict != Verdict.Passed).Name);
    }

    [Fact]
    public void Switching_a_failed_unit_off_does_not_make_it_pass() =>
        Assert.NotEqual(Verdict.Passed, Sail("insulation:0.6@4").Concat(Idle(10)).Diagnose().Inspect().Verdict);

    [Theory]
    [InlineData(-25, 35, "PASSED")]
    [InlineData(13.3, 45, "PASSED")]
    [InlineData(-30, 55, "CHECK")]
    public void Capacity_is_judged_for_the_next_trip(double setpointC, double ambientC, string verdict)
    {
        var inspection = Sail().Diagnose().Inspect(new Trip(End.AddDays(3)) { SetpointC = setpointC, WorstAmbientC = ambientC });

        Assert.Equal((verdict, verdict), (VerdictNames.Of(Check(inspection, "capacity").Verdict), VerdictNames.Of(inspection.Verdict)));
        Assert.Equal(new NextTrip(setpointC, ambientC, End.AddDays(3)), inspection.NextTrip);
    }

    [Fact]
    public void A_unit_that_could_not_hold_the_next_set_point_fails_on_capacity()
    {
        var inspection = Sail("insulation:0.6@4").Diagnose().Inspect(new Trip(End) { SetpointC = -30, WorstAmbientC = 50 });

        Assert.Equal(Verdict.Failed, Check(inspection, "capacity").Verdict);
    }

    [Theory]
    [InlineData("compressor-wear:0.2@4")]
    [InlineData("insulation:0.6@4")]
    public void A_worn_unit_runs_out_of_capacity_in_cooler_air_than_a_sound_one(string fault)
    {
        static int Hottest(Diagnosis unit) => Enumerable.Range(10, 46).Last(ambientC =>
            Check(unit.Inspect(new Trip(End) { SetpointC = -29, WorstAmbientC = ambientC }), "capacity").Verdict == Verdict.Passed);

        Assert.InRange(Hottest(Sail().Diagnose()) - Hottest(Sail(fault).Diagnose()), 2, 30);
    }

    [Theory]
    [InlineData("condenser-fouling:0.5@0")]
    [InlineData("expansion-valve:0.4@0")]
    [InlineData("insulation:0.8@0")]
    [InlineData("economizer-valve:0.8@0")]
    public void A_unit_that_was_faulty_from_the_start_does_not_pass(string fault) =>
        Assert.Equal(Verdict.Check, Sail(fault).Diagnose().Inspect().Verdict);

    [Fact]
    public void A_heater_that_was_weak_when_it_was_first_seen_is_not_taken_as_normal()
    {
        var weak = Sail("heater:0.8@0").Select(sample => sample with { Time = sample.Time.AddDays(Days) });

        Assert.NotEqual(Verdict.Passed, Check(Sail(defrosts: false).Concat(weak).Diagnose().Inspect(), "heater").Verdict);
    }

    [Theory]
    [InlineData(null, 0, true)]
    [InlineData("economizer-valve:0.8@0", 0, false)]
    [InlineData("economizer-valve:0.8@0", 10, false)]
    public void A_fault_that_a_chilled_trip_hid_does_not_pass_on_the_frozen_one_after_it(string? fault, int idleDays, bool passes)
    {
        var bananas = new Scenario(Trips.Start.AddDays(-6), 13.3, new DailySine(17, 4)) { Individual = true, Seed = 7 };
        var earlier = new Voyage(bananas, ControllerKind.Pi).Sail(TimeSpan.FromDays(4)).Where(sample => sample.Time.Minute % 5 == 0);

        var inspection = earlier.Concat(Sail(fault)).Concat(Idle(idleDays)).Diagnose().Inspect();

        Assert.Equal(passes, inspection.Verdict == Verdict.Passed);
    }

    [Fact]
    public void A_finding_on_a_later_trip_says_that_it_rests_on_the_earlier_ones()
    {
        var again = Sail("expansion-valve:0.4@4").Select(sample => sample with { Time = sample.Time.AddDays(Days + 2) });

        var finding = Assert.Single(Sail().Concat(again).Diagnose().Findings);

        Assert.Contains("\"basis\":\"earlier-trips\"", JsonSerializer.Serialize(finding, Json.Options));
        Assert.Contains("earlier trips", finding.Evidence[^1]);
        Assert.Equal(Basis.OwnHistory, Assert.Single(again.Diagnose().Findings).Basis);
    }

    [Theory]
    [InlineData("compressor-wear:0.3@5.9")]
    [InlineData("sensor-supply:2@5.9")]
    [InlineData("condenser-fan:0.6@5.9")]
    public void A_unit_that_breaks_in_the_last_hours_of_a_trip_does_not_pass(string fault)
    {
        var diagnosis = Sail(fault).Concat(Idle(days: 1)).Diagnose();

        Assert.Equal(Verdict.Check, Check(diagnosis.Inspect(), "last-hours").Verdict);
    }

    [Fact]
    public void Air_that_runs_away_in_the_last_hours_withholds_a_pass()
    {
        var warming = Sail().With(Channel.ReturnC, (day, value) => value + Math.Max(40 * (day - Days + 0.125), 0));

        Assert.Contains("last hour", Check(warming.Diagnose().Inspect(), "temperature").Detail);
    }

    [Theory]
    [InlineData("supply_c")]
    [InlineData("suction_c")]
    [InlineData("return_c")]
    public void A_sensor_that_has_stopped_answering_withholds_a_pass(string name)
    {
        var inspection = Sail().With(ChannelInfo.Named(name)!.Channel, (day, value) => day < Days - 0.1 ? value : null).Diagnose()
            .Inspect();

        Assert.Equal(Verdict.Check, inspection.Verdict);
        Assert.Contains(name, Check(inspection, "data").Detail);
    }

    [Fact]
    public void A_moment_of_power_after_a_year_in_a_depot_renews_no_pass()
    {
        var inspection = Sail().Concat(Idle(days: 1)).Append(Sail()[^1] with { Time = End.AddYears(1) }).Diagnose().Inspect();

        Assert.Equal(Verdict.Check, Check(inspection, "validity").Verdict);
    }

    [Fact]
    public void A_pressure_that_a_logger_holds_after_the_unit_is_switched_off_is_not_stuck()
    {
        var held = Idle(days: 3).ToList().With(Channel.DischargeBar, (_, _) => Sail()[^1][Channel.DischargeBar]);

        Assert.Empty(Sail().Concat(held).Diagnose().Findings);
    }

    [Fact]
    public void A_stuck_discharge_pressure_blames_no_other_part()
    {
        var stuck = Sail().With(Channel.DischargeBar, (day, value) => day < 3.5 ? value : 9);

        var finding = Assert.Single(stuck.Diagnose().Findings);

        Assert.Equal(Fault.SensorPressure, finding.Fault);
        Assert.Contains("discharge_bar is stuck", finding.Evidence[0]);
    }

    private static InspectionCheck Check(Inspection inspection, string name) => inspection.Checks.Single(check => check.Name == name);

    private static List<Sample> Sail(string? fault = null, bool defrosts = true) => Sailed.GetOrAdd((fault, defrosts), _ => new(() =>
    {
        var scenario = new Scenario(Trips.Start, -20, new DailySine(25, 5))
        {
            Individual = true,
            Seed = 7,
            DefrostEveryH = defrosts ? 12 : null,
            Faults = fault is null ? [] : [InjectedFault.Parse(fault)],
        };
        return [.. new Voyage(scenario, ControllerKind.Pi).Sail(TimeSpan.FromDays(Days)).Where(sample => sample.Time.Minute % 5 == 0)];
    })).Value;

    // On its battery, with the doors opened for unloading.
    private static IEnumerable<Sample> Idle(int days) => Enumerable.Range(0, 24 * days).Select(hour => new Sample(End.AddHours(hour))
    {
        [Channel.Mains] = 0,
        [Channel.PowerW] = 0,
        [Channel.Door] = hour < 3 ? 1 : 0,
        [Channel.CompressorHz] = 0,
        [Channel.HeaterPct] = 0,
        [Channel.CondenserFan] = 0,
        [Channel.EvaporatorFan] = 0,
        [Channel.SetpointC] = -20,
        [Channel.AmbientC] = 25 + (5 * Math.Sin(Math.Tau * hour / 24)),
        [Channel.ReturnC] = 25 + (3 * Math.Sin(Math.Tau * (hour - 3) / 24)) - (45 * Math.Exp(-hour / 2.0)),
        [Channel.SuctionBar] = 6 + (0.5 * Math.Sin(Math.Tau * hour / 24)),
        [Channel.DischargeBar] = 6.5 + (0.5 * Math.Sin(Math.Tau * hour / 24)),
    });
}
