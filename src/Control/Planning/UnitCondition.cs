using Reefer.Control.Loops;
using Reefer.Control.Memory;
using Reefer.Models;
using Reefer.Models.Cycle;
using Reefer.Numerics.Estimation;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Planning;

/// <summary>
/// How this unit's cooling and power compare with the model's today, each as a ratio that is a straight line in the compressor's speed.
/// A fouled condenser, for one, costs more the faster the unit runs. It learns from minutes of steady running.
/// </summary>
internal sealed class UnitCondition(SteadyCycle cycle)
{
    private const double SettledAfterS = 240, LessonS = 120, BetweenLessonsS = 900;

    private readonly Ratio _cooling = new(), _power = new();
    private double _sumS, _hzS, _coolingJ, _powerJ, _sinceLessonS = BetweenLessonsS;

    /// <param name="speedShare">Of the way from the lowest speed to the highest.</param>
    public CostPoint Correct(CostPoint modelled, double speedShare) =>
        new(modelled.CoolingW * _cooling.At(speedShare), modelled.PowerW * _power.At(speedShare));

    public void Carry(Keepsake kept)
    {
        _cooling.Carry(kept);
        _power.Carry(kept);
    }

    public void Observe(in Sample readings, InnerLoops inner, double airC, double ambientC, double stepS)
    {
        _sinceLessonS += stepS;
        if (_sinceLessonS < BetweenLessonsS || inner.SteadyS < SettledAfterS
            || readings[Channel.PowerW] is not { } powerW || readings[Channel.CompressorHz] is not { } hz)
        {
            _sumS = _hzS = _coolingJ = _powerJ = 0;
            return;
        }

        (_sumS, _hzS) = (_sumS + stepS, _hzS + (hz * stepS));
        (_coolingJ, _powerJ) = (_coolingJ + (inner.DeliveredW * stepS), _powerJ + (powerW * stepS));
        if (_sumS >= LessonS)
        {
            Learn(inner.Last.CondenserFan, inner.Last.EvaporatorFan, airC, ambientC);
            _sinceLessonS = 0;
        }
    }

    private void Learn(int condenserFan, int evaporatorFan, double airC, double ambientC)
    {
        var compressor = cycle.Profile.Compressor;
        var hz = Math.Clamp(_hzS / _sumS, compressor.MinimumHz, compressor.MaximumHz);
        var modelled = cycle.Settle(hz, condenserFan, evaporatorFan, airC, ambientC);
        var othersW = cycle.Profile.AuxiliaryW(0, evaporatorFan);
        var speedShare = (hz - compressor.MinimumHz) / (compressor.MaximumHz - compressor.MinimumHz);
        _cooling.Learn(speedShare, _coolingJ / _sumS / modelled.Flows.CoolingW);
        _power.Learn(speedShare, ((_powerJ / _sumS) - othersW) / (modelled.PowerW - othersW));
    }

    private sealed class Ratio
    {
        private const double Doubt = 0.15, Noise = 0.03, Gate = 5;

        // The variance that each lesson adds: 3 % in a day of running.
        private const double Drift = 0.03 * 0.03 * BetweenLessonsS / Units.SecondsPerDay;

        private readonly KalmanFilter _line = new(2);

        public Ratio()
        {
            _line.Reset(0, 1, Doubt);
            _line.Reset(1, 0, Doubt / 2);
        }

        public void Carry(Keepsake kept)
        {
            kept.Carry(_line.Mean);
            kept.Carry(_line.Covariance);
        }

        public double At(double speedShare) => Math.Clamp(_line[0] + (_line[1] * speedShare), 0.3, 3);

        public void Learn(double speedShare, double ratio)
        {
            _line.Spread(0, Drift);
            _line.Spread(1, Drift, Doubt / 2);

            // One odd lesson is passed over. A lasting change widens the gate until it gets in.
            if (!_line.Update([1, speedShare], ratio - _line[0] - (_line[1] * speedShare), Noise * Noise, Gate))
            {
                _line.Spread(0, Noise * Noise, Doubt);
            }
        }
    }
}
