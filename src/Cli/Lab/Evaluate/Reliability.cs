namespace Reefer.Cli.Lab.Evaluate;

/// <summary>Whether a confidence means what it says: of the causes given at 0.8, four in five should be right.</summary>
/// <param name="CalibrationError">The mean distance between confidence and share right, over the bands, by their counts.</param>
/// <param name="Brier">The mean squared distance between the confidence and 1 or 0.</param>
internal sealed record Reliability(int Count, double CalibrationError, double Brier, IReadOnlyList<Band> Bands)
{
    public static IReadOnlyList<double> Floors { get; } = [0, 0.5, 0.7, 0.9, 0.97];

    /// <summary>Null without claims.</summary>
    public static Reliability? Of(IEnumerable<(double Confidence, bool IsRight)> claims)
    {
        var all = claims.ToList();
        if (all.Count == 0)
        {
            return null;
        }

        List<Band> bands =
        [
            .. all.GroupBy(claim => Floors.Last(floor => claim.Confidence >= floor)).OrderBy(band => band.Key).Select(band => new Band(
                band.Key,
                band.Count(),
                Math.Round(band.Average(claim => claim.Confidence), 3),
                Math.Round(band.Average(claim => claim.IsRight ? 1.0 : 0), 3))),
        ];
        return new(
            all.Count,
            Math.Round(bands.Sum(band => band.Count * Math.Abs(band.MeanConfidence - band.ShareRight)) / all.Count, 3),
            Math.Round(all.Average(claim => Math.Pow(claim.Confidence - (claim.IsRight ? 1 : 0), 2)), 3),
            bands);
    }
}

/// <param name="From">The least confidence in it.</param>
internal sealed record Band(double From, int Count, double MeanConfidence, double ShareRight);
