using System.Text.Json;
using Reefer.Cli.Lab.Fleets;
using Reefer.Cli.Lab.Train;
using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Ranking;
using Reefer.Models.Faults;
using Reefer.Numerics;

namespace Reefer.Cli.Tests.Lab.Train;

public sealed class TrainingTests
{
    private const int Kinds = (int)Fault.Unknown;

    [Fact]
    public void Trees_learn_what_the_signatures_cannot_see_and_come_through_their_file_calibrated()
    {
        var (training, calibration, unseen) = (Draw(1, 1000), Draw(2, 500), Draw(3, 1000));
        var never = new Tree([], [], [], [], [-9]);
        List<Ensemble> causes =
            [.. Enum.GetValues<Fault>()[..Kinds].Select(fault => (int)fault < 2 ? Boosting.Fit(fault, training) : new(fault, [never]))];
        var written = new CauseModel(CauseModel.CurrentVersion, Symptoms.Names, new(1, 0), causes).ToJson();
        var trees = new TreeRanker(CauseModel.Parse(JsonElement.Parse(written), "model"));

        var blend = new Calibrator(trees, calibration).Fit();

        var judge = new Calibrator(trees, unseen);
        Assert.InRange(judge.Score("both", blend).ShareFirst, 0.75, 0.85);
        Assert.InRange(judge.Score("both", blend).Reliability.CalibrationError, 0, 0.06);
        Assert.InRange(judge.Score("signatures", new(0, 1)).ShareFirst, 0.45, 0.55);
    }

    [Fact]
    public void A_drawn_unit_gives_examples_of_its_own_fault_from_after_the_onset()
    {
        var unit = DrawnUnit.Faulty(Cohort.Development, 0);

        var examples = Example.Of(unit, new SampleCache(null), TestContext.Current.CancellationToken);

        Assert.InRange(examples.Count, 10, 40);
        Assert.All(examples, example => Assert.Equal(
            (Fault.CondenserFouling, true), (example.Fault, example.Symptoms.Time > DrawnUnit.Start.AddSeconds(unit.Faults[0].OnsetS))));
    }

    [Theory]
    [InlineData("--units 17", "--out")]
    [InlineData("--out model.json --units 3", "--units cannot be")]
    [InlineData("--out nowhere/model.json", "its folder does not exist")]
    public async Task What_would_fail_is_refused_before_anything_is_simulated(string options, string cause) =>
        (await Run.Of(["lab", "train", .. options.Split(' ')])).AssertRefused(cause);

    // Two faults that the signatures confuse. Whether the first symptom was observed tells them apart four times in five.
    private static List<Example> Draw(int seed, int count)
    {
        var random = new SeededRandom(seed);
        double[] bySignature = [0.51, 0.49, .. new double[Kinds - 1]];
        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            var fault = random.Below(2);
            var values = Symptoms.Names.Select(_ => 1f).ToArray();
            values[0] = (fault == 0) == (random.Next() < 0.8) ? float.NaN : (float)random.Between(-5, 5);
            return new Example(new Symptoms(default, values, bySignature, IsSecond: false), (Fault)fault);
        })];
    }
}
