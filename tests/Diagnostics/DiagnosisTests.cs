using System.Text.Json;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Inspections;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Numerics;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Tests;

public class DiagnosisTests
{
    private const string Fouling = "condenser-fouling:0.4@2.5";

    [Theory]
    [InlineData(Fouling, -20, 100)]
    [InlineData("condenser-fouling:0.35@2+24h", 5, 101)]
    [InlineData("refrigerant-leak:0.4@2+24h", -18, 102)]
    [InlineData("refrigerant-leak:0.35@2.5", 0.5, 103)]
    [InlineData("sensor-supply:1.5@2+24h", -25, 104)]
    [InlineData("sensor-supply:-1@2.5", 5, 105)]
    [InlineData("sensor-return:1.2@2.5", 5, 106)]
    [InlineData("sensor-suction:-1.5@2.5", -20, 107)]
    [InlineData("sensor-ambient:3@2.5", -20, 108)]
    [InlineData("sensor-pressure:0.15@2.5", -20, 109)]
    [InlineData("evaporator-airflow:0.35@2.5", -20, 110)]
    [InlineData("compressor-wear:0.2@2+24h", -20, 111)]
    [InlineData("expansion-valve:0.4@2.5", -20, 112)]
    [InlineData("non-condensables:1@2+24h", -20, 113)]
    public void A_fault_is_named_after_its_onset_and_while_the_cargo_is_at_temperature(string fault, double setpointC, int seed)
    {
        var injected = InjectedFault.Parse(fault);
        var samples = Trips.Sail(fault, setpointC, seed);
        var diagnosis = samples.Diagnose();

        var finding = Assert.Single(diagnosis.Findings);
        var onset = Trips.Start.AddSeconds(injected.OnsetS);
        Assert.Equal(injected.Fault, finding.Fault);
        Assert.InRange(finding.Raised, onset, onset.AddSeconds(injected.RampS).AddHours(12));
        Assert.InRange(finding.Since, onset.AddHours(-2), finding.Raised);
        var cargoC = samples.Single(sample => sample.Time == finding.Raised)[Channel.Cargo1C]!.Value;
        Assert.Equal(setpointC, cargoC, tolerance: setpointC < 0 ? 0.6 : 1.5);
        Assert.Equal(Verdict.Failed, diagnosis.Inspect().Verdict);
    }

    [Fact]
    public void A_leak_that_starves_the_evaporator_is_still_a_leak() =>
        Assert.Equal(Fault.RefrigerantLeak, Trips.Sail("refrigerant-leak:0.8@2.5", 0.5, 114).Diagnose().Findings[0].Fault);

    [Theory]
    [InlineData(-20, 100)]
    [InlineData(-29, 121)]
    [InlineData(0.5, 122)]
    [InlineData(13.3, 123)]
    public void A_healthy_unit_raises_nothing_through_a_change_of_climate(double setpointC, int seed) =>
        Assert.Empty(Trips.Sail(null, setpointC, seed, days: 14).Diagnose().Findings);

    [Fact]
    public void A_slow_drift_is_not_learnt_as_normal()
    {
        var drifting = Trips.Sail(days: 14).With(Channel.SupplyC, (day, value) => value + (0.08 * Math.Max(day - 2, 0)));

        Assert.Equal(Fault.SensorSupply, Assert.Single(drifting.Diagnose().Findings).Fault);
    }

    [Fact]
    public void A_repair_clears_the_finding_and_the_unit_passes_again()
    {
        var diagnosis = Trips.Sail(days: 14).With(Channel.SupplyC, (day, value) => day is > 3 and < 5 ? value + 1.5 : value).Diagnose();

        Assert.InRange(Assert.Single(diagnosis.Findings).Cleared!.Value, Trips.Start.AddDays(5), Trips.Start.AddDays(6));

        // No frost forms on this trip, so the heater is never seen.
        Assert.All(diagnosis.Inspect().Checks.Where(check => check.Name != "heater"), check => Assert.Equal(Verdict.Passed, check.Verdict));
    }

    [Fact]
    public void A_fault_that_comes_and_goes_is_one_finding()
    {
        var loose = Trips.Sail(days: 14).With(Channel.SupplyC, (day, value) => day is (> 3 and < 5) or > 6.5 ? value + 1.5 : value);

        var between = Assert.Single(loose.TakeWhile(sample => sample.Time < Trips.Start.AddDays(6.5)).Diagnose().Findings);
        var after = Assert.Single(loose.Diagnose().Findings);

        Assert.NotNull(between.Cleared);
        Assert.Equal((between.Raised, null), (after.Raised, after.Cleared));
    }

