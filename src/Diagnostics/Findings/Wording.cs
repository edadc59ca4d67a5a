using System.Globalization;
using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Findings;

/// <summary>Puts a cause and its evidence into a technician's words.</summary>
internal static class Wording
{
    private const int MostMeasurements = 4;
    private const int BlocksQuoted = 3;
    private const double MovedAboveSigmas = 3;

    // A cause with this share of the named one's probability cannot be told from it.
    private const double AlternativeAbove = 0.2;

    public static Finding Describe(Finding finding, Suspect suspect)
    {
        var window = suspect.Explanation.Window;
        bool HasMoved(Series series) => Math.Abs(window.Largest(series).Fit.Sigmas) > MovedAboveSigmas;
        var seen = suspect.Witnesses.Select(residual => window[residual]).OfType<Series>().ToList();
        var moved = seen.Where(HasMoved).DefaultIfEmpty(seen[0]).Take(MostMeasurements).ToList();

        // What has not moved is evidence too: it speaks against the next best cause, which would have moved it.
        var rival = suspect.Explanation[Others(suspect.Fault, suspect.Probabilities).First(fault => fault != Fault.Unknown)]!;
        var still = rival.Pattern.Effects.Where(effect => effect.IsFirm && !suspect.Moves(effect.Residual))
            .Select(effect => window[effect.Residual]).OfType<Series>().Where(series => !HasMoved(series)).Take(1).ToList();

        var described = finding with
        {
            Confidence = Math.Round(suspect.Confidence, 2),
            Measurements = [.. moved.Concat(still).Select(Latest)],
            Evidence =
            [
                .. moved.Select(series => Sentence(Latest(series), "this unit")),
                .. still.Select(series =>
                    $"{Sentence(Latest(series), "this unit")} That speaks against {FaultNames.Of(rival.Signature.Fault)}."),
            ],
            Advice = "Inspect the unit, starting from the evidence.",
        };
        return WithAlternatives(suspect.Hypothesis is { } cause ? Sized(described, cause, window.Lately)
            : described, suspect.Probabilities);
    }

    public static Finding Sized(Finding finding, Hypothesis cause, Conditions at)
    {
        var (signature, (least, most, _)) = (cause.Signature, InjectedFault.Sizes(cause.Signature.Fault));
        var size = Math.Clamp(cause.Size, least, most);

        // The compressor's energy as it is now already holds the waste.
        var waste = Math.Max(signature.Waste(Math.Clamp(cause.Strength, 0, cause.Pattern.Most), at), 0);
        return finding with
        {
            Advice = signature.Advice,
            Size = Math.Round(size, 2),
            Severity = Math.Abs(size) >= signature.Severe ? Severity.Severe : Math.Abs(size) >= signature.Moderate ? Severity.Moderate
                : Severity.Mild,
            CostKwhPerDay = Math.Round(24 * at[Condition.MeanCompressorKw] * waste / (1 + waste), 1),
        };
    }

    public static Finding WithAlternatives(Finding finding, double[] probabilities)
    {
        Fault[] alternatives = [.. Others(finding.Fault, probabilities)
            .Where(fault => fault != Fault.Unknown && probabilities[(int)fault] > AlternativeAbove * probabilities[(int)finding.Fault])
            .Take(3)];
        var names = string.Join(" or ", alternatives.Select(FaultNames.Of));
        return finding with
        {
            Alternatives = alternatives,
            Evidence = alternatives.Length == 0 ? finding.Evidence : [.. finding.Evidence, $"These readings cannot tell it from {names}."],
        };
    }

    /// <summary>The mean of a series' last blocks.</summary>
    public static Measurement Latest(Series series)
    {
        var last = Enumerable.Range(0, series.Count).TakeLast(BlocksQuoted).ToList();
        return Measure(series.Residual, last.Average(series.Measured), last.Average(series.Healthy));
    }

    public static Measurement Measure(Residual residual, double measured, double expected)
    {
        var decimals = residual.Unit == "W" ? 0 : 1;
        return new(residual.Name, Math.Round(measured, decimals) + 0.0, Math.Round(expected, decimals) + 0.0, residual.Unit);
    }

    public static string Sentence(Measurement measurement, string expectedOf)
    {
        var (quantity, measured, expected, unit) = measurement;
        string Shown(double value) => $"{value.ToString(unit == "W" ? "F0" : "F1", CultureInfo.InvariantCulture)} {unit}";
        var subject = Residual.All.First(residual => residual.Name == quantity).Subject;
        return $"{subject} is {Shown(measured)}, where {Shown(expected)} is expected of {expectedOf}.";
    }

    private static IEnumerable<Fault> Others(Fault named, double[] probabilities) =>
        Enum.GetValues<Fault>().Where(fault => fault != named).OrderByDescending(fault => probabilities[(int)fault]);
}
