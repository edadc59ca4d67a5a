using Reefer.Cli.Lab.Evaluate;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Inspections;
using Reefer.Models.Faults;

namespace Reefer.Cli.Tests.Lab.Evaluate;

public sealed class JudgementTests
{
    private static readonly DateTimeOffset Onset = new(2026, 1, 5, 0, 0, 0, TimeSpan.Zero);
    private static readonly Truth Healthy = new("a", [], "", null), Leaking = new("b", [Fault.RefrigerantLeak], "mild", Onset);

    [Fact]
    public void Each_response_has_one_of_the_five_outcomes()
    {
        Assert.Equal(Outcome.Correct, Judgement.Of(Healthy, Says()).Outcome);
        Assert.Equal(Outcome.FalseAlarm, Judgement.Of(Healthy, Says((Fault.Heater, 5))).Outcome);
        Assert.Equal(Outcome.NoResponse, Judgement.Of(Healthy, Says() with { HasJudged = false }).Outcome);
        Assert.Equal(Outcome.NoResponse, Judgement.Of(Leaking, Says() with { HasJudged = false }).Outcome);
        Assert.Equal(Outcome.Missed, Judgement.Of(Leaking, Says()).Outcome);
        Assert.Equal(Outcome.Correct, Judgement.Of(Leaking, Says((Fault.RefrigerantLeak, 5))).Outcome);
        Assert.Equal(Outcome.Misdiagnosed, Judgement.Of(Leaking, Says((Fault.Unknown, 5))).Outcome);
        Assert.Equal(Outcome.Misdiagnosed, Judgement.Of(Leaking, Says((Fault.Heater, 5), (Fault.RefrigerantLeak, 9))).Outcome);
    }

    [Fact]
    public void The_right_name_before_the_onset_is_a_false_alarm_and_finds_nothing()
    {
        var judgement = Judgement.Of(Leaking, Says((Fault.RefrigerantLeak, -1)));

        Assert.Equal((Outcome.FalseAlarm, false, false, null), (judgement.Outcome, judgement.IsFound, judgement.IsNamed, judgement.DelayH));
    }

    [Fact]
    public void Two_faults_are_named_only_when_both_lead()
    {
        var both = Leaking with { Faults = [Fault.RefrigerantLeak, Fault.Heater] };

        Assert.True(Judgement.Of(both, Says((Fault.Heater, 2), (Fault.RefrigerantLeak, 9))).IsNamed);
        Assert.False(Judgement.Of(both, Says((Fault.Heater, 2))).IsNamed);
    }

    [Fact]
    public void A_detector_that_names_nothing_is_right_when_it_finds_and_its_delay_runs_from_the_onset()
    {
        var judgement = Judgement.Of(Leaking, new Response(true, [Onset.AddHours(7), Onset.AddHours(50)]));

        Assert.Equal((Outcome.Correct, null, 7), (judgement.Outcome, judgement.IsNamed, judgement.DelayH));
    }

    [Fact]
    public void No_false_alarm_in_three_thousand_days_shows_a_rate_under_one_in_a_thousand()
    {
        var unit = new UnitResult(Healthy, 30, new() { ["any"] = Judgement.Of(Healthy, Says()) }, Verdict.Passed, []);

        var tally = Tally.Of("any", [.. Enumerable.Repeat(unit, 100)]);

        Assert.Equal((100, 0, 1), (tally.Correct, tally.FalseAlarmsPerThousandDays, tally.AtMostPerThousandDays));
    }

    [Fact]
    public void A_confidence_of_nine_in_ten_that_is_right_half_the_time_is_off_by_four_tenths()
    {
        var reliability = Reliability.Of([(0.9, true), (0.9, false)])!;

        Assert.Equal((0.4, 0.41), (reliability.CalibrationError, reliability.Brier));
    }

    [Fact]
    public void A_range_of_days_is_held_against_the_failure_or_against_the_end_of_the_voyage()
    {
        Foresight Unit(bool fails, double least, double? most) =>
            new(Leaking, fails ? Onset.AddDays(3) : null, Onset.AddDays(3), [new(Onset, new DayRange(least, most))]);

        var score = PrognosisScore.Of([Unit(true, 2, 4), Unit(true, 5, null), Unit(true, 0, 1), Unit(false, 0, 2), Unit(false, 1, null)]);

        var lead = score.Leads.Single(lead => lead.Ranges > 0);
        Assert.Equal((3, 1, 1, 1), (lead.Days, lead.Within, lead.Sooner, lead.Later));
        Assert.Equal((3, 2, 1), (score.Failed, score.Held, score.WronglyDoomed));
    }

    private static Response Says(params (Fault Fault, int Hours)[] findings)
    {
        List<Claim> claims = [.. findings.Select(finding => new Claim(finding.Fault, Onset.AddHours(finding.Hours), 0.9))];
        return new(true, [.. claims.Select(claim => claim.Raised)]) { Claims = claims, AsRaised = claims };
    }
}
