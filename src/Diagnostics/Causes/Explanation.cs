using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>The one cause that best explains the residuals that have left their baselines.</summary>
/// <param name="Residuals">Those that bear on it, the leading one first.</param>
/// <param name="Rival">Another cause that fits nearly as well.</param>
internal sealed record Explanation(Fault Fault, double Confidence, string Advice, IReadOnlyList<Residual> Residuals, Fault? Rival)
{
    // How well "none of these" fits any evidence.
    private const double UnknownFit = 0.08;
    private const string UnknownAdvice = "Inspect the unit, starting from the evidence.";

    /// <summary>The residuals whose deviation this cause accounts for.</summary>
    public IReadOnlyList<Residual> Moved { get; private init; } = [];

    /// <summary>Null when nothing deviates.</summary>
    public static Explanation? Of(Func<Residual, Watch> watch, DateTimeOffset time)
    {
        double? Level(Residual residual) => watch(residual).LevelAt(time);
        var deviating = Residual.All.Where(residual => watch(residual).Deviates && Level(residual) is not null)
            .OrderByDescending(residual => Math.Abs(watch(residual).Level))
            .ToList();
        if (deviating.Count == 0)
        {
            return null;
        }

        // A cause counts for less when the residual that it is known by is not among the strongest.
        var strongest = Math.Abs(watch(deviating[0]).Level);
        double Fit(Pattern pattern) => pattern.Fit(Level) * Math.Abs(watch(pattern.Leading.Residual).Level) / strongest;
        var ranked = Signature.All
            .SelectMany(signature => signature.Patterns.Select(pattern => (Signature: signature, Pattern: pattern, Fit: Fit(pattern))))
            .Where(candidate => deviating.Contains(candidate.Pattern.Leading.Residual))
            .OrderByDescending(candidate => candidate.Fit)
            .DistinctBy(candidate => candidate.Signature)
            .ToList();
        var total = UnknownFit + ranked.Sum(candidate => candidate.Fit);
        if (ranked is not [{ Fit: > UnknownFit } best, ..])
        {
            return new Explanation(Fault.Unknown, UnknownFit / total, UnknownAdvice, deviating, Rival: null);
        }

        var rival = ranked is [_, var second, ..] && second.Fit > best.Fit / 2 ? second.Signature.Fault : (Fault?)null;
        var residuals = best.Pattern.Residuals.Where(residual => Level(residual) is not null).ToList();
        return new Explanation(best.Signature.Fault, best.Fit / total, best.Signature.Advice, residuals, rival)
        {
            Moved = [.. best.Pattern.Moved],
        };
    }
}
