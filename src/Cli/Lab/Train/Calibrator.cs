using Reefer.Cli.Lab.Evaluate;
using Reefer.Diagnostics.Ranking;

namespace Reefer.Cli.Lab.Train;

/// <summary>Fits the blend's two powers, and scores any blend, on examples that the trees were not grown on.</summary>
internal sealed class Calibrator(TreeRanker trees, IReadOnlyList<Example> examples)
{
    private readonly double[][] _logOdds = [.. examples.Select(example => trees.LogOdds(example.Symptoms))];

    /// <summary>The log loss is convex in the two powers, so a walk downhill on a grid of 0.02 ends at or beside its least.</summary>
    public Blend Fit()
    {
        const double Step = 0.02;
        var (blend, loss) = (new Blend(0.5, 0.5), double.PositiveInfinity);
        double Moved(double power, int steps) => Math.Clamp(Math.Round(power + (steps * Step), 2), 0, Blend.Most);
        while (true)
        {
            var best = Enumerable.Range(0, 9)
                .Select(way => new Blend(Moved(blend.Trees, (way / 3) - 1), Moved(blend.Signatures, (way % 3) - 1)))
                .Select(next => (Blend: next, Loss: LogLoss(next)))
                .MinBy(next => next.Loss);
            if (!(best.Loss < loss))
            {
                return blend;
            }

            (blend, loss) = best;
        }
    }

    public RankerScore Score(string name, Blend blend)
    {
        var firsts = Ranked(blend).Select(pair => (Confidence: pair.Shares.Max(), IsRight: pair.Shares.Max() == pair.OfTruth)).ToList();
        var right = firsts.Average(first => first.IsRight ? 1.0 : 0);
        return new(name, Math.Round(right, 3), Math.Round(LogLoss(blend), 3), Reliability.Of(firsts)!);
    }

    private double LogLoss(Blend blend) => -Ranked(blend).Average(pair => Math.Log(pair.OfTruth));

    private IEnumerable<(double[] Shares, double OfTruth)> Ranked(Blend blend) => examples.Zip(_logOdds, (example, logOdds) =>
    {
        var shares = blend.Join(logOdds, example.Symptoms.BySignature);
        return (shares, shares[(int)example.Fault]);
    });
}

/// <param name="ShareFirst">Of the examples, those whose fault is ranked first.</param>
internal sealed record RankerScore(string Ranker, double ShareFirst, double LogLoss, Reliability Reliability);
