using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Profiles;

namespace Reefer.Diagnostics.Health;

/// <summary>
/// Finds a fault that a unit had from its first day, and that its own history therefore cannot show. Three cases are weighed: the unit
/// is of its type and healthy; it is of its type with one fault; or it is of another type, in which case nothing is said.
/// </summary>
internal static class FirstDays
{
    public const int LeastSisters = 4;

    // The log likelihood ratios that a fault needs over a healthy unit, and over another type.
    private const double OverHealthy = 12, OverOtherType = 4;

    // In each residual another type lies about one of these many tolerances from the profile.
    private static readonly double[] OtherTypeTolerances = [1.5, 4, 10];

    /// <summary>Whether it is likelier a healthy unit of its profile's type than one of another.</summary>
    public static bool FitsProfile(UnitSummary unit) => OtherType(Gaps(unit, ProfileNorm)) < 0;

    public static Case? AgainstProfile(UnitSummary unit, DateTimeOffset now)
    {
        // Whatever comes without a profile is given the built-in one, and makes that are alike in all else still differ in what a
        // percent of valve opening means. So such a unit must show the same fault without its valve too, and without a heater
        // that may merely be of a smaller rating.
        static bool DiffersByMake(Gap gap) =>
            gap.Residual == Residual.Valve || (gap.Residual == Residual.Heater && gap.Deviation > -gap.Healthy / 2);
        var gaps = Gaps(unit, ProfileNorm);
        var found = Against(unit, gaps, Basis.Profile, now);
        return unit.Profile != UnitProfile.StarCool.Name
            || Against(unit, gaps.FindAll(gap => !DiffersByMake(gap)), Basis.Profile, now)?.Finding.Fault == found?.Finding.Fault
            ? found
            : null;
    }

    /// <summary>As <see cref="FitsProfile"/>. False where there are too few sisters to tell.</summary>
    public static bool FitsSisters(UnitSummary unit, IEnumerable<UnitSummary> sisters) =>
        SisterGaps(unit, sisters) is var gaps && OtherType(gaps) < 0 && Resembled(unit, gaps) is null;

    /// <summary>A moderate fault that its offsets from the profile suggest, if too weakly for a finding. It withholds a pass.</summary>
    public static Signature? Resembled(UnitSummary unit) => Resembled(unit, Gaps(unit, ProfileNorm));

    public static Case? AgainstSisters(UnitSummary unit, IEnumerable<UnitSummary> sisters) =>
        Against(unit, SisterGaps(unit, sisters), Basis.Sisters, unit.Through);

    // Sisters replace the profile's values by their median, and widen its tolerances to their own scatter.
    private static List<Gap> SisterGaps(UnitSummary unit, IEnumerable<UnitSummary> sisters)
    {
        var alike = sisters.Where(sister =>
            (sister.Version, sister.Profile, sister.IsChilled) == (unit.Version, unit.Profile, unit.IsChilled)).ToList();
        (double, double)? Norm(Residual residual, Offset own)
        {
            // A deviation that follows the load is carried over to this unit's load as a share.
            var scales = residual.Tolerance.Share > 0 && own.Expected > residual.Tolerance.Fixed;
            var theirs = alike.Select(sister => sister.Offsets.GetValueOrDefault(residual.Name)).OfType<Offset>()
                .Select(offset => offset.Deviation * (scales && offset.Expected > 0 ? own.Expected / offset.Expected : 1)).ToList();
            if (theirs.Count < LeastSisters)
            {
                return null;
            }

            var median = Vectors.Quantile(theirs, 0.5);
            var scatter = 1.48 * Vectors.Quantile(theirs.Select(deviation => Math.Abs(deviation - median)), 0.5);
            var tolerance = residual.Tolerance.At(residual.IsRelative ? 0 : own.Expected + median);
            return (median, Math.Max(scatter, tolerance) * Math.Sqrt(1 + (3.0 / theirs.Count)));
        }

        return Gaps(unit, Norm);
    }

    private static (double, double)? ProfileNorm(Residual residual, Offset own) =>
        (0, residual.Tolerance.At(residual.IsRelative ? 0 : own.Expected));

