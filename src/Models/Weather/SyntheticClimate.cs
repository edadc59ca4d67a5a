using Reefer.Numerics;

namespace Reefer.Models.Weather;

/// <summary>
/// A made-up maritime climate: a mean by latitude, a daily cycle in local solar time, and passing weather systems.
/// Every figure is our estimate of the right size, fitted to no record. There are no seasons and no ocean currents.
/// </summary>
internal readonly struct SyntheticClimate(long seed)
{
    private const double DayS = Units.SecondsPerDay;
    private const double EquatorC = 28;

    // With the square of the sine of latitude, this gives 24 °C at 20°, 15 °C at 40° and 9 °C at Rotterdam.
    private const double EquatorToPoleK = 31;

    private const double SwingAtSeaK = 1;
    private const double SwingAshoreK = 4.5;
    private const double WarmestHour = 14.5;

    // Fronts are weak in the tropics and strong in the westerlies.
    private const double SystemsAtEquatorK = 1.5;
    private const double SystemsAtPoleK = 7;

    private readonly long _systems = SeededRandom.Derive(seed, 0);
    private readonly long _showers = SeededRandom.Derive(seed, 1);

    /// <param name="elapsedS">From a midnight UTC.</param>
    /// <param name="ashore">From 0 on the open sea to 1 in port.</param>
    public double AmbientC(double elapsedS, Position place, double ashore)
    {
        var sine = Math.Sin(double.DegreesToRadians(place.Latitude));
        var polar = sine * sine;
        var solarHour = (elapsedS / 3600) + (place.Longitude / 15);
        var daily = double.Lerp(SwingAtSeaK, SwingAshoreK, ashore) * Math.Cos(Math.Tau * (solarHour - WarmestHour) / 24);
        var passing = (0.75 * Noise(_systems, elapsedS / (2.3 * DayS))) + (0.25 * Noise(_showers, elapsedS / (0.4 * DayS)));
        return EquatorC - (EquatorToPoleK * polar) + daily + (double.Lerp(SystemsAtEquatorK, SystemsAtPoleK, polar) * passing);
    }

    /// <summary>A smooth curve through a random value in ±1 at each whole number. It needs no state, so any time can be asked.</summary>
    private static double Noise(long stream, double x)
    {
        var knot = (long)Math.Floor(x);
        var share = x - knot;
        return double.Lerp(Knot(stream, knot), Knot(stream, knot + 1), share * share * (3 - (2 * share)));
    }

    private static double Knot(long stream, long index) => SeededRandom.Derive(stream, index) / (double)long.MaxValue;
}
