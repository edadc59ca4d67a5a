using Reefer.Diagnostics.Inspections;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Tests.Inspections;

public class InspectionTests
{
    [Fact]
    public void A_healthy_unit_passes_every_check_and_is_told_what_data_cannot_show()
    {
        var inspection = Trips.Sail().Diagnose().Inspect();

        Assert.All(inspection.Checks, check => Assert.Equal(Verdict.Passed, check.Verdict));
        Assert.Contains("visual part", inspection.Note);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    public void Too_little_data_gives_check_and_never_passed(int hours) =>
        Assert.Equal(Verdict.Check, Trips.Sail().Take(hours * 60).Diagnose().Inspect().Verdict);

    [Fact]
    public void A_missing_channel_is_named()
    {
        var inspection = Trips.Sail().With(Channel.DischargeBar, (_, _) => null).Diagnose().Inspect();

        Assert.Contains("discharge_bar", inspection.Checks.Single(check => check.Name == "data").Detail);
        Assert.Equal(Verdict.Check, inspection.Verdict);
    }

    [Fact]
    public void A_logger_that_repeats_one_reading_does_not_pass()
    {
        var (samples, stuckAt) = (Trips.Sail(), Trips.Start.AddDays(3));
        var last = samples.Last(sample => sample.Time < stuckAt);
        var inspection = samples.Select(sample => sample.Time < stuckAt ? sample : last with { Time = sample.Time }).Diagnose().Inspect();

        Assert.Contains("not changed", inspection.Checks.Single(check => check.Name == "data").Detail);
    }

    [Theory]
    [InlineData("mains", 0.0)]
    [InlineData("evaporator_fan", 0.0)]
    [InlineData("setpoint_c", null)]
    public void Yesterdays_temperature_does_not_vouch_for_today(string channel, double? now)
    {
        var diagnosis = Trips.Sail().With(ChannelInfo.Named(channel)!.Channel, (day, value) => day < 3 ? value : now).Diagnose();

        Assert.Equal(Verdict.Check, diagnosis.Inspect().Checks.Single(check => check.Name == "temperature").Verdict);
    }

    [Fact]
    public void A_short_record_gives_its_true_mean() => Assert.Contains(
        "1.8 K over",
        Trips.Sail().Take(15 * 60).With(Channel.ReturnC, (_, _) => -18.2).With(Channel.EvaporatorFan, (_, _) => 1)
            .Diagnose().Inspect().Checks[0].Detail);

    [Fact]
    public void Old_evidence_vouches_for_nothing()
    {
        var inspection = Trips.Sail(days: 14).With(Channel.ExpansionPct, (day, value) => day < 5 ? value : null).Diagnose().Inspect();

        Assert.Equal(Verdict.Check, inspection.Checks.Single(check => check.Name == "valves").Verdict);
    }

    [Fact]
    public void A_unit_that_was_fouled_from_the_start_does_not_pass()
    {
        var check = Trips.Sail("condenser-fouling:0.5@0").Diagnose().Inspect().Checks.Single(check => check.Name == "condenser");

        Assert.Equal(Verdict.Failed, check.Verdict);
        Assert.Contains("its profile", check.Detail);
    }

    [Fact]
    public void A_unit_that_has_lost_its_set_point_does_not_pass() => Assert.Equal(
        Verdict.Check, Trips.Sail("door-open:0.8@2.5").Diagnose().Inspect().Checks.Single(check => check.Name == "temperature").Verdict);
}
