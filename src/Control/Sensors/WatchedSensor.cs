using Reefer.Telemetry.Samples;

namespace Reefer.Control.Sensors;

/// <summary>
/// One sensor's standing. What its own readings show is judged here: silence, a value out of range, a freeze, spikes. After a jump
/// it is only held back, at first without a notice, until the other sensors have convicted or cleared it: the jump may be real.
/// </summary>
internal sealed class WatchedSensor(SensorSpec spec)
{
    private const double PatienceS = 120;
    private const double QuietHoldS = 1800;
    private const double LongestSpikeS = 30;
    private const double SpikeMemoryS = 3600;
    private const double TooManySpikes = 4, FewSpikes = 1;

    // A sensor that is found wrong after it has stood still for so long is called stuck.
    private const double StuckAfterS = 600;

    private readonly Liveliness _liveliness = new(spec);
    private readonly string _silent = Sentence(spec, "does not answer");
    private readonly string _outOfRange = Sentence(spec, "reads a value that cannot be, as with a broken or shorted wire");
    private readonly string _stuck = Sentence(spec, "is stuck at one reading");
    private readonly string _spiking = Sentence(spec, "gives spikes, as with a loose contact");
    private readonly string _jumped = Sentence(spec, "has jumped, and no other sensor has confirmed it yet");

    // A unit need not have every sensor, but it has the two that it is controlled by.
    private bool _isFitted = spec.Channel is Channel.ReturnC or Channel.SupplyC;
    private double? _level;
    private double _awayS;
    private double _missingS;
    private double? _sinceJumpS;
    private double _spikes;
    private bool _isSpiking;
    private bool _mustMove;
    private string? _failure;
    private string? _verdict;

    public SensorSpec Spec => spec;

    /// <summary>The reading, unless it is absent, out of range, frozen or a spike. It is what witnesses judge.</summary>
    public double? Reading { get; private set; }

    /// <summary>The reading, if the controller may use it.</summary>
    public double? Trusted => IsHeld || IsConvicted ? null : Reading;

    /// <summary>Whether it is held back while it waits for a verdict.</summary>
    public bool IsHeld { get; private set; }

    public bool IsConvicted => _verdict is not null;

    public double Rounding => _liveliness.Rounding;

    /// <summary>Why it is not used, for a person; null while it is, and while it has not been held back for long.</summary>
    public string? Problem => _failure ?? _verdict ?? (_sinceJumpS > QuietHoldS ? _jumped : null);

    public void Observe(in Sample readings, Activity activity, double stepS)
    {
        var given = readings[spec.Channel];
        _isFitted |= given is not null;
        _sinceJumpS = IsHeld ? _sinceJumpS + (activity.HasMains ? stepS : 0) : null;
        _spikes *= 1 - (stepS / SpikeMemoryS);
        if (given is not { } value || value < spec.Least || value > spec.Most)
        {
            // Sensors may go dark with the mains.
            _missingS += activity.HasMains ? stepS : 0;
            _failure = _isFitted && _missingS > PatienceS ? (given is null ? _silent : _outOfRange) : _failure;
            (Reading, _level) = (null, _missingS > LongestSpikeS || !activity.HasMains ? null : _level);
            return;
        }

        // Without mains, a unit may go on giving its last readings.
        _liveliness.Observe(value, activity.IsWorking, activity.HasMains ? stepS : 0);
        _mustMove &= _liveliness.StillS > 0;
        var isAway = IsAway(value, activity, stepS + _missingS);
        _isSpiking = _spikes > (_isSpiking ? FewSpikes : TooManySpikes);
        (_missingS, _failure) = (0, _liveliness.IsFrozen ? _stuck : _isSpiking ? _spiking : null);
        Reading = isAway || _failure is not null ? null : value;
    }

    public void Hold() => IsHeld = !IsConvicted;

    /// <param name="error">How much too high it reads, in its own unit.</param>
    /// <param name="witness">Completes "reads 2 K too high, by …".</param>
    public void Convict(double error, string witness)
    {
        if (!IsConvicted)
        {
            var size = Math.Round(Math.Abs(error), spec.Unit == "K" ? 1 : 2);
            var how = FormattableString.Invariant($"reads {size} {spec.Unit} too {(error > 0 ? "high" : "low")}, by {witness}");
            (_verdict, _mustMove, IsHeld) = (_liveliness.StillS >= StuckAfterS ? _stuck : Sentence(spec, how), true, false);
        }
    }

    /// <summary>It agrees with its witnesses. A stuck one does so whenever the truth passes by, so it must also have moved.</summary>
    public void Clear() => (IsHeld, _verdict) = (false, _mustMove ? _verdict : null);

    /// <summary>Ends a hold for want of evidence. A conviction stands.</summary>
    public void Release() => IsHeld = false;

    private static string Sentence(SensorSpec spec, string what) => $"The {spec.Name} sensor {what}. {spec.Meanwhile}";

    // A reading that leaves its level faster than physics allows is a spike if it soon comes back, and a jump if it does not.
    private bool IsAway(double value, Activity activity, double sinceS)
    {
        var periods = Math.Max(sinceS / UnitController.Period.TotalSeconds, 1);
        var most = ((activity.IsCalm ? spec.CalmStep : spec.LivelyStep) * periods) + (2 * Rounding);
        if (!activity.IsUpset && Math.Abs(value - (_level ?? value)) > most)
        {
            _awayS += sinceS;
            if (_awayS <= LongestSpikeS)
            {
                return true;
            }

            Hold();
            _sinceJumpS ??= 0;
        }

        _spikes = Math.Min(_spikes + (_awayS > 0 ? 1 : 0), 2 * TooManySpikes);
        (_level, _awayS) = (value, 0);
        return false;
    }
}
