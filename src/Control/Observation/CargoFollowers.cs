using Reefer.Control.Memory;
using Reefer.Models;

namespace Reefer.Control.Observation;

/// <summary>
/// The temperatures that cargoes of all speeds would have after the air's history so far (Sørensen, equation D.9). When the observer
/// changes its mind about the cargo's speed, the temperature that goes with the new one is at hand.
/// </summary>
internal sealed class CargoFollowers
{
    public const double QuickestPerS = 1 / Units.SecondsPerHour;
    public const double SlowestPerS = QuickestPerS / 64;

    // Two to each halving of the rate.
    private const int Count = 13;

    private static readonly double[] RatesPerS = [.. Enumerable.Range(0, Count).Select(index => QuickestPerS / Math.Pow(2, index / 2.0))];

    private readonly double[] _temperaturesC = new double[Count];

    public void Reset(double cargoC) => Array.Fill(_temperaturesC, cargoC);

    public void Carry(Keepsake kept) => kept.Carry(_temperaturesC);

    public void Follow(double airC, double stepS)
    {
        for (var index = 0; index < Count; index++)
        {
            _temperaturesC[index] += (airC - _temperaturesC[index]) * RatesPerS[index] * stepS;
        }
    }

    public double TemperatureC(double ratePerS)
    {
        var position = Math.Clamp(2 * Math.Log2(QuickestPerS / ratePerS), 0, Count - 1);
        var index = Math.Min((int)position, Count - 2);
        return double.Lerp(_temperaturesC[index], _temperaturesC[index + 1], position - index);
    }
}
