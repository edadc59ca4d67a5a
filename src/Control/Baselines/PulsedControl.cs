using Reefer.Models.Cycle;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Baselines;

/// <summary>
/// At low load, the compressor runs in pulses within a band of supply air, and between them the fans run one speed slower. That is
/// QUEST's principle (Sørensen, section D 1); the rules are our own. It uses no estimate of the cargo and no forecast.
/// High load, heating, a steady goal and a binding limit on supply air, which no pulse could keep, are left to the PI loop.
/// </summary>
/// <param name="tuning">In place of the rules for frozen or chilled cargo.</param>
internal sealed class PulsedControl(SteadyCycle cycle, PulseRules? tuning = null)
{
    // The air sensors need this long in moving air.
    private const double FlushS = 45;
    private const double LongestStillS = 2400;
    private const double ShortestStillS = 120;

    // A pulse that takes this long, or air that strays this far from the band, is no low load.
    private const double LongestPulseS = 4 * 3600;
    private const double TooWarmK = 1, TooColdK = 0.5;

    // The pulses come back when the PI loop has asked for less than this share of one for so long.
    private const double LowLoadShare = 0.8;
    private const double LowLoadS = 1200;

    // A little under what the model gives, so that a weaker unit too stays at its lowest speed when that is meant.
    private const double AskedShare = 0.93;

    private SupplyBand _band = new(cycle.Profile);
    private Goal? _goal;
    private bool _isLowLoad = true;
    private bool _isPulsing;
    private double _pulseW;
    private double _phaseS;
    private double _stillLeftS;
    private double _blowingS;
    private double _unseenS;

    /// <param name="lastRequestW">What the inner loops were last asked for, by these rules or by the PI loop.</param>
    /// <returns>Null while the PI loop is to control.</returns>
    public Demand? Step(in Sample readings, in Goal goal, double ambientC, double lastRequestW, double stepS)
    {
        var rules = tuning ?? (goal.IsChilled ? PulseRules.Chilled : PulseRules.Frozen);
        if (_goal != goal)
        {
            (_goal, _band) = (goal, new SupplyBand(cycle.Profile));
            SizePulse(goal, rules, ambientC);
        }

        _blowingS = readings[Channel.EvaporatorFan] == 0 ? 0 : _blowingS + stepS;
        (_phaseS, _unseenS, _stillLeftS) = (_phaseS + stepS, _unseenS + stepS, _stillLeftS - stepS);
        if (goal.IsSteady || goal is { IsChilled: true, IsSupplyLimitBinding: true }
            || readings[Channel.SupplyC] is not { } supplyC || readings[Channel.ReturnC] is not { } returnC)
        {
            return HandOver();
        }

        if (!_isLowLoad)
        {
            _phaseS = lastRequestW > 0 && lastRequestW < LowLoadShare * _pulseW ? _phaseS : 0;
            (_isLowLoad, _unseenS) = (_phaseS >= LowLoadS, 0);
            if (!_isLowLoad)
            {
                return null;
            }
        }

        if (_blowingS >= FlushS)
        {
            _band.Drift((goal.IsChilled ? supplyC : returnC) - goal.SetpointC, _unseenS);
            _band.Place(goal, rules, _pulseW);
            _unseenS = 0;
            var needsHeat = goal.IsChilled && returnC < goal.SetpointC - TooColdK;
            if (needsHeat || returnC > _band.StartC + TooWarmK || (_isPulsing && _phaseS > LongestPulseS))
            {
                return HandOver();
            }

            Switch(supplyC, goal, rules, ambientC);
        }

        return _isPulsing
            ? new Demand(AskedShare * _pulseW, rules.PulseFan)
            : new Demand(0, _stillLeftS > 0 ? 0 : Math.Max(rules.PulseFan - 1, 1));
    }

    private void Switch(double supplyC, in Goal goal, PulseRules rules, double ambientC)
    {
        var stopsFans = rules.PulseFan == 1;
        if (_isPulsing)
        {
            if (supplyC <= _band.StopC)
            {
                (_isPulsing, _phaseS) = (false, 0);
                if (stopsFans)
                {
                    _band.Rebound(_pulseW);
                    _stillLeftS = WarmingS(rules.BandK, goal, ambientC);
                }
            }

            return;
        }

        // Stopped fans start again when the walls should have warmed the air to the band's edge.
        var stillS = stopsFans ? WarmingS(_band.StartC - supplyC, goal, ambientC) : 0;
        if (supplyC >= _band.StartC || (stopsFans && stillS < ShortestStillS))
        {
            (_isPulsing, _phaseS, _stillLeftS) = (true, 0, 0);
            SizePulse(goal, rules, ambientC);
        }
        else if (_stillLeftS <= 0)
        {
            _stillLeftS = stillS;
        }
    }

    private double WarmingS(double byK, in Goal goal, double ambientC)
    {
        var box = cycle.Profile.Box;
        return Math.Min(byK * (box.FloorJPerK + box.AirJPerK) / (box.WallWPerK * Math.Max(ambientC - goal.SetpointC, 1)), LongestStillS);
    }

    private void SizePulse(in Goal goal, PulseRules rules, double ambientC)
    {
        var hz = double.Lerp(cycle.Profile.Compressor.MinimumHz, cycle.Profile.Compressor.MaximumHz, rules.SpeedShare);
        _pulseW = cycle.Settle(hz, condenserFan: 1, rules.PulseFan, goal.SetpointC, ambientC).Flows.CoolingW;
    }

    private Demand? HandOver()
    {
        (_isLowLoad, _isPulsing, _phaseS, _stillLeftS) = (false, false, 0, 0);
        return null;
    }
}
