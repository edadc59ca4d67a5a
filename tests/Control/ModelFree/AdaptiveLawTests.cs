using Reefer.Control.ModelFree;
using Reefer.Control.ModelFree.Study;
using Reefer.Models.Profiles;
using Reefer.Numerics;
using Reefer.Telemetry.Messages.TuningSets;

namespace Reefer.Control.Tests.ModelFree;

public class AdaptiveLawTests
{
    private static readonly LoopTuning Plain =
        new(ResponseK: 2, Momentum: 0.5, MoveWeight: 3, Step: 0.1, Lead: 0, SmoothingS: 0, ApproachS: 0);

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void Both_controllers_beat_the_textbook_PID_on_units_that_they_were_not_tuned_on(long seed)
    {
        foreach (var textbook in LoopCase.Judged(UnitProfile.StarCool, seed).Select(Baseline.Of))
        {
            double Index(ILoopLaw law) => LoopIndices.Of(LoopTest.Run(textbook.Case, law), textbook.Indices).Mean();

            Assert.InRange(Index(new AdaptiveLaw(BuiltInLaws.Siso, isCoupled: false)), 0.1, 0.9);
            Assert.InRange(Index(new AdaptiveLaw(BuiltInLaws.Mimo, isCoupled: true)), 0.1, 0.9);
        }
    }

    [Fact]
    public void Without_adaptation_a_single_loop_is_a_PI_controller()
    {
        var law = new AdaptiveLaw(new LawTuning(Plain, Plain, Adaptation: 0), isCoupled: false);
        var gains = new PidGains(0.5 / (2 * (1 + 3)), IntegralS: 0.5 * 5 / 0.1, DerivativeS: 0, ReferenceWeight: 1, SmoothingS: 0);
        var (pid, random) = (new PidLaw(gains with { GainPerK = -gains.GainPerK }, gains), new SeededRandom(1));
        for (var step = 0; step < 100; step++)
        {
            var measured = new Pair(random.Between(-1, 1), random.Between(-1, 1));
            var (ours, theirs) = (law.Move(default, measured, default), pid.Move(default, measured, default));

            Assert.Equal(theirs.Temperature, ours.Temperature, 12);
            Assert.Equal(theirs.Superheat, ours.Superheat, 12);
        }
    }

    [Theory]
    [InlineData(3, 3)]
    [InlineData(-3, null)]
    [InlineData(30, null)]
    public void The_estimate_finds_the_true_response_but_never_changes_sign_or_runs_away(double trueK, int? foundK)
    {
        var gradient = new PseudoGradient(loop: 1, new LawTuning(Plain, Plain, Adaptation: 0.5), isCoupled: false);
        var (random, history, speed) = (new SeededRandom(2), new double[PseudoGradient.Length], PseudoGradient.Inputs + 1);
        for (var step = 0; step < 300; step++)
        {
            history[speed] = random.Between(0.1, 0.2) * (step % 2 == 0 ? 1 : -1);
            gradient.Learn(history, trueK * history[speed]);

            Assert.InRange(gradient[speed], 1, 4);
        }

        Assert.Equal(foundK ?? gradient[speed], gradient[speed], tolerance: 0.01);
    }

    [Fact]
    public void A_step_test_gives_back_the_lag_and_the_textbook_gains()
    {
        var truth = new StepResponse(GainK: -4, LagS: 60, SecondLagS: 0, DelayS: 7.5);

        var gains = StepResponse.Fit([.. Enumerable.Range(1, 72).Select(period => truth.At(5 * period))]).Simc();

        Assert.Equal(60.0 / (-4 * (60 + 10)), gains.GainPerK, tolerance: 0.01);
        Assert.Equal(60, gains.IntegralS, tolerance: 3);
    }
}
