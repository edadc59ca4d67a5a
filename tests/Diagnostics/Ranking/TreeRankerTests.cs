using System.Text;
using System.Text.Json;
using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Ranking;
using Reefer.Models.Faults;
using Reefer.Numerics;
using Reefer.Telemetry;

namespace Reefer.Diagnostics.Tests.Ranking;

public sealed class TreeRankerTests
{
    private const int Kinds = (int)Fault.Unknown;

    [Fact]
    public void The_built_in_model_was_trained_on_the_symptoms_that_are_computed() =>
        Assert.Equal(Symptoms.Names, TreeRanker.BuiltIn.Model.Features);

    [Fact]
    public void Any_symptoms_get_probabilities_that_sum_to_one()
    {
        var random = new SeededRandom(1);
        float[] odd = [float.NaN, float.PositiveInfinity, float.MinValue, 0];
        for (var trial = 0; trial < 200; trial++)
        {
            var symptoms =
                With((Fault)random.Below(Kinds + 1), _ => random.Below(4) == 0 ? odd[random.Below(4)] : (float)random.Between(-9, 9));

            var ranked = TreeRanker.BuiltIn.Rank(symptoms);

            Assert.Equal(1, ranked.Sum(), 9);
            Assert.All(ranked, probability => Assert.InRange(probability, 0, 1));
        }
    }

    [Fact]
    public void A_machine_without_a_compressor_speed_is_left_to_the_signatures()
    {
        var symptoms = With(Fault.Overcharge, name => name == "has_speed" ? 0 : 1);

        Assert.Equal(symptoms.BySignature, TreeRanker.BuiltIn.Rank(symptoms));
    }

    [Fact]
    public void What_neither_trees_nor_signatures_know_stays_unknown()
    {
        var ranked = TreeRanker.BuiltIn.Model.Blend.Join([.. Enumerable.Repeat(-5.0, Kinds)], With(Fault.Unknown, _ => 1).BySignature);

        Assert.InRange(ranked[(int)Fault.Unknown], 0.9, 1);
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(1.5f, -2)]
    [InlineData(float.NaN, 2)]
    public void Symptoms_are_found_by_name_and_one_that_is_absent_goes_left(float load, double logOdds)
    {
        var ranked = new TreeRanker(Parse(Small())).LogOdds(With(Fault.Heater, name => name == "load" ? load : 5));

        Assert.All(ranked, found => Assert.Equal(logOdds, found));
    }

    [Theory]
    [InlineData("\"version\":1", "\"version\":2", "not a cause model of version 1")]
    [InlineData("\"left\":[-1]", "\"left\":[0]", "damaged")]
    [InlineData("\"right\":[-2]", "\"right\":[-3]", "damaged")]
    [InlineData("\"features\":[1]", "\"features\":[2]", "damaged")]
    [InlineData("[2,-2]", "[2]", "damaged")]
    [InlineData("[2,-2]", "null", "damaged at")]
    [InlineData("\"heater\"", "\"insulation\"", "damaged")]
    [InlineData("\"signatures\":1", "\"signatures\":-1", "damaged")]
    public void A_model_that_could_loop_or_mislead_is_refused(string sound, string spoilt, string cause)
    {
        var json = Small().Replace(sound, spoilt, StringComparison.Ordinal);

        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Parse(json)).Message);
    }

    private static CauseModel Parse(string json) => CauseModel.Parse(JsonElement.Parse(json), "model.json");

    private static string Small()
    {
        List<Ensemble> causes =
            [.. Enum.GetValues<Fault>()[..Kinds].Select(fault => new Ensemble(fault, [new([1], [1], [-1], [-2], [2, -2])]))];
        return Encoding.UTF8.GetString(new CauseModel(1, ["not_computed", "load"], new(1, 1), causes).ToJson());
    }

    private static Symptoms With(Fault bySignature, Func<string, float> value) => new(
        default, [.. Symptoms.Names.Select(value)], [.. Enum.GetValues<Fault>().Select(fault => fault == bySignature ? 1.0 : 0)], false);
}