    [Fact]
    public void A_second_fault_does_not_clear_the_first()
    {
        var both = Trips.Sail("condenser-fouling:0.3@2", days: 5).With(Channel.SupplyC, (day, value) => day > 3 ? value + 3 : value);
        var findings = both.Diagnose().Findings;

        Assert.Equal([Fault.CondenserFouling, Fault.SensorSupply], findings.OrderBy(found => found.Raised).Select(found => found.Fault));
        Assert.All(findings, finding => Assert.Null(finding.Cleared));
    }

    [Theory]
    [InlineData("evaporator_fan", -20, 100)]
    [InlineData("evaporator_fan", 0.5, 122)]
    [InlineData("condenser_fan", -29, 121)]
    public void A_fan_that_is_no_longer_reported_is_named_and_raises_nothing(string channel, double setpointC, int seed)
    {
        var diagnosis = Trips.Sail(null, setpointC, seed, days: 14)
            .With(ChannelInfo.Named(channel)!.Channel, (day, value) => day < 3 ? value : null)
            .Diagnose();

        Assert.Empty(diagnosis.Findings);
        Assert.Contains(channel, diagnosis.Inspect().Checks.Single(check => check.Name == "data").Detail);
    }

    [Fact]
    public void A_heater_that_is_not_reported_is_not_taken_for_a_drifting_sensor()
    {
        var heated = Trips.Sail(null, 13.3, 123, days: 14).Select(sample =>
        {
            sample[Channel.SupplyC] += sample[Channel.CompressorHz] == 0 && sample.Time > Trips.Start.AddDays(3) ? 1.5 : 0;
            return sample;
        }).ToList();

        Assert.NotEmpty(heated.Diagnose().Findings);
        Assert.Empty(heated.With(Channel.HeaterPct, (_, _) => null).Diagnose().Findings);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(15)]
    [InlineData(60)]
    public void Sparse_samples_raise_nothing_on_a_healthy_unit_and_still_show_a_fault(int minutes)
    {
        bool IsKept(Sample sample) => (sample.Time.Minute + (sample.Time.Hour * 7)) % minutes == 0;

        // Fewer hours hold evidence, so the baseline takes days to learn.
        var fouled = Trips.Sail("condenser-fouling:0.4@6", days: 8);

        Assert.Empty(Trips.Sail(days: 14).Where(IsKept).Diagnose().Findings);
        Assert.Equal(Fault.CondenserFouling, Assert.Single(fouled.Where(IsKept).Diagnose().Findings).Fault);
    }

    [Fact]
    public void A_deviation_that_hovers_at_the_limit_is_one_finding()
    {
        var hovering = Trips.Sail(days: 14)
            .With(Channel.SupplyC, (day, value) => day > 3 ? value + 0.38 + (0.15 * Math.Sin(day * 9)) : value);

        Assert.Single(hovering.Diagnose().Findings);
    }

    [Fact]
    public void A_clear_deviation_that_fits_no_fault_is_called_unknown()
    {
        var diagnosis = Trips.Sail().With(Channel.PowerW, (day, value) => day > 2.5 ? value * 1.3 : value).Diagnose();

        Assert.Equal(Fault.Unknown, Assert.Single(diagnosis.Findings).Fault);
        Assert.Equal(Verdict.Check, diagnosis.Inspect().Verdict);
    }

    [Theory]
    [InlineData("defrost", 1)]
    [InlineData("door", 1)]
    [InlineData("mains", 0)]
    public void A_defrost_an_open_door_or_a_power_cut_raises_nothing(string flag, double raised)
    {
        // The air jumps for 40 minutes in every hour, and the flag shows for the first 15 of them.
        static double Minute(double day) => day < 2 ? 59 : day * 1440 % 60;
        var upset = Trips.Sail().With(Channel.ReturnC, (day, value) => Minute(day) < 40 ? value + 6 : value).ToList();

        Assert.NotEmpty(upset.Diagnose().Findings);
        Assert.Empty(upset.With(ChannelInfo.Named(flag)!.Channel, (day, _) => Minute(day) < 15 ? raised : 1 - raised).Diagnose().Findings);
    }

