using Reefer.Models.Components;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Observation;

/// <summary>
/// Sørensen's estimator of cargo temperature, heat capacity and heat transfer (equations D.1 to D.16), as the yardstick for
/// <see cref="HoldObserver"/>. What the air's balance leaves unexplained is the cargo's heat. Two such flows a quarter of an hour apart
/// give the heat transfer, and the cargo's fall in that time gives the capacity. The paper does not say how it smooths, what it takes
/// for an outlier or how far one result moves the estimate, so those are ours.
/// </summary>
/// <param name="returnShare">Of the return air in the hold's temperature, the rest being supply air. The paper takes a half.</param>
internal sealed class PaperEstimator(UnitProfile profile, Cargo firstGuess, double returnShare = 0.5)
{
    // The paper's conditions for an update.
    private const double WindowS = 900, SteadyKPerS = 0.01, LeastW = 100;

    private const double FlushedS = 120, SmoothingS = 120, ConstantWithinShare = 0.1;
    private const double LeastWPerK = 50, MostWPerK = 4000, LeastJPerK = 1e6, MostJPerK = 150e6;

    // The floor's estimate is off after a time in still air, and a tenth of a kelvin there is 500 W. It settles in about ten minutes.
    private const double FloorSettledS = 2400;

    // The estimates are means of the results, each weighted by the square of its excitation. The first guess counts as a weak result.
    private double _transferWeight = 0.1 * 0.1, _capacityWeight = Math.Pow(5 * LeastW * WindowS, 2);
    private double _meanWPerK = firstGuess.AirWPerK, _meanKPerJ = 1 / firstGuess.JPerK;
    private double _floorC, _airC, _supplyC, _cargoW, _coolingW, _blowingS;
    private Window? _window;

    public Cargo Cargo => new(1 / Math.Max(_meanKPerJ, 1 / MostJPerK), Math.Max(_meanWPerK, LeastWPerK));

    /// <summary>Null until the air has been measured.</summary>
    public double? CargoC { get; private set; }

    public void Observe(in Sample readings, double stepS)
    {
        if ((readings[Channel.ReturnC], readings[Channel.SupplyC], readings[Channel.AmbientC])
            is not ({ } returnC, { } supplyC, { } ambientC))
        {
            _window = null;
            return;
        }

        var (box, coil, fan) = (profile.Box, profile.Evaporator, (int)(readings[Channel.EvaporatorFan] ?? 1));
        var measuredC = double.Lerp(supplyC, returnC, returnShare);
        if (CargoC is not { } cargoC)
        {
            CargoC = _floorC = measuredC;
            return;
        }

        // In still air the sensors tell nothing, and equation D.1 in balance stands in for them.
        _blowingS = fan > 0 && readings[Channel.Door] != 1 ? _blowingS + stepS : 0;
        var (wallToAir, wallToFloor) = (box.WallWPerK * (1 - box.FloorShare), box.WallWPerK * box.FloorShare);
        var airC = _blowingS > FlushedS / 2
            ? measuredC
            : ((box.FloorWPerK * _floorC) + (Cargo.AirWPerK * cargoC) + (wallToAir * ambientC))
                / (box.FloorWPerK + Cargo.AirWPerK + wallToAir);

        // Equations D.8 and D.10, and then D.3 and D.9.
        var coolingW = (coil.AirStreamWPerK(fan, returnC) * (returnC - supplyC)) + (EvaporatorDesign.MotorShare * coil.FanW(fan));
        var floorW = box.FloorWPerK * (_floorC - airC);
        var cargoW = coolingW - (wallToAir * (ambientC - airC)) - floorW - coil.FanW(fan);
        _floorC += stepS * ((wallToFloor * (ambientC - _floorC)) - floorW) / box.FloorJPerK;
        CargoC = cargoC + (stepS * (airC - cargoC) * Cargo.AirWPerK / Cargo.JPerK);

        // Equation D.10 leaves out the heat that the air itself stores, which D.1 has.
        var share = _blowingS > FlushedS ? Math.Min(stepS / SmoothingS, 1) : 1;
        cargoW += box.AirJPerK * (airC - _airC) / SmoothingS;
        var isSteady = _blowingS > FloorSettledS && Math.Abs(supplyC - _supplyC) < SteadyKPerS * SmoothingS;
        (_airC, _supplyC) = (double.Lerp(_airC, airC, share), double.Lerp(_supplyC, supplyC, share));
        (_cargoW, _coolingW) = (double.Lerp(_cargoW, cargoW, share), double.Lerp(_coolingW, coolingW, share));
        Acquire(isSteady, CargoC.Value, stepS);
    }

    private static double Averaged(double estimate, double result, double excitation, ref double weight)
    {
        weight += excitation * excitation;
        return double.Lerp(estimate, result, excitation * excitation / weight);
    }

    private void Acquire(bool isSteady, double cargoC, double stepS)
    {
        if (_window is not { } first || _blowingS == 0)
        {
            _window = isSteady ? new Window(_airC, cargoC, _cargoW, _coolingW) : null;
            return;
        }

        var isConstant = Math.Abs(_coolingW - first.CoolingW) < Math.Max(ConstantWithinShare * first.CoolingW, LeastW);
        _window = first = first with
        {
            AgeS = first.AgeS + stepS,
            GivenJ = first.GivenJ + (_cargoW * stepS),
            IsConstant = first.IsConstant && isConstant,
        };
        if (first.AgeS >= WindowS && isSteady)
        {
            Update(first, cargoC);
            _window = null;
        }
    }

    // One result's noise is as large as the result. To drop those of the wrong sign would bias the mean, so only gross ones are dropped.
    private void Update(in Window first, double cargoC)
    {
        // Equation D.13.
        var (changeW, changeK) = (_cargoW - first.CargoW, first.AirC - _airC + (cargoC - first.CargoC));
        if (Math.Abs(changeW) > LeastW && Math.Abs(changeW / changeK) <= MostWPerK)
        {
            _meanWPerK = Averaged(_meanWPerK, changeW / changeK, changeK, ref _transferWeight);
        }

        // Equations D.14 to D.16, with a minus that D.16 lacks and D.2 has. The noise is in the divisor, so the inverse is averaged.
        var kelvinPerJ = -((changeW / Cargo.AirWPerK) + _airC - first.AirC) / first.GivenJ;
        if (first.IsConstant && first.GivenJ > LeastW * first.AgeS && Math.Abs(kelvinPerJ) <= 1 / LeastJPerK)
        {
            _meanKPerJ = Averaged(_meanKPerJ, kelvinPerJ, first.GivenJ, ref _capacityWeight);
        }
    }

    /// <summary>The first set of measurements, and what has happened since.</summary>
    private readonly record struct Window(
        double AirC, double CargoC, double CargoW, double CoolingW, double AgeS = 0, double GivenJ = 0, bool IsConstant = true);
}
