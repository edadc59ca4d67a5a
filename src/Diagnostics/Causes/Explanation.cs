using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>Every cause weighed against one window.</summary>
internal sealed class Explanation
{
    /// <summary>
    /// The log likelihood ratio from which a fault is detected. It is set for the false-alarm rate in docs/diagnosis.md, and is far
    /// higher than Gaussian errors would need.
    /// </summary>
    public const double DetectedAbove = 12;

    /// <summary>From this on, the blocks since the likeliest onset are kept out of the baseline.</summary>
    public const double SuspectedAbove = 5;

    // The log odds that a residual moves for a reason that no signature lists, and what choosing its size costs in likelihood.
    private const double LogOddsOfOwnReason = -5;
    private const double CostOfAnySize = 3;

    // Without a signature to bear it out, a shift must be this many standard deviations, and this many times the type's tolerance.
    private const double UnknownAboveSigmas = 8, UnknownAboveTolerances = 2;

    private readonly Hypothesis[] _best;
    private readonly double[] _unexplained;

    public Explanation(Window window)
    {
        Window = window;
        var unexplained = _unexplained = new double[Residual.All.Count];
        foreach (var residual in Residual.All)
        {
            var sigmas = window[residual] is { } series ? window.Largest(series).Fit.Sigmas : 0;
            unexplained[residual.Index] = LogOddsOfOwnReason - CostOfAnySize + (window.Trust(residual) * sigmas * sigmas / 2);
        }

        var byFault = Signature.All
            .Select(signature => signature.Patterns.Select(pattern => Weigh(signature, pattern)).ToList())
            .ToList();
        _best = [.. byFault.Select(patterns => patterns.MaxBy(hypothesis => hypothesis.LogOdds)!)];

        // `unknown` is the case in which every residual that has moved did so for a reason of its own.
        LogOdds = [.. byFault.Select(patterns => patterns.Select(hypothesis => hypothesis.LogOdds).Aggregate(Logs.Sum)), 0];
        Strongest = _best.MaxBy(hypothesis => hypothesis.LogRatio)!;
        Strays = [.. Residual.All.Where(IsAstray).OrderByDescending(residual => unexplained[residual.Index])];
    }

    public Window Window { get; }

    /// <summary>By fault, with `unknown` last.</summary>
    public double[] LogOdds { get; }

    /// <summary>The fault with the highest likelihood ratio.</summary>
    public Hypothesis Strongest { get; }

    /// <summary>The residuals that have moved so clearly that they need no signature, the clearest first.</summary>
    public IReadOnlyList<Residual> Strays { get; }

    /// <summary>Null for `unknown`.</summary>
    public Hypothesis? this[Fault fault] => _best.ElementAtOrDefault((int)fault);

    /// <summary>
    /// The first block in which a residual may have been touched by a fault; the window's length where none is suspected.
    /// </summary>
    public int SuspectFrom(Residual residual)
    {
        var likeliest = _best.MaxBy(hypothesis => hypothesis.LogOdds)!;
        var onset = likeliest.LogRatio > SuspectedAbove && likeliest.Strength > likeliest.Pattern.Least / 2 && likeliest.Moves(residual)
            ? likeliest.Growth.Onset
            : Window.Blocks.Count;
        return Strays.Contains(residual) ? Math.Min(onset, OnsetOf(residual)) : onset;
    }

    public Hypothesis Weigh(Signature signature, Pattern pattern) => Hypothesis.Of(signature, pattern, Window, _unexplained);

    public int OnsetOf(Residual residual) => Window.Growths[Window.Largest(Window[residual]!).Growth].Onset;

    private bool IsAstray(Residual residual)
    {
        if (residual.IsFickle || Window[residual] is not { } series)
        {
            return false;
        }

        var (fit, growth, shape) = Window.Largest(series);
        var tolerance = residual.Tolerance.At(residual.IsRelative ? 0 : series.Healthy(series.Count - 1));
        return Math.Abs(fit.Sigmas) > UnknownAboveSigmas && !Window.IsOfFirstDay(Window.Growths[growth].Onset)
            && Math.Abs(fit.Size * series.ShapeAt(shape, series.Count - 1)) > UnknownAboveTolerances * tolerance;
    }
}
