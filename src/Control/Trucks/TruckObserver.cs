using Reefer.Models.Trucks;
using Reefer.Numerics.Estimation;
using Reefer.Numerics.Integration;

namespace Reefer.Control.Trucks;

/// <summary>
/// What a truck's controllers believe. The profile's cycle runs beside the unit on the measured air, and a Kalman filter finds the heat
/// load that squares its cooling with the air's course (Huang, equation 10). So the load takes up the model's error too, and a
/// controller that cancels it leaves no offset.
/// </summary>
internal sealed class TruckObserver
{
    // Drift is the load over the air's heat capacity, in K/s, and the trend is its rise in a second.
    private const int Air = 0, Sensed = 1, Drift = 2, Trend = 3;

    // Our choice: the filter follows a step of the load in about a minute, and expects a trend to fade in five.
    private const double SensorLagS = 10, ReturnNoiseK = 0.05, SupplyNoiseK = 0.3, AirK2PerS = 1e-5, DriftVariancePerS = 1e-8;
    private const double TrendVariancePerS = 1e-11, TrendFadesS = 300;
    private const double FirstDriftKPerS = 0.02, Gate = 10, MissLagS = 60, MostPressureMiss = 0.5, MostSupplyMissK = 1;
    private const int MostRejected = 3;

    private readonly TruckProfile _profile;
    private readonly MovingBoundaryCycle _cycle;
    private readonly NdfSolver _solver;
    private readonly KalmanFilter _filter = new(4);
    private readonly double[] _state, _rates = new double[MovingBoundaryCycle.States];
    private double _doorW, _runningS;
    private int _rejected;

    public TruckObserver(TruckProfile profile, double airC, double ambientC)
    {
        (_profile, _cycle, AmbientC) = (profile, new MovingBoundaryCycle(profile), ambientC);
        _state = MovingBoundaryCycle.AtRest(airC, ambientC);
        _solver = MovingBoundaryCycle.Solver((state, rates) => _cycle.Evaluate(state, AirC, AmbientC, rates));
        Believe(airC);
        _filter.Reset(Drift, profile.Box.WallWPerK * (ambientC - airC) / profile.Box.AirJPerK, FirstDriftKPerS);
    }

    public ReadOnlySpan<double> Cycle => _state;

    public double AirC => _filter[Air];

    public double AmbientC { get; private set; }

    /// <summary>All the heat that reaches the air, but the fan's.</summary>
    public double LoadW => (_filter[Drift] * _profile.Box.AirJPerK) + _doorW;

    /// <summary>What the evaporator takes from the air, less the fan's heat.</summary>
    public double NetCoolingW { get; private set; }

    /// <summary>From the return air to the supply air, by the model.</summary>
    public double DropK { get; private set; }

    /// <summary>The measured supply air less the model's.</summary>
    public double SupplyMissK { get; private set; }

    /// <summary>The logarithm of the measured pressure over the model's. A fouled condenser shows here.</summary>
    public double DischargeMiss { get; private set; }

    /// <inheritdoc cref="DischargeMiss"/>
    public double SuctionMiss { get; private set; }

    /// <summary>By how much the load's trend will have warmed the air after that time, beyond what <see cref="LoadW"/> does.</summary>
    public double TrendRiseK(double afterS) => _filter[Trend] * afterS * afterS / 2;

    /// <param name="drives">As they ran since the last call.</param>
    /// <exception cref="ArithmeticException">The model has left its range.</exception>
    public void Observe(in TruckReadings readings, in Drives drives, double stepS)
    {
        AmbientC = readings.AmbientC ?? AmbientC;
        _doorW = readings.IsDoorOpen ? _profile.Box.DoorWPerK * (AmbientC - AirC) : 0;
        _cycle.Hold(drives);
        var coilC = _state[MovingBoundaryCycle.EvaporatorC];
        if (stepS > 0)
        {
            _solver.Advance(_state, stepS);
        }

        var (flows, evaporator) = (_cycle.Evaluate(_state, AirC, AmbientC, _rates), _profile.Evaporator);
        NetCoolingW = flows.CoolingW - evaporator.FanPowerW(drives.EvaporatorFan);
        var coilFallK = coilC - _state[MovingBoundaryCycle.EvaporatorC];
        Predict(NetCoolingW - (evaporator.ConductanceWPerK(drives.EvaporatorFan) * coilFallK / 2), stepS);
        DropK = drives.EvaporatorFan > 0 ? NetCoolingW / evaporator.StreamWPerK(drives.EvaporatorFan) : 0;
        if ((readings.ReturnC ?? readings.SupplyC + DropK) is { } airC)
        {
            Correct(airC, readings.ReturnC is null ? SupplyNoiseK : ReturnNoiseK);
        }

        _runningS = drives.CompressorHz > 0 ? _runningS + stepS : 0;
        if (_runningS > MissLagS / 2)
        {
            DischargeMiss = Eased(DischargeMiss, Math.Log(readings.DischargePa / flows.DischargePa ?? 1), MostPressureMiss, stepS);
            SuctionMiss = Eased(SuctionMiss, Math.Log(readings.SuctionPa / flows.SuctionPa ?? 1), MostPressureMiss, stepS);
            SupplyMissK = Eased(SupplyMissK, readings.SupplyC - readings.ReturnC + DropK ?? 0, MostSupplyMissK, stepS);
        }
    }

    private static double Eased(double before, double miss, double most, double stepS) =>
        double.Lerp(before, Math.Clamp(miss, -most, most), stepS / (stepS + MissLagS));

    private void Predict(double meanCoolingW, double stepS)
    {
        var (share, kept) = (1 - Math.Exp(-stepS / SensorLagS), Math.Exp(-stepS / TrendFadesS));
        _filter[Air] = Math.Clamp(AirC + (stepS * (LoadW - meanCoolingW) / _profile.Box.AirJPerK), AirProbe.LeastC, AirProbe.MostC);
        _filter[Sensed] = double.Lerp(_filter[Sensed], AirC, share);
        (_filter[Drift], _filter[Trend]) = (_filter[Drift] + (stepS * _filter[Trend]), kept * _filter[Trend]);
        _filter.Propagate([1, 0, stepS, 0, share, 1 - share, share * stepS, 0, 0, 0, 1, stepS, 0, 0, 0, kept]);
        _filter.Spread(Trend, TrendVariancePerS * stepS);
        _filter.Spread(Air, AirK2PerS * stepS);
        _filter.Spread(Drift, DriftVariancePerS * stepS, FirstDriftKPerS);
    }

    // A spike is left out. Readings that stay far off are believed, and the load is then open again.
    private void Correct(double airC, double noiseK)
    {
        _rejected = _filter.Update([0, 1, 0, 0], airC - _filter[Sensed], noiseK * noiseK, Gate) ? 0 : _rejected + 1;
        if (_rejected >= MostRejected)
        {
            Believe(airC);
            _filter.Reset(Drift, _filter[Drift], FirstDriftKPerS);
            _filter.Reset(Trend, 0, 0);
        }
    }

    private void Believe(double airC)
    {
        _filter.Reset(Air, airC, SupplyNoiseK);
        _filter.Reset(Sensed, airC, ReturnNoiseK);
        _rejected = 0;
    }
}
