using Reefer.Control.Memory;
using Reefer.Models;

namespace Reefer.Control.Ambient;

/// <summary>
/// An oscillator with a period of about a day, kept in step with the last 24 hours of ambient air by a phase-locked loop (Sørensen,
/// section D 2.2). The paper gives neither the loop's detector nor its gains, so those are ours.
/// </summary>
internal sealed class DailyOscillator
{
    private const long SlotS = 600;
    private const int Slots = 144;
    private const double DayRadPerS = Math.Tau / Units.SecondsPerDay;

    // Phase and amplitude follow the detector in this time. The frequency, which differs on a ship that sails east or west, is well damped.
    private const double LockS = 2 * Units.SecondsPerDay, FrequencyS = 8 * LockS;
    private const double MostDetuning = 0.05;

    // In slots. It keeps a few hours of readings from being taken for the flank of a huge wave.
    private const double Ridge = 1;

    private readonly (long Slot, double MeanC, double SeenS)[] _window = new (long, double, double)[Slots];
    private long _slot;
    private double _phase, _detuning, _followedS;

    /// <summary>Of the last 24 hours, without the wave; null before the first reading.</summary>
    public double? MeanC { get; private set; }

    public double AmplitudeK { get; private set; }

    private double RadPerS => DayRadPerS * (1 + _detuning);

    public void Observe(DateTimeOffset time, double ambientC, double stepS)
    {
        var slot = time.UtcTicks / TimeSpan.TicksPerSecond / SlotS;
        if (slot != _slot)
        {
            // It runs free through a gap in the readings.
            _phase = Math.IEEERemainder(_phase + (RadPerS * SlotS * (slot - _slot)), Math.Tau);
            _slot = slot;
            Lock();
        }

        ref var bin = ref _window[slot % Slots];
        var seenS = (bin.Slot == slot ? bin.SeenS : 0) + stepS;
        bin = (slot, seenS > stepS ? double.Lerp(bin.MeanC, ambientC, stepS / seenS) : ambientC, seenS);
        MeanC ??= ambientC;
    }

    public void Carry(Keepsake kept)
    {
        foreach (ref var bin in _window.AsSpan())
        {
            bin = ((long)kept.Carried(bin.Slot), kept.Carried(bin.MeanC), kept.Carried(bin.SeenS));
        }

        (_slot, MeanC, AmplitudeK) = ((long)kept.Carried(_slot), kept.Carried(MeanC), kept.Carried(AmplitudeK));
        (_phase, _detuning, _followedS) = (kept.Carried(_phase), kept.Carried(_detuning), kept.Carried(_followedS));
    }

    public double? At(DateTimeOffset time) =>
        MeanC + (AmplitudeK * Math.Cos(_phase + (RadPerS * (((double)time.UtcTicks / TimeSpan.TicksPerSecond) - (_slot * SlotS)))));

    // The detector fits the window to a level and the oscillator's two quadratures by least squares. Over a whole day that is the usual
    // product detector, and it also works on the first day and around gaps.
    private void Lock()
    {
        double count = 0, y = 0, c = 0, s = 0, cc = 0, cs = 0, ss = 0, yc = 0, ys = 0;
        foreach (var (slot, meanC, seenS) in _window)
        {
            if (seenS > 0 && _slot - slot is > 0 and <= Slots)
            {
                var (sin, cos) = Math.SinCos(_phase + (RadPerS * SlotS * (slot - _slot + 0.5)));
                (count, y, c, s) = (count + 1, y + meanC, c + cos, s + sin);
                (cc, cs, ss, yc, ys) = (cc + (cos * cos), cs + (cos * sin), ss + (sin * sin), yc + (meanC * cos), ys + (meanC * sin));
            }
        }

        if (count == 0)
        {
            // After a day without readings the container may be anywhere.
            (MeanC, AmplitudeK, _detuning, _followedS) = (null, 0, 0, 0);
            return;
        }

        // What is fitted is the difference to the oscillator, so a window that says little leaves it as it is.
        (cc, cs, ss) = (cc - (c * c / count), cs - (c * s / count), ss - (s * s / count));
        (yc, ys) = (yc - (y * c / count) - (AmplitudeK * cc), ys - (y * s / count) - (AmplitudeK * cs));
        var isAcquiring = _followedS < Units.SecondsPerDay;
        var ridge = isAcquiring ? 10 * Ridge : Ridge;
        var determinant = ((cc + ridge) * (ss + ridge)) - (cs * cs);
        var gain = isAcquiring ? 0.5 : SlotS / Math.Min(_followedS - Units.SecondsPerDay + SlotS, LockS);
        var inPhaseK = AmplitudeK + (gain * ((yc * (ss + ridge)) - (ys * cs)) / determinant);
        var quadratureK = gain * ((ys * (cc + ridge)) - (yc * cs)) / determinant;

        var lag = Math.Atan2(quadratureK, inPhaseK);
        MeanC = (y - (inPhaseK * c) - (quadratureK * s)) / count;
        (_phase, AmplitudeK, _followedS) = (_phase - lag, double.Hypot(inPhaseK, quadratureK), _followedS + SlotS);
        if (_followedS > 2 * Units.SecondsPerDay)
        {
            _detuning = Math.Clamp(_detuning - (lag / (DayRadPerS * FrequencyS)), -MostDetuning, MostDetuning);
        }
    }
}
