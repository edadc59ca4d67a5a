using Reefer.Models;
using Reefer.Models.Cycle;

namespace Reefer.Control.Sensors;

/// <summary>
/// Holds the sensors around the evaporator against each other and the model while the unit works. Frost, a weak fan or a leak upset
/// these relations just as a sensor does, so this only raises a suspicion, and a <see cref="ProbeCheck"/> decides.
/// What was seen before the last check is normal from then on, so that one cause asks for one check.
/// </summary>
internal sealed class AirSideWitness(SteadyCycle cycle, SensorSet sensors)
{
    private const double SettledAfterS = 90;

    // The coil's metal and the supply sensor, in series.
    private const double SupplyLagS = 40;

    // The suction gas leaves this share of the air's drop under the entering air.
    private const double SuctionShare = 0.09;

    // Each band has a share of the air's drop on top, for what the model does not know of this unit and of the air's moisture.
    private const double SuctionBandK = 0.35, SuctionBandShare = 0.05;
    private const double SupplyBandK = 0.35, SupplyBandShare = 0.15;
    private const double BoilingBandK = 1.5, BoilingBandShare = 0.3;

    // Until the sensors have been seen together for a while, their tolerances widen the bands.
    private const double UncheckedK = 0.45, AcquaintedAfterS = 1800;

    // Melting frost cools resting air by less than this. A sensor that reads colder may be keeping every run too short to be judged.
    private const double MostMeltingK = 1.5;

    // A smaller drop says little of the airflow.
    private const double LeastDropK = 1.5;

    private Residual _suction, _supply, _boiling;
    private double _dropK;
    private double _workedS;
    private bool _isChecked;

    /// <summary>The worst residual, in units of its band: over 1 is suspicious.</summary>
    public double Suspicion { get; private set; }

    /// <summary>
    /// How many times more the air was cooled in the last run than at full airflow; 1 at least. No one sensor can make it large.
    /// </summary>
    public double Choking { get; private set; } = 1;

    /// <summary>The supply air, by the suction gas and the cooling.</summary>
    public double? SupplyBySuctionC => sensors.Suction.Trusted + (SuctionShare * Math.Max(_dropK, 0)) - _dropK;

    public void Observe(Activity activity, double coolingW, double stepS)
    {
        var (coil, fan) = (cycle.Profile.Evaporator, Math.Max(activity.Fan, 1));
        var (returnC, supplyC) = (sensors.Return.Reading, sensors.Supply.Reading);
        var (suctionC, coilC) = (sensors.Suction.Reading, sensors.Coil.Reading);
        Choking = activity.IsDefrosting ? 1 : Choking;
        if ((sensors.EnteringC ?? supplyC) is not { } airC)
        {
            return;
        }

        var streamWPerK = coil.AirStreamWPerK(fan, airC);
        var heaterK = cycle.Profile.HeaterW * activity.HeaterPct / 100 / streamWPerK;
        _dropK = double.Lerp(_dropK, (coolingW / streamWPerK) - heaterK, stepS / SupplyLagS);
        if (activity.BlowingS < SettledAfterS || activity.SinceSwitchS < SettledAfterS)
        {
            return;
        }

        var enteringC = returnC + coil.MotorRiseK(fan, airC);
        _suction.Add(suctionC - enteringC + (SuctionShare * Math.Max(_dropK, 0)), stepS);
        var supplyOffK = supplyC - enteringC + _dropK;
        if (activity.IsWorking || supplyOffK < -MostMeltingK)
        {
            _supply.Add(supplyOffK, stepS);
        }

        // At rest a dry coil leaves the pressure low, which matters only while the compressor keeps trying.
        if (sensors.SuctionPressure.Reading is { } bar && coilC is { } metalC
            && (activity.IsPumping || activity.SinceSwitchS < 2 * SettledAfterS))
        {
            _boiling.Add(cycle.Refrigerant.SaturationC(bar * Units.PascalsPerBar) - coil.BoilingC(fan, airC, metalC), stepS);
        }

        if (activity.IsPumping && (returnC ?? suctionC) is { } warmC && (supplyC ?? coilC) is { } coldC)
        {
            var leastDropK = Math.Min(warmC, suctionC ?? warmC) - Math.Max(coldC, coilC ?? coldC);
            Choking = Math.Max(double.Lerp(Choking, leastDropK / Math.Max(_dropK, LeastDropK), stepS / Residual.MemoryS), 1);
        }

        var (slackK, dropK) = ((_isChecked ? 0 : UncheckedK) + (2 * sensors.Return.Rounding), Math.Abs(_dropK));
        Suspicion = Math.Max(
            Math.Max(
                _suction.Change / (slackK + SuctionBandK + (SuctionBandShare * dropK) + sensors.Suction.Rounding),
                _supply.Change / (slackK + SupplyBandK + (SupplyBandShare * dropK) + sensors.Supply.Rounding)),
            _boiling.Change / (slackK + BoilingBandK + (BoilingBandShare * dropK) + (2 * sensors.Coil.Rounding)));
        _workedS += activity.IsWorking ? stepS : 0;
        if (!_isChecked && _workedS > AcquaintedAfterS && Suspicion < 1)
        {
            Accept();
        }
    }

    /// <summary>What was seen so far is normal from now on, as after a probe check.</summary>
    public void Accept()
    {
        _suction.Accept();
        _supply.Accept();
        _boiling.Accept();
        (_isChecked, Suspicion) = (true, 0);
    }

    private struct Residual
    {
        public const double MemoryS = 150;

        private double _smoothK;
        private double _normalK;
        private double _seenS;
        private bool _awaitsNormal;

        public readonly double Change => _awaitsNormal ? 0 : Math.Abs(_smoothK - _normalK);

        public void Add(double? residualK, double stepS)
        {
            if (residualK is { } k && stepS > 0)
            {
                _seenS += stepS;
                _smoothK = double.Lerp(_smoothK, k, stepS / (_awaitsNormal ? Math.Min(_seenS, MemoryS) : MemoryS));
                (_normalK, _awaitsNormal) = _awaitsNormal ? (_smoothK, _seenS < MemoryS) : (_normalK, false);
            }
        }

        // One that has not been seen yet, as at a check before the first run, takes its first minutes as normal.
        public void Accept() => (_normalK, _awaitsNormal) = (_smoothK, _seenS < MemoryS);
    }
}
