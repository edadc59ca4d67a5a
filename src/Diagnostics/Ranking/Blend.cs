namespace Reefer.Diagnostics.Ranking;

/// <summary>
/// Joins the trees and the signatures as a product of experts. Each has a power, fitted on units that the trees never saw, and this is
/// what calibrates the confidence.
/// </summary>
internal sealed record Blend(double Trees, double Signatures)
{
    public const double Most = 4;

    // The trees have seen nothing but our simulator, so they may lower the odds on a cause only so far. A signature may be wrong too.
    private const double LeastByTrees = 1e-3, LeastBySignature = 1e-6;

    // No simulated fault is `unknown`. It gets the share that any one fault has beforehand, and so leads where the trees claim nothing.
    private const double UnknownByTrees = 1.0 / 18;

    /// <param name="logOdds">The trees', for each fault but `unknown`.</param>
    /// <param name="bySignature">Probabilities, with `unknown` last.</param>
    public double[] Join(double[] logOdds, double[] bySignature)
    {
        var weights = new double[bySignature.Length];
        for (var fault = 0; fault < weights.Length; fault++)
        {
            var byTrees = fault < logOdds.Length ? 1 / (1 + Math.Exp(-logOdds[fault])) : UnknownByTrees;
            weights[fault] = Math.Pow(byTrees + LeastByTrees, Trees) * Math.Pow(bySignature[fault] + LeastBySignature, Signatures);
        }

        var sum = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / sum);
    }
}
