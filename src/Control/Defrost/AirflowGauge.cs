using Reefer.Control.Sensors;
using Reefer.Models.Components;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Defrost;

/// <summary>
/// Frost narrows the coil, and the less air passes, the more the same cooling cools it. This holds the air's drop against the one that
/// the cooling should cause, and against what it was when the coil was last clean.
/// </summary>
internal sealed class AirflowGauge(EvaporatorDesign coil)
{
    private const double SettledAfterS = 120, RestedAfterS = 180;

    // In seconds of settled cooling.
    private const double MemoryS = 900, CleanOverS = 1200;
    private const double OffsetMemoryS = 600;

    // Water that settles takes cooling without cooling the air, most of all just after a defrost. The air then seems to flow more freely
    // than it can.
    private const double LeastClean = 0.9;

    // A coil that is first seen may be frosted already, so it is allowed only what units differ by: a fifth in air and in cooling.
    private const double MostUnseenClean = 1.4;
    private const double LeastDueK = 0.5;

    private double _dropK, _dueK, _seenS;
    private double _offsetK, _restedS;
    private (double DropK, double DueK)? _clean;
    private bool _hasSeenDefrost;

    /// <summary>The airflow as a share of the clean coil's, giving the sensors the benefit of the doubt; null until it is known.</summary>
    public double? Share => _clean is { } clean && _dueK > LeastDueK && _dropK > _offsetK ? ShareOf(clean.DropK, clean.DueK) : null;

    /// <summary>The airflow just after the last defrost, as a share of the profile's at most.</summary>
    public double? ClearedShare => _hasSeenDefrost && _clean is var (dropK, dueK) ? dueK / Math.Max(dropK - _offsetK - DoubtK, 0.01) : null;

    // How far the two sensors may differ in the same air, beyond what rests have shown.
    private double DoubtK => double.Lerp(2 * SensorSpec.AirToleranceK, 0.05, Math.Min(_restedS / 60, 1));

    public void Observe(in Sample readings, Activity activity, double coolingW, double stepS)
    {
        if (activity.IsDefrosting)
        {
            (_clean, _seenS, _hasSeenDefrost) = (null, 0, true);
        }

        if ((readings[Channel.ReturnC], readings[Channel.SupplyC]) is not ({ } returnC, { } supplyC)
            || activity.BlowingS < SettledAfterS || stepS <= 0)
        {
            return;
        }

        var dropK = returnC + coil.MotorRiseK(activity.Fan, returnC) - supplyC;
        if (activity.RestingS > RestedAfterS && returnC < 0)
        {
            // Over 0 °C melting frost would cool the air.
            _restedS += stepS;
            _offsetK = double.Lerp(_offsetK, dropK, stepS / Math.Min(_restedS, OffsetMemoryS));
        }
        else if (activity.IsPumping && activity.SinceSwitchS >= SettledAfterS && activity.HeaterPct == 0 && activity.IsCalm)
        {
            _seenS += stepS;
            var share = stepS / Math.Min(_seenS, MemoryS);
            _dropK = double.Lerp(_dropK, dropK, share);
            _dueK = double.Lerp(_dueK, coolingW / coil.AirStreamWPerK(activity.Fan, returnC), share);
            _clean ??= _seenS >= CleanOverS && _dueK > LeastDueK ? (_dropK, _dueK) : null;
        }
    }

    // An offset between the sensors cancels as far as the drop is the same as it was then.
    private double ShareOf(double cleanDropK, double cleanDueK)
    {
        var clean = Math.Max((cleanDropK - _offsetK) / cleanDueK, LeastClean);
        clean = _hasSeenDefrost ? clean : Math.Min(clean, MostUnseenClean + (DoubtK / cleanDueK));
        return ((clean * _dueK) + (DoubtK * Math.Abs(1 - (_dueK / cleanDueK)))) / (_dropK - _offsetK);
    }
}