    // The heat balance is left out: a cargo that was loaded warm looks like poor insulation for days.
    private static List<Gap> Gaps(UnitSummary unit, Func<Residual, Offset, (double Mean, double Deviation)?> norm)
    {
        List<Gap> gaps = [];
        foreach (var residual in Residual.All.Where(residual => !residual.IsBalance))
        {
            if (unit.Offsets.GetValueOrDefault(residual.Name) is { } own && norm(residual, own) is var (mean, deviation))
            {
                var healthy = residual.Shifted(own.Expected, mean);
                gaps.Add(new(residual, own.Deviation - mean, (deviation * deviation) + (own.Doubt * own.Doubt), healthy));
            }
        }

        return gaps;
    }

    private static Signature? Resembled(UnitSummary unit, List<Gap> gaps)
    {
        // Some twenty patterns are tried, and a compressor at the weak end of its tolerance comes to 2.2 as a poor economizer.
        const double LeastSigmas = 2.4, LeastShareOfModerate = 0.9;
        var at = new Conditions([.. unit.Conditions.Select(value => (Half)value)]);
        Fit Joined(Fit sum, Effect effect) => gaps.Find(gap => gap.Residual == effect.Residual) is { } gap
            ? sum.With(gap.FitOf(effect.Shape.At(at, gap.Healthy)), effect.Gain)
            : sum;
        var suggested =
            from signature in Signature.All
            from pattern in signature.Patterns
            let fit = pattern.Gauges.Aggregate(default(Fit), Joined)
            where fit.Sigmas > LeastSigmas && signature.SizeOf(fit.Size) > LeastShareOfModerate * signature.Moderate
            orderby fit.Sigmas descending
            select signature;
        return suggested.FirstOrDefault();
    }

    private static double OtherType(List<Gap> gaps) => gaps.Sum(gap =>
        OtherTypeTolerances.Select(times => gap.FitOf(1).LogRatio(0, times * Math.Sqrt(gap.Variance))).Aggregate(Logs.Sum)
        - Math.Log(OtherTypeTolerances.Length));

    private static Case? Against(UnitSummary unit, List<Gap> gaps, Basis basis, DateTimeOffset now)
    {
        if (unit.Version != UnitSummary.CurrentVersion)
        {
            return null;
        }

        var at = new Conditions([.. unit.Conditions.Select(value => (Half)value)]);
        var nothingElse = Residual.All.Select(_ => double.NegativeInfinity).ToArray();
        Gap? GapOf(Effect effect) => gaps.Find(gap => gap.Residual == effect.Residual);
        Fit FitOf(Effect effect) => GapOf(effect) is { } gap ? gap.FitOf(effect.Shape.At(at, gap.Healthy)) : default;
        var causes = Signature.All.Select(signature => signature.Patterns
            .Select(pattern => Hypothesis.Of(signature, pattern, default, [.. pattern.Effects.Select(FitOf)], nothingElse))
            .MaxBy(cause => cause.LogOdds)!).ToList();
        var best = causes.MaxBy(cause => cause.LogOdds)!;
        var otherType = OtherType(gaps);
        if (best.LogRatio < OverHealthy || best.LogRatio < otherType + OverOtherType || best.Strength < best.Pattern.Least)
        {
            return null;
        }

        Measurement[] measurements = [.. best.Pattern.Effects.Where(effect => effect.IsFirm).Select(GapOf).OfType<Gap>().Take(3)
            .Select(gap => Wording.Measure(gap.Residual, gap.Residual.Shifted(gap.Healthy, gap.Deviation), gap.Healthy))];
        var (expectedOf, restsOn) = basis == Basis.Sisters ? ("its sister units", "other units")
            : ("its profile", "the profile being this unit's");
        var probabilities = Logs.Normalized([.. causes.Select(cause => cause.LogOdds), otherType]);
        string[] evidence = [.. measurements.Select(one => Wording.Sentence(one, expectedOf)),
            $"It was so from the first day. This finding rests on {restsOn}."];
        var finding = new Finding(best.Signature.Fault, unit.From, now, Math.Round(probabilities[(int)best.Signature.Fault], 2), evidence)
        {
            Basis = basis,
            Measurements = measurements,
        };
        var found = new Case(Origin.Start) { Finding = Wording.WithAlternatives(Wording.Sized(finding, best, at), probabilities) };
        found.Take(best);
        return found;
    }

    /// <summary>How far one residual lies from the norm, the variance of that among healthy units, and the norm's own value.</summary>
    private sealed record Gap(Residual Residual, double Deviation, double Variance, double Healthy)
    {
        public Fit FitOf(double signal) => new(signal * Deviation / Variance, signal * signal / Variance);
    }
}
