using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Residuals;

namespace Reefer.Diagnostics.Health;

/// <summary>A fault's strength over the last half day, and its change from the day before, with their standard deviations.</summary>
/// <param name="Blocks">Those of the window that bear on it.</param>
internal sealed record Trend(double Now, double Deviation, double PerDay, double PerDayDeviation, int Blocks)
{
    private const int RecentEntries = 6, EarlierEntries = 12;

    // Until the baseline holds so many entries, the window's first ones make up the healthy state that the trend is measured from.
    private const int HealthyEntries = 24;

    /// <summary>A plain shift of one residual.</summary>
    public static Trend? Of(Residual residual, Window window, DateTimeOffset? since) => Of([residual.Shifts(1, 0)], window, since);

    /// <summary>Null when the window holds nothing by which to measure it.</summary>
    /// <param name="since">The onset of a fault that is known.</param>
    public static Trend? Of(Pattern pattern, Window window, DateTimeOffset? since) => Of(pattern.Gauges, window, since);

    /// <summary>By the blocks that began at <paramref name="from"/> or later, and by no others.</summary>
    public static Trend? After(DateTimeOffset from, Pattern pattern, Window window, DateTimeOffset? since) =>
        Of(pattern.Gauges, window, since, from);

    private static Trend? Of(IEnumerable<Effect> effects, Window window, DateTimeOffset? since, DateTimeOffset? from = null)
    {
        var (level, slope, blocks) = (default(Fit), default(Fit), 0);
        foreach (var effect in effects)
        {
            if (window[effect.Residual] is not { } series || series.Blocks[^1] < window.Earliest)
            {
                continue;
            }

            var passed = from is null ? 0 : series.Blocks.Count(block => window.Blocks[block].Start < from);
            if (passed == series.Count)
            {
                continue;
            }

            var recent = Math.Max(series.Count - Math.Clamp(series.Count / 3, 1, RecentEntries), passed);
            var earlier = Math.Max(recent - EarlierEntries, 0);
            var before = since is null ? recent : series.Blocks.Count(block => window.Blocks[block].End < since);
            var healthy = Math.Clamp(HealthyEntries - series.Learnt, 0, Math.Min(before, recent));
            level = level.With(series.Mean(effect.Shape, healthy, recent..), effect.Gain);
            blocks = Math.Max(blocks, series.Count - passed);
            if (earlier < recent)
            {
                var days = (window.Blocks[series.Blocks[^1]].End - window.Blocks[series.Blocks[earlier]].Start).TotalDays / 2;
                slope = slope.With(series.Mean(effect.Shape, Math.Min(healthy, earlier), recent.., earlier..recent), effect.Gain * days);
            }
        }

        static double Deviation(Fit fit) => 1 / Math.Sqrt(Math.Max(fit.Information, 1e-12));
        return level.Information > 0 ? new Trend(level.Size, Deviation(level), slope.Size, Deviation(slope), blocks) : null;
    }
}
