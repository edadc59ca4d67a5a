namespace Reefer.Diagnostics.Causes;

internal static class Logs
{
    /// <summary>ln(eᵃ + eᵇ), without overflow.</summary>
    public static double Sum(double a, double b)
    {
        var (high, low) = a > b ? (a, b) : (b, a);
        return high - low < 20 ? high + Math.Log(1 + Math.Exp(low - high)) : high;
    }

    /// <summary>The probabilities that go with some log odds.</summary>
    public static double[] Normalized(IReadOnlyList<double> logOdds)
    {
        var highest = logOdds.Max();
        var total = logOdds.Sum(odds => Math.Exp(odds - highest));
        return [.. logOdds.Select(odds => Math.Exp(odds - highest) / total)];
    }
}
