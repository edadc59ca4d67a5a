using Reefer.Diagnostics.Residuals;

namespace Reefer.Diagnostics.Causes;

/// <summary>What a fault allows one residual to do.</summary>
internal readonly record struct Symptom(Residual Residual, bool MayFall, bool MayStay, bool MayRise)
{
    private const double Sharpness = 5;

    /// <summary>From 0 to 1.</summary>
    /// <param name="level">Scaled so that ±1 is the border between staying and moving.</param>
    public double Fit(double level)
    {
        var (rose, fell) = (Beyond(level), Beyond(-level));
        return (MayRise ? rose : 0) + (MayFall ? fell : 0) + (MayStay ? Math.Max(1 - rose - fell, 0) : 0);
    }

    private static double Beyond(double level) => 1 / (1 + Math.Exp(Sharpness * (1 - level)));
}

internal static class Symptoms
{
    public static Symptom Rises(this Residual residual) => new(residual, MayFall: false, MayStay: false, MayRise: true);

    public static Symptom Falls(this Residual residual) => new(residual, MayFall: true, MayStay: false, MayRise: false);

    public static Symptom Stays(this Residual residual) => new(residual, MayFall: false, MayStay: true, MayRise: false);

    public static Symptom DoesNotRise(this Residual residual) => new(residual, MayFall: true, MayStay: true, MayRise: false);

    public static Symptom DoesNotFall(this Residual residual) => new(residual, MayFall: false, MayStay: true, MayRise: true);
}
