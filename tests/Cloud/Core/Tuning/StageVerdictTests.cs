using Reefer.Cloud.Core.Settings;
using Reefer.Cloud.Core.Tuning;
using Reefer.Cloud.Core.Tuning.Rollouts;
using Reefer.Cloud.Tests.Rig;
using Reefer.Numerics;
using Reefer.Telemetry.Messages;

namespace Reefer.Cloud.Tests.Core.Tuning;

public sealed class StageVerdictTests
{
    private static readonly DateTimeOffset Now = Shore.Start;
    private static readonly Performance Usual = new(-18, 0.2, 20, 1, 1, 0, 2000);
    private static readonly ControlTuning Firm = new() { FrozenGainWPerK = 3000 }, Calm = new() { ChilledGainWPerK = 350 };

    [Theory]
    [InlineData(600_000, 50)]
    [InlineData(100, null)]
    public void A_stage_that_passes_is_followed_by_one_ten_times_as_large_or_by_all(int fleet, int? size)
    {
        var next = StageVerdict.After(Watched(), Panel(tunedAir: 0.5, controlAir: 1), fleet, Now);

        Assert.Equal((RolloutState.Choosing, size), (next.State, next.Stage.Size));
        Assert.Equal([Firm], next.Proven);
    }

    [Fact]
    public void Weather_that_both_arms_meet_is_not_blamed_on_the_tuning_and_hides_no_harm()
    {
        Assert.Equal(50, Judge(Watched(), Panel(tunedAir: 2, controlAir: 3)).Stage.Size);
        Assert.Contains("It raised air_k", Judge(Watched(), Panel(tunedAir: 0.8, controlAir: 0.3)).Reason);
    }

    [Fact]
    public void Calmer_air_does_not_pay_for_more_power()
    {
        var panel = Panel(0.5, 1)
            .Select(unit => unit.State == UnitState.Kept ? unit with { After = unit.After! with { PowerW = 2200 } } : unit);

        Assert.Contains("It raised power_w by 10 %", Judge(Watched(), [.. panel]).Reason);
    }

    [Fact]
    public void One_tunings_harm_does_not_hide_behind_anothers_gain()
    {
        var next = Judge(Watched(), [.. Panel(0.1, 1), .. Panel(1.6, 1).Select(unit => unit with { Tuning = Calm })]);

        Assert.Equal(RolloutState.Withdrawing, next.State);
    }

    [Fact]
    public void A_derived_tuning_that_shows_no_gain_is_tried_three_times_and_an_operators_need_show_none()
    {
        var panel = Panel(tunedAir: 1.1, controlAir: 1);
        var third = Judge(Judge(Watched(), panel), panel);

        Assert.Equal([5, 5, 5], third.Stages.Select(stage => stage.Size));
        Assert.Contains("did not lower the cost", Judge(third, panel).Reason);
        Assert.Equal(50, Judge(Watched() with { Order = new RolloutOrder { Tuning = Firm } }, panel).Stage.Size);
    }

    [Fact]
    public void Units_that_are_not_heard_from_are_awaited_for_four_days_and_never_count_as_a_pass()
    {
        var rollout = Watched() with { Lap = new Lap { Awaited = 3 } };
        List<RolloutUnit> panel = [.. Panel(0.5, 1).Select((unit, index) => index < 6 ? unit with { After = null } : unit)];

        Assert.Equal(RolloutState.Watching, Judge(rollout, panel).State);
        var late = StageVerdict.After(rollout, panel, 1000, Now + StageVerdict.LongestWatch);
        Assert.Equal((RolloutState.Choosing, 5), (late.State, late.Stage.Size));
    }

    [Fact]
    public void Rare_tunings_get_stages_of_their_own_and_want_of_evidence_for_them_takes_nothing_back()
    {
        var widened = Watched().WithNextStage(null, Now);

        var again = Judge(widened.With(widened.Stage with { Skipped = new() { [Stage.NotCompared] = 6 } }), []);

        Assert.Equal((RolloutState.Choosing, 5), (again.State, again.Stage.Size));
        Assert.Equal(RolloutState.Done, Judge(Judge(Judge(again, []), []), []).State);
    }

    [Theory]
    [InlineData(1, 4, true)]
    [InlineData(2, 53, false)]
    [InlineData(3, 52, true)]
    public void Rollbacks_in_over_a_twentieth_of_the_units_withdraw_it_at_once(int back, int trying, bool isWithdrawn)
    {
        var lap = new Lap { Awaited = trying, Units = new() { [UnitState.RolledBack] = back, [UnitState.Probation] = trying } };

        Assert.Equal(isWithdrawn, Judge(Watched() with { Lap = lap }, []).State == RolloutState.Withdrawing);
    }

    [Fact]
    public void A_unit_is_left_alone_in_a_cold_treatment_and_until_its_last_tuning_is_settled()
    {
        var asked = new DesiredState().WithOrders(new DesiredChange { Tuning = Firm }.Orders(Now), Now);
        var version = asked.Tuning!.Message.Version;
        DesiredState Said(string state) => asked.WithAnswer(new Reported(version, true) { Tuning = new(version, state, Firm) })!;
        var treating = new Request(new Desired(1, Now) { Program = new CargoProgram(CargoProgram.ColdTreatment) }, Now);
        DesiredState[] states = [new(), asked, Said(TuningReport.OnProbation), Said(TuningReport.Kept), new(Setpoint: treating)];

        Assert.Equal([ControlTuning.BuiltIn, null, null, Firm, null], states.Select(state => Candidates.InForce(state, Now)));
    }

    private static Rollout Judge(Rollout rollout, List<RolloutUnit> panel) => StageVerdict.After(rollout, panel, 600_000, Now);

    private static Rollout Watched() => new(1, Now, new RolloutOrder(), RolloutState.Watching, [new Stage(5, Now) { Chosen = 10 }]);

    // Five of each arm, whose air's error has changed by these factors, give or take a tenth.
    private static List<RolloutUnit> Panel(double tunedAir, double controlAir)
    {
        var random = new SeededRandom(1);
        return [.. Enumerable.Range(0, 10).Select(place =>
            new RolloutUnit("", 1, place, Now, place % 2 == 0 ? UnitState.Kept : UnitState.Control, Firm, ControlTuning.BuiltIn)
            {
                Before = Usual,
                After = Usual with { AirK = Usual.AirK * (place % 2 == 0 ? tunedAir : controlAir) * random.Between(0.9, 1.1) },
            })];
    }
}
