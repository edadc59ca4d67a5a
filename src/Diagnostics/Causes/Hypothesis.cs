using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Residuals;

namespace Reefer.Diagnostics.Causes;

/// <summary>One pattern of one fault, at the onset and strength that fit the window best.</summary>
/// <param name="LogRatio">The log of how much likelier the window is with this fault than on a healthy unit. It decides detection.</param>
/// <param name="LogOdds">The same where any residual may also have moved for another reason, with the prior. It decides the name.</param>
/// <param name="Strength">Its present strength by least squares, which may lie outside the pattern's range.</param>
internal sealed record Hypothesis(Signature Signature, Pattern Pattern, Growth Growth, double Strength, double LogRatio, double LogOdds)
{
    private const int Strengths = 14;

    public double Size => Pattern.Sign * Signature.SizeOf(Strength);

    /// <param name="unexplained">For each residual, the log odds that it has moved for a reason of its own.</param>
    public static Hypothesis Of(Signature signature, Pattern pattern, Window window, double[] unexplained)
    {
        var growth = BestGrowth(pattern, window);
        Fit[] fits = [.. pattern.Effects.Select(effect =>
            window[effect.Residual]?.Fits(effect.Shape, window.Growths)[growth].Times(window.Trust(effect.Residual)) ?? default)];
        var cause = Of(signature, pattern, window.Growths[growth], fits, unexplained);
        return cause.Strength > 0 ? cause with { LogRatio = cause.LogRatio + window.LogPrior(growth) } : cause;
    }

    /// <param name="fits">One for each of the pattern's effects.</param>
    public static Hypothesis Of(Signature signature, Pattern pattern, Growth growth, Fit[] fits, double[] unexplained)
    {
        // Side effects alone make no case for a fault.
        var seen = pattern.Effects.Where((_, index) => fits[index].Information > 0).ToList();
        if (!seen.Exists(effect => effect.IsGauge) || (pattern.Needs is { } needed && !seen.Exists(effect => effect.Residual == needed)))
        {
            return new(signature, pattern, growth, 0, 0, Math.Log(pattern.Weight));
        }

        var (logRatio, logOdds) = (double.NegativeInfinity, double.NegativeInfinity);
        for (var step = 0; step < Strengths; step++)
        {
            var strength = pattern.Least * Math.Pow(pattern.Most / pattern.Least, step / (Strengths - 1.0));
            var (alone, amongOthers) = (0.0, 0.0);
            for (var index = 0; index < fits.Length; index++)
            {
                if (fits[index].Information > 0)
                {
                    var effect = pattern.Effects[index];
                    var (ratio, other) = (effect.LogRatio(fits[index], strength), unexplained[effect.Residual.Index]);
                    alone += ratio;
                    amongOthers += Logs.Sum(ratio, other) - Logs.Sum(0, other);
                }
            }

            (logRatio, logOdds) = (Logs.Sum(logRatio, alone), Logs.Sum(logOdds, amongOthers));
        }

        var each = Math.Log(Strengths);
        return new(signature, pattern, growth, StrengthOf(pattern, fits), logRatio - each, logOdds - each + Math.Log(pattern.Weight));
    }

    /// <summary>The window as it is once this fault is known to be in it.</summary>
    public Window Accounted(Window window) => window.With(series =>
    {
        if (Pattern.On(series.Residual) is not { } effect)
        {
            return series;
        }

        // A side effect need not keep to the fault's own course or shape, so its residual can vouch for nothing else.
        var drive = effect.Drive(Math.Clamp(Strength, Pattern.Least, Pattern.Most));
        var reach = Math.Abs(effect.Spread * drive * series.ShapeAt(effect.Shape, series.Count - 1));
        var (largest, _, shape) = window.Largest(series);
        return !effect.IsFirm && Math.Abs(largest.Size * series.ShapeAt(shape, series.Count - 1)) < 4 * reach
            ? null
            : series.Without(series.Signal(effect.Shape, Growth.At), effect.Gain * drive, 2 * effect.Spread * drive);
    });

    public bool Moves(Residual residual) => Pattern.On(residual) is not null;

    private static int BestGrowth(Pattern pattern, Window window)
    {
        Span<double> merits = stackalloc double[window.Growths.Length];
        foreach (var effect in pattern.Effects)
        {
            if (effect.IsFirm && window[effect.Residual]?.Fits(effect.Shape, window.Growths) is { } fits)
            {
                var trust = window.Trust(effect.Residual);
                for (var growth = 0; growth < fits.Length; growth++)
                {
                    var (score, information) = fits[growth];
                    merits[growth] += information > 0 && score * effect.Gain > 0 ? trust * score * score / information : 0;
                }
            }
        }

        var best = 0;
        merits[0] += 2 * window.LogPrior(0);
        for (var growth = 1; growth < merits.Length; growth++)
        {
            best = merits[growth] > merits[best] ? growth : best;
        }

        return best;
    }

    // Each firm effect measures the strength, with the error of its fit and that of its gain.
    private static double StrengthOf(Pattern pattern, Fit[] fits)
    {
        var (sum, weights, strength) = (0.0, 0.0, pattern.Least);
        for (var pass = 0; pass < 2; pass++, strength = Math.Max(sum / weights, pattern.Least))
        {
            (sum, weights) = (0, 1e-12);
            foreach (var (effect, fit) in pattern.Effects.Zip(fits))
            {
                if (effect.IsGauge && fit.Information > 0)
                {
                    var weight = effect.Gain * effect.Gain / ((1 / fit.Information) + Math.Pow(effect.Spread * strength, 2));
                    (sum, weights) = (sum + (weight * fit.Size / effect.Gain), weights + weight);
                }
            }
        }

        return sum / weights;
    }
}
