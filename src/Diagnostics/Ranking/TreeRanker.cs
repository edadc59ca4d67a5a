using System.Text.Json;
using Reefer.Diagnostics.Causes;

namespace Reefer.Diagnostics.Ranking;

/// <summary>Ranks causes by a trained model together with the signatures. It needs no ML library, so the edge runs it too.</summary>
internal sealed class TreeRanker(CauseModel model) : ICauseRanker
{
    private const string Resource = "cause-model.json";

    private static readonly Lazy<TreeRanker> Trained = new(() =>
    {
        using var json = JsonDocument.Parse(typeof(TreeRanker).Assembly.GetManifestResourceStream(Resource)!);
        return new TreeRanker(CauseModel.Parse(json.RootElement, Resource));
    });

    private static readonly int HasSpeed = PlaceOf("has_speed");

    // A symptom that this release does not compute is one that was not observed.
    private readonly int[] _places = [.. model.Features.Select(PlaceOf)];

    public static TreeRanker BuiltIn => Trained.Value;

    public CauseModel Model => model;

    /// <summary>The trees know reefers with a variable speed. Any other machine is left to the signatures.</summary>
    public static bool Covers(Symptoms symptoms) => symptoms.Values[HasSpeed] > 0;

    public double[] Rank(Symptoms symptoms) =>
        Covers(symptoms) ? model.Blend.Join(LogOdds(symptoms), symptoms.BySignature) : symptoms.BySignature;

    /// <summary>By the trees alone, for each fault but `unknown`.</summary>
    public double[] LogOdds(Symptoms symptoms)
    {
        var values = Array.ConvertAll(_places, place => place < 0 ? Tree.Absent : Tree.Known(symptoms.Values[place]));
        return [.. model.Causes.Select(cause => cause.Score(values))];
    }

    private static int PlaceOf(string name) => Symptoms.Names.ToList().IndexOf(name);
}
