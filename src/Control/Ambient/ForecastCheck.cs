using Reefer.Models;
using Reefer.Telemetry.Messages;

namespace Reefer.Control.Ambient;

/// <summary>Why a forecast cannot be the weather around this container. The limits are our estimates.</summary>
internal static class ForecastCheck
{
    /// <summary>
    /// From the sensor: a forecast is refused beyond the first, which is more than a place in the stack or in the sun explains, and is
    /// used again once it lies within the second.
    /// </summary>
    public const double MostOffK = 12, BackWithinK = 8;

    private const double MostKPerHour = 25, MostKPerDay = 35;

    /// <summary>What is wrong with its values alone; null if nothing is.</summary>
    public static string? Flaw(Forecast forecast)
    {
        if (forecast.Problem() is { } problem)
        {
            return problem;
        }

        var (values, stepH) = (forecast.AmbientC, forecast.StepS / Units.SecondsPerHour);
        for (var first = 0; first < values.Count; first++)
        {
            for (var second = first + 1; second < values.Count && (second - first) * stepH <= 24; second++)
            {
                var (changeK, hours) = (Math.Abs(values[second] - values[first]), (second - first) * stepH);
                if (changeK > Math.Min(MostKPerHour * Math.Max(hours, 1), MostKPerDay))
                {
                    return FormattableString.Invariant($"It changes by {changeK:F0} K within {Math.Ceiling(hours)} h.");
                }
            }
        }

        return null;
    }

    /// <param name="offK">The sensor less the forecast.</param>
    public static string Contradiction(double offK) =>
        FormattableString.Invariant($"It is {Math.Abs(offK):F0} K {(offK > 0 ? "colder" : "warmer")} than the ambient sensor reads.");
}
