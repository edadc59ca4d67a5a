using Reefer.Models;

namespace Reefer.Control.Sensors;

/// <summary>
/// How far the control sensor may be off. No comparison can show an error that all four probes share, but four errors drawn
/// independently from their tolerances seldom coincide. So probes that agree closely are taken as calibrated, and the doubt rises
/// steeply with their spread. Where they differ, the true air lies within every probe's tolerance, which narrows the error down.
/// </summary>
internal sealed class ProbeAgreement
{
    /// <summary>So many windows tell the spread well enough.</summary>
    public const int EnoughWindows = 3;

    private const int RememberedWindows = 12;
    private const double StaleAfterS = 3 * Units.SecondsPerDay;

    // The spread that perfect probes show, because the coil runs behind the air and because one window's mean is noisy.
    private const double LagK = 0.012, WindowNoiseK = 0.03;
    private const double DoubtPerSpread = 6;

    // A window that differs so much from those before it shows that a probe has moved, and they no longer count.
    private const double MovedK = 0.1;
    private const double MostUnsettledK = 0.12;

    private readonly double[] _offsetsK = new double[3];
    private double _doubtK, _errorK;
    private double _ageS;

    public int Windows { get; private set; }

    /// <summary>The return probe's reading less the truth, to within <see cref="DoubtK"/>.</summary>
    public double ErrorK => Windows > 0 ? _errorK : 0;

    public double DoubtK => Windows > 0 ? _doubtK : SensorSpec.AirToleranceK;

    /// <summary>What each probe makes of the air that the return probe reads so.</summary>
    public double[] Readings(double returnC) => [returnC, .. _offsetsK.Select(offsetK => returnC + offsetK)];

    public void Age(double stepS)
    {
        _ageS += stepS;
        Windows = _ageS > StaleAfterS ? 0 : Windows;
    }

    /// <param name="airC">What each probe made of the same air.</param>
    /// <param name="unsettledK">How much of a difference may come from air that still moved.</param>
    public void Compare(WatchedSensor[] probes, double?[] airC, double unsettledK)
    {
        for (var probe = 0; probe < probes.Length; probe++)
        {
            // Coarsely rounded probes agree by rounding.
            if (airC[probe] is null || probes[probe].IsConvicted || probes[probe].Rounding > 0)
            {
                Windows = 0;
                return;
            }
        }

        if (unsettledK > MostUnsettledK)
        {
            return;
        }

        for (var other = 0; other < _offsetsK.Length; other++)
        {
            Windows = Math.Abs(OffsetK(airC, other) - _offsetsK[other]) > MovedK ? 0 : Windows;
        }

        (Windows, _ageS) = (Math.Min(Windows + 1, RememberedWindows), 0);
        var squares = 0.0;
        for (var other = 0; other < _offsetsK.Length; other++)
        {
            _offsetsK[other] = double.Lerp(_offsetsK[other], OffsetK(airC, other), 1.0 / Windows);
            squares += _offsetsK[other] * _offsetsK[other];
        }

        var noiseK = LagK + (WindowNoiseK / Math.Sqrt(Windows));
        var (leastK, mostK) = (-SensorSpec.AirToleranceK, SensorSpec.AirToleranceK);
        for (var other = 0; other < _offsetsK.Length; other++)
        {
            var withinK = probes[other + 1].Spec.Tolerance + noiseK;
            (leastK, mostK) = (Math.Max(leastK, -_offsetsK[other] - withinK), Math.Min(mostK, -_offsetsK[other] + withinK));
        }

        // If no error fits them all, one is out of its tolerance, and it is not known which.
        (_errorK, _doubtK) = leastK <= mostK ? ((leastK + mostK) / 2, (mostK - leastK) / 2) : (0, SensorSpec.AirToleranceK);
        var calibratedK = Math.Max(DoubtPerSpread * (Math.Sqrt(squares / _offsetsK.Length) - noiseK), 0);
        (_errorK, _doubtK) = calibratedK < _doubtK ? (0, calibratedK) : (_errorK, _doubtK);
    }

    private static double OffsetK(double?[] airC, int other) => (airC[other + 1] - airC[0]).GetValueOrDefault();
}
