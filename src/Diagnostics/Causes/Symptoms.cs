using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>A detected deviation, as numbers that do not depend on the make.</summary>
/// <param name="Time">The end of the last block.</param>
/// <param name="Values">As <see cref="Names"/> lists them; NaN for what was not observed.</param>
/// <param name="BySignature">The signatures' own probability of each fault, by its number, with `unknown` last.</param>
/// <param name="IsSecond">Whether another fault has been accounted for first.</param>
internal sealed record Symptoms(DateTimeOffset Time, float[] Values, double[] BySignature, bool IsSecond)
{
    public static IReadOnlyList<string> Names { get; } =
    [
        .. Residual.All.SelectMany(residual => (string[])[$"{residual.Name}_sigmas", $"{residual.Name}_shift", $"{residual.Name}_share"]),
        .. Signature.All.Select(signature => FaultNames.Of(signature.Fault).Replace('-', '_'))
            .SelectMany(name => (string[])[$"{name}_log_odds", $"{name}_size"]),
        "has_speed", "log_ratio", "blocks_since_onset", "blocks_growing", "return_c", "ambient_c", "load", "lift_k",
    ];

    public static Symptoms Of(Explanation explanation, bool isSecond)
    {
        var window = explanation.Window;
        var highest = explanation.LogOdds.Max();
        var likeliest = explanation[(Fault)Array.IndexOf(explanation.LogOdds, highest)] ?? explanation.Strongest;
        var growth = Array.IndexOf(window.Growths, likeliest.Growth);
        List<double> values = [];
        foreach (var residual in Residual.All)
        {
            if (window[residual] is not { } series || series.Fits(Shape.Level, window.Growths)[growth] is not { Information: > 0 } level)
            {
                values.AddRange(double.NaN, double.NaN, double.NaN);
                continue;
            }

            values.AddRange(level.Sigmas, level.Size, residual.IsRelative ? level.Size
                : series.Fits(Shape.Share, window.Growths)[growth].Size);
        }

        foreach (var signature in Signature.All)
        {
            values.AddRange(explanation.LogOdds[(int)signature.Fault] - highest, explanation[signature.Fault]!.Size);
        }

        var at = window.Lately;
        values.AddRange(at[Condition.CompressorKw] > 0 || at[Condition.Load] == 0 ? 1 : 0, explanation.Strongest.LogRatio);
        values.AddRange(window.Blocks.Count - likeliest.Growth.Onset, likeliest.Growth.Blocks);
        values.AddRange(at[Condition.ReturnC], at[Condition.AmbientC], at[Condition.Load], at[Condition.LiftK]);
        return new(window.Blocks[^1].End, [.. values.Select(value => (float)value)], Logs.Normalized(explanation.LogOdds), isSecond);
    }
}
