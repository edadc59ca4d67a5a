using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>A detected deviation and its likeliest cause.</summary>
/// <param name="Probabilities">Of each fault, with `unknown` last.</param>
/// <param name="Given">The confidence in the fault that was accounted for before this one; 1 for the first.</param>
internal sealed record Suspect(Fault Fault, Explanation Explanation, double[] Probabilities, double Given)
{
    // What is left after one fault is partly that fault's own doing, so a second needs more evidence.
    private const double SecondDetectedAbove = 2 * Explanation.DetectedAbove;

    // The odds by which a name that stands is favoured, so that it changes only on clear evidence.
    private const double Loyalty = 2.5;

    /// <summary>Null for `unknown`.</summary>
    public Hypothesis? Hypothesis => Explanation[Fault];

    public double Confidence => Given * Probabilities[(int)Fault];

    public int Onset => Hypothesis?.Growth.Onset ?? Explanation.OnsetOf(Explanation.Strays[0]);

    /// <summary>The residuals by which it is known.</summary>
    public IEnumerable<Residual> Witnesses =>
        Hypothesis?.Pattern.Effects.Where(effect => effect.IsFirm).Select(effect => effect.Residual) ?? Explanation.Strays;

    /// <summary>At most two: the best cause of what the window shows, and the best cause of what that leaves.</summary>
    /// <param name="stands">Whether a fault has a standing finding.</param>
    public static List<Suspect> In(Explanation explanation, ICauseRanker ranker, Predicate<Fault> stands)
    {
        if (Find(explanation, ranker, stands, first: null) is not { } first)
        {
            return [];
        }

        return first.Hypothesis?.Accounted(explanation.Window) is { IsQuiet: false } rest
            && Find(new Explanation(rest), ranker, stands, first) is { Hypothesis: not null } second && second.Fault != first.Fault
            ? [first, second]
            : [first];
    }

    public bool Moves(Residual residual) => Hypothesis?.Moves(residual) ?? Explanation.Strays.Contains(residual);

    /// <summary>Nearly every fault may stir the heat balance a little, which is no account of one that has moved far.</summary>
    public bool AccountsFor(Residual residual) => Moves(residual) && !(residual.IsBalance && Hypothesis?.Pattern.On(residual)?.Gain == 0);

    private static Suspect? Find(Explanation explanation, ICauseRanker ranker, Predicate<Fault> stands, Suspect? first)
    {
        var threshold = first is null ? Explanation.DetectedAbove : SecondDetectedAbove;
        var likeliest = (Fault)Array.IndexOf(explanation.LogOdds, explanation.LogOdds.Max());
        bool IsWorthRaising(Hypothesis hypothesis) => hypothesis.Strength >= hypothesis.Pattern.Least && hypothesis.LogRatio >= threshold
            && explanation.Window.Blocks.Count - hypothesis.Growth.Onset >= hypothesis.Signature.LeastBlocks;
        if (!(explanation[likeliest] is { } named && IsWorthRaising(named)) && (first is not null || explanation.Strays.Count == 0))
        {
            return null;
        }

        // A ranker may choose among the causes that the window bears out, and no other.
        var probabilities = ranker.Rank(Symptoms.Of(explanation, isSecond: first is not null));
        var fault = Enum.GetValues<Fault>()
            .Where(fault => explanation[fault] is { } hypothesis
                ? hypothesis.Strength > 0 && hypothesis.LogRatio > Explanation.SuspectedAbove
                : explanation.Strays.Count > 0)
            .MaxBy(fault => probabilities[(int)fault] * (fault != Fault.Unknown && stands(fault) ? Loyalty : 1));
        return new Suspect(fault, explanation, probabilities, first?.Confidence ?? 1);
    }
}
