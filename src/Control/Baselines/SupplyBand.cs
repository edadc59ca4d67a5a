using Reefer.Models.Profiles;

namespace Reefer.Control.Baselines;

/// <summary>
/// The supply temperatures at which a pulse starts and stops. The band drifts until the air that the trade controls (return for frozen
/// cargo, supply for chilled) is at the set point on average, as under the PI loop. For chilled cargo it stays above the supply's limit.
/// </summary>
internal sealed class SupplyBand(UnitProfile profile)
{
    private const double DriftS = 3 * 3600;
    private const double MostShiftK = 1.5;

    // The supply sensor's tolerance, noise and lag.
    private const double MarginK = 0.25;

    private double _shiftK;
    private double? _lastErrorK;

    public double StartC { get; private set; }

    public double StopC { get; private set; }

    /// <param name="coolingW">Of a pulse. It lowers the supply air at once, across the coil and between floor and air.</param>
    public void Place(in Goal goal, PulseRules rules, double coolingW)
    {
        var jumpK = (coolingW / profile.Evaporator.AirStreamWPerK(rules.PulseFan, goal.SetpointC)) + FloorToAirK(coolingW);
        var centredC = goal.SetpointC - (rules.BandK / 2) - jumpK;
        if (goal.IsChilled)
        {
            _shiftK = Math.Max(_shiftK, goal.LowestSupplyC + MarginK - centredC);
        }

        StopC = centredC + _shiftK;
        StartC = StopC + jumpK + rules.BandK;
    }

    /// <param name="errorK">The controlled air less its set point.</param>
    /// <param name="sinceS">Since the last call. Stopped fans leave a gap, in which the air is taken to have warmed evenly.</param>
    public void Drift(double errorK, double sinceS)
    {
        var driftedK = _shiftK - ((errorK + (_lastErrorK ?? errorK)) / 2 * sinceS / DriftS);
        (_shiftK, _lastErrorK) = (Math.Clamp(driftedK, -MostShiftK, Math.Max(MostShiftK, _shiftK)), errorK);
    }

    /// <summary>The air rebounds to the floor's temperature when a pulse ends, and stopped fans hide that from the sensors.</summary>
    public void Rebound(double coolingW) => _lastErrorK += FloorToAirK(coolingW);

    private double FloorToAirK(double coolingW) => coolingW / profile.Box.FloorWPerK;
}
