namespace Reefer.Control.Loops;

/// <summary>
/// The first minutes of a run under a limit on the supply air. A dry coil gathers liquid for up to a minute and then cools, for some
/// seconds, by far more than it is fed; liquid that was left in it boils off at once. No valve can prevent either, and the sensor is too
/// slow to catch it. So the fans run fast, and the heater adds as much as the bursts of the last starts call for.
/// </summary>
internal sealed class CushionedStart
{
    /// <summary>Of the heater's warmth, so much comes back in the return air, and goes when the heater does.</summary>
    public const double ReturningShare = 0.3;

    private const double FirstBurst = 2.5, AllowanceK = 0.6, MostReheatK = 1.8;

    // With this much room a gentler feed keeps the burst off the limit. Heat would only warm a hold that is too warm already.
    private const double WarmHoldK = 5;

    // A start that was milder than the last counts only by a share, which falls to this as the starts go by.
    private const double LeastShare = 0.05;

    private const double AfterWettingS = 30, LongestWettingS = 150, FadeS = 40;

    // The heat fades no faster than leaves the supply air this far above its limit.
    private const double FadeRoomK = 0.35;

    // The burst is seen through the sensor's lag. Undoing more of that would mostly add noise.
    private const double SensorLagS = 15, UndoneLagS = 10;

    // As multiples of the drop that is fed.
    private double _burst = FirstBurst, _peak;
    private double _share = 0.5;
    private double _dropK, _runningS, _wetS;

    /// <summary>Also while the compressor stands, as the next run begins with a start.</summary>
    public bool IsUnderWay => _wetS < AfterWettingS + FadeS;

    public bool IsPastBurst => _wetS >= AfterWettingS;

    /// <summary>By how much the heater is to warm the supply air.</summary>
    public double ReheatK { get; private set; }

    /// <summary>How much of that the supply sensor shows.</summary>
    public double SensedReheatK { get; private set; }

    /// <summary>The drop that the valve may feed while the start is under way.</summary>
    public double MostFedK(double roomK) => IsUnderWay && roomK > WarmHoldK ? (roomK - AllowanceK) / _burst : double.PositiveInfinity;

    /// <summary>The coil may run dry at any moment.</summary>
    public void Renew() => (_runningS, _wetS) = (0, 0);

    /// <param name="roomK">From the return air down to the limit.</param>
    /// <param name="dropK">From the return air to the supply air, as read; null without a sensor.</param>
    /// <param name="fedK">The drop that the valve's feed gives by the model.</param>
    /// <param name="trim">That drop over the one which this unit settles at.</param>
    public void Step(bool isRunning, double roomK, double? dropK, double fedK, double trim, double stepS)
    {
        if (_runningS > 0 && _peak > 0 && (!isRunning || !IsUnderWay))
        {
            (_burst, _peak) = (Math.Max(_peak, double.Lerp(_burst, _peak, _wetS > 0 ? _share : 0)), 0);
            _share = Math.Max(_share / (1 + _share), LeastShare);
        }

        SensedReheatK = double.Lerp(SensedReheatK, isRunning ? ReheatK : 0, stepS / (SensorLagS + (stepS / 2)));
        var coilK = dropK + SensedReheatK ?? 0;
        if (isRunning && IsUnderWay && stepS > 0)
        {
            _peak = Math.Max(_peak, (coilK + (UndoneLagS * (coilK - _dropK) / stepS)) / fedK);
        }

        var isWet = _wetS > 0 || coilK > 0.9 * fedK / trim || _runningS > LongestWettingS;
        (_dropK, _runningS, _wetS) = (coilK, isRunning ? _runningS + stepS : 0, isRunning && isWet ? _wetS + stepS : 0);
        var left = Math.Clamp((AfterWettingS + FadeS - _wetS) / FadeS, 0, 1);
        var neededK = isRunning && dropK is not null ? Math.Min(ReheatK, coilK + (ReturningShare * SensedReheatK) + FadeRoomK - roomK) : 0;
        ReheatK = roomK > WarmHoldK ? 0 : Math.Max(left * Math.Clamp((_burst * fedK) + AllowanceK - roomK, 0, MostReheatK), neededK);
    }
}
