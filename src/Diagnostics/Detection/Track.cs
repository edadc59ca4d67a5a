using Reefer.Diagnostics.Residuals;
using Reefer.Numerics;

namespace Reefer.Diagnostics.Detection;

/// <summary>What the twin knows of one residual of one unit: how the unit, when healthy, differs from its profile in it.</summary>
internal sealed class Track
{
    // Blocks share much of their error with their neighbours, so each teaches less than its own scatter suggests.
    private const double SharedError = 5;

    // The first blocks are all learnt. Later ones are learnt only where the baseline's variance is over this share of the noise's.
    private const int AlwaysLearnt = 36;
    private const double NewAbove = 1;

    public Pool Pool { get; init; } = new();

    /// <summary>From the blocks that have left the window. Null until the residual has been seen.</summary>
    public RecursiveRegression? Baseline { get; set; }

    /// <summary>The baseline's weights, with what the window's healthy blocks add.</summary>
    public double[]? Weights { get; set; }

    /// <summary>How many times the residual's usual noise this unit has shown in the blocks that it has learnt.</summary>
    public double Roughness { get; set; } = 1;

    public int Learnt { get; set; }

    /// <summary>The end of the last block that held it.</summary>
    public DateTimeOffset? LastSeen { get; set; }

    /// <summary>The deviation from its profile that this unit is expected to have.</summary>
    public double Predict(ReadOnlySpan<double> terms) => Weights is null ? 0 : Vectors.Dot(Weights, terms);

    public RecursiveRegression BaselineFor(int terms) => Baseline ??= RecursiveRegression.WithPrior([.. Enumerable.Repeat(1.0, terms)]);

    /// <summary>Takes a block as healthy. Once the unit is known, only new conditions are learnt, so a slow fault is not.</summary>
    /// <param name="wildness">See <see cref="Series.Wildness(int)"/>.</param>
    public void Learn(Residual residual, Entry entry, double roughness, double wildness, bool evenIfKnown = false)
    {
        var terms = entry.Terms();
        var baseline = BaselineFor(terms.Length);
        var noise = Noise.Of(residual, entry, Predict(terms), roughness);
        if (evenIfKnown || Learnt < AlwaysLearnt || baseline.Variance(terms) > NewAbove * noise.Lasting * noise.Lasting)
        {
            var variance = noise.OwnVariance + (wildness * wildness) + (SharedError * noise.Lasting * noise.Lasting);
            baseline.Learn(terms, entry.Deviation, variance);
            Learnt++;
            Roughness += (roughness - Roughness) / Math.Min(Learnt, AlwaysLearnt);
        }
    }

    /// <summary>Lets one weight move by about so much.</summary>
    public void Widen(int term, double deviation) =>
        Baseline?.Covariance[(term * Baseline.Weights.Length) + term] += deviation * deviation;

    /// <summary>Makes the weights from this one on as uncertain as at first, and counts the learnt blocks from zero again.</summary>
    public void Loosen(int firstTerm)
    {
        for (var term = firstTerm; term < Baseline?.Weights.Length; term++)
        {
            var count = Baseline.Weights.Length;
            for (var other = 0; other < count; other++)
            {
                Baseline.Covariance[(term * count) + other] = Baseline.Covariance[(other * count) + term] = other == term ? 1 : 0;
            }

            Baseline.Weights[term] = 0;
        }

        Learnt = 0;
    }
}
