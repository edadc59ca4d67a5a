using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers.FastTree;
using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Ranking;
using Reefer.Models.Faults;

namespace Reefer.Cli.Lab.Train;

/// <summary>Grows one fault's trees with ML.NET's FastTree, and carries them over into our own form.</summary>
internal static class Boosting
{
    // A unit gives some thirty examples that are much alike, so a leaf must hold more than one unit's, and trees are small.
    private const int Trees = 60, Leaves = 6, LeastInLeaf = 40;
    private const double LearningRate = 0.15, FeatureShare = 0.4;

    // FastTree's logistic loss has a slope of twice its learning rate, which ML.NET keeps in the calibrator and not in the score.
    private const double LogOddsPerScore = 2 * LearningRate;

    // Leaves are rounded, which keeps the file small.
    private const int Decimals = 4;
    private const double MostRoundingError = Trees * 1e-4;

    public static Ensemble Fit(Fault fault, IReadOnlyList<Example> examples)
    {
        var context = new MLContext(seed: 1);
        var schema = SchemaDefinition.Create(typeof(Row));
        schema[nameof(Row.Features)].ColumnType = new VectorDataViewType(NumberDataViewType.Single, Symptoms.Names.Count);
        var rows = examples
            .Select(seen => new Row { Label = seen.Fault == fault, Features = Array.ConvertAll(seen.Symptoms.Values, Tree.Known) })
            .ToList();
        var data = context.Data.LoadFromEnumerable(rows, schema);
        var fitted = context.BinaryClassification.Trainers.FastTree(new FastTreeBinaryTrainer.Options
        {
            NumberOfTrees = Trees,
            NumberOfLeaves = Leaves,
            MinimumExampleCountPerLeaf = LeastInLeaf,
            LearningRate = LearningRate,
            FeatureFraction = FeatureShare,
            MaximumBinCountPerFeature = 64,
            NumberOfThreads = 1,
        }).Fit(data);

        var grown = fitted.Model.SubModel.TrainedTreeEnsemble;
        var ensemble = new Ensemble(fault, [.. grown.Trees.Zip(grown.TreeWeights, Export)]);
        var theirs = fitted.Transform(data).GetColumn<float>("Probability");
        var error = rows.Zip(theirs, (row, their) => Math.Abs(their - (1 / (1 + Math.Exp(-ensemble.Score(row.Features)))))).Max();
        return error <= MostRoundingError
            ? ensemble
            : throw new InvalidOperationException($"The exported trees for {FaultNames.Of(fault)} are {error:G3} from ML.NET's own.");
    }

    private static Tree Export(RegressionTree tree, double weight) => new(
        [.. tree.NumericalSplitFeatureIndexes],
        [.. tree.NumericalSplitThresholds],
        [.. tree.LeftChild],
        [.. tree.RightChild],
        [.. tree.LeafValues.Select(leaf => (float)Math.Round(LogOddsPerScore * weight * leaf, Decimals))]);

    private sealed class Row
    {
        public bool Label { get; init; }

        public float[] Features { get; init; } = [];
    }
}
