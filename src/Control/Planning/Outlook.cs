using Reefer.Telemetry.Messages;

namespace Reefer.Control.Planning;

/// <summary>Lays what is known of the coming day onto the steps of the <see cref="Horizon"/>.</summary>
internal static class Outlook
{
    // Energy that is free, or paid for, would otherwise be burnt by cooling and heating at once.
    private const double LeastPrice = 0.05;

    /// <param name="ambientC">By the seconds ahead, as is <paramref name="strayW"/>.</param>
    public static StepOutlook[] From(
        DateTimeOffset now, Func<double, double> ambientC, Func<double, double> strayW, PriceSignal? prices, IReadOnlyList<PowerCut> cuts)
    {
        var relative = RelativePrices(now, prices);
        return [.. Enumerable.Range(0, Horizon.Steps).Select(step => new StepOutlook(
            ambientC(Horizon.MiddleS(step)), strayW(Horizon.MiddleS(step)), relative[step], PoweredShare(now, step, cuts)))];
    }

    // Only their ratios count, so that the limits weigh the same in any currency. A time without a price has the mean of the others.
    private static double[] RelativePrices(DateTimeOffset now, PriceSignal? prices)
    {
        double?[] Within(int step) => [.. Enumerable.Range(0, (int)(Horizon.DurationS(step) / Horizon.ShortStepS))
            .Select(part => prices?.At(now.AddSeconds(Horizon.StartS(step) + ((part + 0.5) * Horizon.ShortStepS))))];

        var steps = Enumerable.Range(0, Horizon.Steps).Select(Within).ToArray();
        var mean = steps.SelectMany(parts => parts).OfType<double>().Select(Math.Abs).DefaultIfEmpty().Average();
        return [.. steps.Select(parts => mean > 0 ? Math.Max(parts.Average(price => price ?? mean) / mean, LeastPrice) : 1)];
    }

    private static double PoweredShare(DateTimeOffset now, int step, IReadOnlyList<PowerCut> cuts)
    {
        double Into(DateTimeOffset time) =>
            Math.Clamp(((time - now).TotalSeconds - Horizon.StartS(step)) / Horizon.DurationS(step), 0, 1);

        // Cuts may overlap, so each counts from where the earlier ones end.
        var (lost, reached) = (0.0, 0.0);
        foreach (var cut in cuts.OrderBy(cut => cut.Start))
        {
            lost += Math.Max(Into(cut.End) - Math.Max(Into(cut.Start), reached), 0);
            reached = Math.Max(reached, Into(cut.End));
        }

        return 1 - lost;
    }
}
