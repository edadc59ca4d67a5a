namespace Reefer.Control.Sensors;

/// <summary>
/// Learns how a sensor's readings move, so that its silence can be judged. One whose noise spans several of its steps cannot give the
/// same reading for minutes, wherever the truth lies. One that is quiet, coarsely rounded or seldom refreshed can, for hours: only
/// other sensors can tell that such a one has stuck.
/// </summary>
internal sealed class Liveliness(SensorSpec spec)
{
    // Noise of half a step makes this share of the readings swing back by two steps. It repeats a reading 7 times in 10 at most, and so
    // 60 in a row once in years.
    private const double NoisyShare = 0.04;
    private const double FrozenAfterS = 300;
    private const double MemoryS = 1200;

    // Steps under this are the dust of floating point.
    private const double SameWithin = 1e-9;

    private double? _last;
    private double _lastChange;
    private Habit _atWork, _atRest;

    /// <summary>The smallest change seen, which is the step that the readings are rounded to.</summary>
    public double Step { get; private set; } = spec.CoarsestStep;

    /// <summary>How far rounding may put a mean of readings from the truth.</summary>
    public double Rounding => Step > spec.FineStep ? Step / 2 : 0;

    public double StillS { get; private set; }

    public bool IsFrozen => _atWork.TellingS + _atRest.TellingS >= FrozenAfterS;

    /// <param name="isWorking">Noise may come from the machine's own pulses, so work and rest are learned apart.</param>
    public void Observe(double value, bool isWorking, double stepS)
    {
        var change = value - (_last ?? value);
        _last = value;
        ref var habit = ref isWorking ? ref _atWork : ref _atRest;
        if (!IsFrozen)
        {
            var swings = change * _lastChange < 0 && Math.Abs(change) > 1.5 * Step;
            habit.SwingShare = double.Lerp(habit.SwingShare, swings ? 1 : 0, stepS / MemoryS);
        }

        if (Math.Abs(change) > SameWithin)
        {
            (Step, _lastChange, habit.WasNoisy) = (Math.Min(Step, Math.Abs(change)), change, habit.SwingShare > NoisyShare);
            (StillS, _atWork.TellingS, _atRest.TellingS) = (0, 0, 0);
        }
        else
        {
            (StillS, habit.TellingS) = (StillS + stepS, habit.TellingS + (habit.WasNoisy ? stepS : 0));
        }
    }

    /// <param name="TellingS">How long it has stood still in a state in which it used to be noisy.</param>
    private record struct Habit(double SwingShare, bool WasNoisy, double TellingS);
}