    [Fact]
    public void A_finding_uses_nothing_after_the_sample_that_raised_it()
    {
        var samples = Trips.Sail(Fouling);
        var whole = samples.Diagnose().Findings[0];
        var cut = samples.Where(sample => sample.Time <= whole.Raised).Diagnose().Findings[0];

        Assert.Equal((whole.Fault, whole.Since, whole.Raised), (cut.Fault, cut.Since, cut.Raised));
        Assert.Empty(samples.Where(sample => sample.Time < whole.Raised).Diagnose().Findings);
    }

    [Fact]
    public void Saving_and_restoring_at_any_sample_changes_nothing()
    {
        var (samples, random) = (Trips.Sail(Fouling), new SeededRandom(5));
        var interrupted = new Diagnosis(UnitProfile.StarCool);
        foreach (var sample in samples)
        {
            interrupted.Observe(sample);
            interrupted = random.Below(40) == 0 ? Diagnosis.Restore(UnitProfile.StarCool, interrupted.Save())! : interrupted;
        }

        Assert.Equal(samples.Diagnose().Save(), interrupted.Save());
        Assert.InRange(interrupted.Save().Length, 1000, 32 * 1024);
    }

    [Fact]
    public void A_state_that_cannot_be_continued_asks_for_a_replay()
    {
        var saved = Trips.Sail().Diagnose().Save();

        Assert.Null(Diagnosis.Restore(UnitProfile.StarCool with { Name = "another" }, saved));
        Assert.Null(Diagnosis.Restore(UnitProfile.StarCool, [.. saved[..3], 99, .. saved[4..]]));
        var withoutChecksum = Reefer.Diagnostics.State.Checksum.Opened(saved).ToArray();
        Assert.NotNull(Diagnosis.Restore(UnitProfile.StarCool, withoutChecksum));
        Assert.Null(Diagnosis.Restore(UnitProfile.StarCool, [.. withoutChecksum[..3], 99, .. withoutChecksum[4..]]));
        Assert.All([0, 2, 7, 8, saved.Length / 2], length => Assert.Null(Diagnosis.Restore(UnitProfile.StarCool, saved.AsSpan(0, length))));
    }

    [Fact]
    public void A_baseline_shows_a_fault_that_was_there_from_the_first_hour()
    {
        var fouled = Trips.Sail("condenser-fouling:0.5@0");

        Assert.Equal(Basis.Profile, Assert.Single(fouled.Diagnose().Findings).Basis);
        Assert.Equal(Fault.CondenserFouling, Assert.Single(fouled.Diagnose(from: Trips.Sail().Diagnose().StartAnother()).Findings).Fault);
    }

    [Fact]
    public void The_twin_expects_what_a_healthy_unit_reads_and_not_what_a_fouled_one_does()
    {
        var diagnosis = new Diagnosis(UnitProfile.StarCool);
        var excessBar = Trips.Sail(Fouling)
            .Select(sample => (
                Day: (sample.Time - Trips.Start).TotalDays,
                Bar: sample[Channel.DischargeBar] - diagnosis.Observe(sample)?[Channel.DischargeBar]))
            .ToList();

        Assert.InRange(excessBar.Where(point => point.Day is > 1.5 and < 2.5).Average(point => point.Bar)!.Value, -0.05, 0.05);
        Assert.InRange(excessBar.Where(point => point.Day > 2.6).Average(point => point.Bar)!.Value, 0.5, 2);
    }

    [Fact]
    public void Any_values_that_a_sample_may_hold_leave_a_state_that_can_be_saved()
    {
        var random = new SeededRandom(9);
        var diagnosis = new Diagnosis(UnitProfile.StarCool);
        var sample = Trips.Sail()[100];
        for (var index = 0; index < 60_000; index++)
        {
            var info = ChannelInfo.Of(Zone.Others[random.Below(Zone.Others.Count)]);
            var wild = random.Below(4) switch
            {
                0 => info.Minimum,
                1 => info.Maximum,
                2 => (double?)null,
                _ => random.Between(info.Minimum, info.Maximum),
            };
            sample = index % 25 == 0 ? Trips.Sail()[100] with { Time = sample.Time } : sample;
            sample[info.Channel] = wild;
            sample.Time += TimeSpan.FromMinutes(5);
            diagnosis.Observe(sample.Rounded());
        }

        Assert.NotNull(Diagnosis.Restore(UnitProfile.StarCool, diagnosis.Save()));
        Assert.DoesNotContain("NaN", JsonSerializer.Serialize((diagnosis.Findings, diagnosis.Inspect()).ToTuple(), Json.Options));
    }
}
