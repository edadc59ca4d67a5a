using Reefer.Models;
using Reefer.Telemetry.Samples;

namespace Reefer.Reports.Trips;

/// <summary>One temperature over a trip. The figures are null where it has no reading.</summary>
/// <param name="Channel">Our name for it, if it is one of a reefer's.</param>
/// <param name="MktC">The mean kinetic temperature: the steady one that would age a product as much (Haynes, 1971).</param>
internal sealed record ChannelSummary(string Name, string? Channel, int Readings, double? MinC, double? MaxC, double? MeanC, double? MktC)
{
    // The activation energy over the gas constant, as the trade takes it.
    private const double ActivationK = 10_000;

    public static ChannelSummary Of(Series series)
    {
        var (points, channel) = (series.Points, series.Channel is { } known ? ChannelInfo.Of(known).Name : null);
        if (points.Count == 0)
        {
            return new(series.Name, channel, 0, null, null, null, null);
        }

        var weights = Weights(points);
        double Mean(Func<double, double> of) => points.Select((point, index) => weights[index] * of(point.Celsius)).Sum() / weights.Sum();
        static double Shown(double celsius) => Math.Round(celsius, 3) + 0.0;
        var rate = Mean(celsius => Math.Exp(-ActivationK / (celsius + Units.ZeroCelsiusK)));
        return new(
            series.Name,
            channel,
            points.Count,
            Shown(points.Min(point => point.Celsius)),
            Shown(points.Max(point => point.Celsius)),
            Shown(Mean(celsius => celsius)),
            Shown((-ActivationK / Math.Log(rate)) - Units.ZeroCelsiusK));
    }

    // A reading stands for the shorter of the intervals beside it. Even readings so weigh the same, a change of the interval is allowed
    // for, and no reading stands for a gap.
    private static double[] Weights(IReadOnlyList<Point> points)
    {
        var moments = points.CountBy(point => point.Time).ToList();
        double StepS(int from) =>
            from >= 0 && from + 1 < moments.Count ? (moments[from + 1].Key - moments[from].Key).TotalSeconds : double.PositiveInfinity;
        return [.. moments.SelectMany((moment, index) =>
            Enumerable.Repeat((moments.Count == 1 ? 1 : Math.Min(StepS(index - 1), StepS(index))) / moment.Value, moment.Value))];
    }
}
