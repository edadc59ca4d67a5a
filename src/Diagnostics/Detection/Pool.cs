using System.Text.Json.Serialization;
using Reefer.Diagnostics.Residuals;

namespace Reefer.Diagnostics.Detection;

/// <summary>
/// Pools one residual's samples into a block's <see cref="Entry"/>. A sample far from those before it counts for little, so a start
/// that sparse data cannot show, or one absurd reading, moves nothing. A lasting change is followed within some samples.
/// </summary>
internal sealed class Pool
{
    private const double OutlierAt = 3;
    private const int AgreeingForAChange = 3;
    private const double LeastGain = 0.1;

    // The scatter is followed as the median of the absolute deviations, which for a normal law is this many standard deviations.
    private const double MedianDeviation = 0.675;

    /// <summary>Where the samples have lain of late, beside what the twin expected of this unit.</summary>
    [JsonInclude]
    public double Level { get; private set; }

    [JsonInclude]
    public double Scatter { get; private set; }

    [JsonInclude]
    private double[]? Sums { get; set; }

    [JsonInclude]
    private double Weight { get; set; }

    [JsonInclude]
    private int Seen { get; set; }

    [JsonInclude]
    private double Last { get; set; }

    [JsonInclude]
    private int Agreeing { get; set; }

    /// <param name="surprise">The deviation less the one that this unit has been learnt to have.</param>
    public void Add(Residual residual, in Comparison comparison, double deviation, double surprise, ReadOnlySpan<double> terms)
    {
        var noise = residual.Noise.At(residual.IsRelative ? 0 : comparison.Measured);
        var weight = residual.IsBalance ? FollowBalance(surprise) : FollowRobustly(surprise, noise);
        weight = residual.KeepsOutliers ? 1 : weight / (1 + Math.Pow(comparison.Unsettled / Scatter, 2));
        Sums ??= new double[Entry.Head + terms.Length];
        Weight += weight;
        Sums[0] += weight * deviation;
        Sums[1] += weight * comparison.Expected;
        Sums[2] += weight * (comparison.Doubt + comparison.Unsettled);
        Sums[3] += weight * Scatter * Scatter;
        for (var index = 0; index < terms.Length; index++)
        {
            Sums[Entry.Head + index] += weight * terms[index];
        }
    }

    /// <summary>Null when the block held no sample worth the name.</summary>
    public Entry? Close()
    {
        var (sums, weight) = (Sums, Weight);
        (Sums, Weight) = (null, 0);
        if (sums is null || weight < 0.02)
        {
            return null;
        }

        sums[3] = Math.Sqrt(sums[3]);
        return new Entry([.. sums.Select(sum => (Half)Math.Clamp(sum / weight, -60_000, 60_000))]);
    }

    /// <summary>Keeps the level where it is when the twin changes what it expects by this much.</summary>
    public void Shift(double expected) => Level -= expected;

    private double FollowRobustly(double surprise, double noise)
    {
        if (Seen++ == 0)
        {
            (Level, Scatter) = (surprise, 4 * noise);
        }

        Seen = Math.Min(Seen, 1000);
        var gain = Math.Max(LeastGain, 1.0 / (Seen + 1));

        // Outliers that agree with each other are a change.
        var isOutlier = Math.Abs(surprise - Level) > OutlierAt * Scatter;
        Agreeing = !isOutlier ? 0 : Math.Abs(surprise - Last) < Math.Abs(surprise - Level) / 4 ? Agreeing + 1 : 1;
        (Level, Last) = (Agreeing >= AgreeingForAChange ? surprise : Level, surprise);
        var away = (surprise - Level) / Scatter;
        Level += 1.5 * gain * Scatter * Math.Clamp(away, -2, 2);
        Scatter = Math.Max(Scatter * Math.Exp(Math.Abs(away) > MedianDeviation ? gain : -gain), noise);
        var distance = away * away / (OutlierAt * OutlierAt);
        return 1 / (1 + (distance * distance));
    }

    // A compressor's pulses scatter the samples widely and cancel in the mean. Only what changes from one to the next is left in it.
    private double FollowBalance(double surprise)
    {
        var step = Seen++ == 0 ? 0 : surprise - Level;
        Seen = Math.Min(Seen, 1000);
        Level = surprise;
        Scatter = Math.Sqrt(double.Lerp(Scatter * Scatter, step * step / 4, Math.Max(0.05, 1.0 / Seen)));
        return 1;
    }
}
