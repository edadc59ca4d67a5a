using Reefer.Control.Memory;
using Reefer.Models;
using Reefer.Models.Components;
using Reefer.Numerics.Estimation;

namespace Reefer.Control.Observation;

/// <summary>
/// An extended Kalman filter over <see cref="HoldModel"/>, whose one measurement is the air. Beside floor and cargo it learns the cargo's
/// heat transfer and speed, this box's own values, how much of the cooling arrives, and the heat that the model lacks.
/// The priors and rates of drift are our estimates.
/// </summary>
internal sealed class HoldFilter
{
    // The first three move. Cargo is the temperature that the air has given it. Excess is the heat, in W, that it gives off because it was
    // loaded warmer than we took it to be. Stray is sun, breath, fresh air and frost, in W: a level, and two harmonics of the day.
    private const int Floor = 0, Cargo = 1, Excess = 2, Moving = 3;
    private const int Transfer = 3, Rate = 4, Wall = 5, FloorTransfer = 6, FloorLightness = 7, Arriving = 8, Stray = 9, Daily = 10;
    private const int Harmonics = 4, Size = Daily + Harmonics;

    private const double Gate = 4;
    private const double BoxShare = 0.15, ArrivingShare = 0.04;
    private const double RatePerS = 1 / (13 * Units.SecondsPerHour), RateDoubtPerS = 1 / (16 * Units.SecondsPerHour);
    private const double ExcessDoubtW = 1500, DailyDoubtW = 100;

    // Variances that accrue in a second.
    private const double FloorDrift = 4e-9, StrayDrift = 0.03, DailyDrift = 0.005;
    private const double ShareDrift = 0.01 * 0.01 / Units.SecondsPerDay;

    private readonly KalmanFilter _filter = new(Size);
    private readonly BoxDesign _nominal;

    public HoldFilter(BoxDesign box)
    {
        // The air's own heat capacity moves with the floor's.
        _nominal = box with { FloorJPerK = box.FloorJPerK + box.AirJPerK };
        foreach (var share in (ReadOnlySpan<int>)[Wall, FloorTransfer, FloorLightness])
        {
            _filter.Reset(share, 1, BoxShare);
        }

        _filter.Reset(Arriving, 1, ArrivingShare);
    }

    public double FloorC => _filter[Floor];

    public double CargoC => _filter[Cargo];

    /// <summary>The share of the cooling that the pressures promise which reaches the hold. Wear lowers it.</summary>
    public double ArrivingShareOfCooling => _filter[Arriving];

    public Estimate ExcessW => Of(Excess);

    public Estimate TransferWPerK => Of(Transfer);

    /// <summary>Heat transfer over heat capacity: how fast the cargo follows the air.</summary>
    public Estimate CargoRatePerS => Of(Rate);

    public BoxDesign Box => _nominal with
    {
        WallWPerK = WallWPerK,
        FloorWPerK = FloorWPerK,
        FloorJPerK = _nominal.FloorJPerK / _filter[FloorLightness],
    };

    private double WallWPerK => _nominal.WallWPerK * _filter[Wall];

    private double FloorWPerK => _nominal.FloorWPerK * _filter[FloorTransfer];

    /// <summary>Starts afresh on all that belongs to a load. What is known of the box and the unit stays.</summary>
    /// <param name="mayBeAlive">Chilled cargo is stowed more openly, breathes, and gets fresh air.</param>
    public void Load(double airC, double cargoC, bool mayBeAlive)
    {
        _filter.Reset(Floor, airC, Math.Max(Math.Abs(airC - cargoC) / 2, 1));
        _filter.Reset(Cargo, cargoC, 0);
        _filter.Reset(Transfer, mayBeAlive ? 1200 : 500, mayBeAlive ? 800 : 350);
        _filter.Reset(Excess, 0, ExcessDoubtW);
        _filter.Reset(Rate, RatePerS, RateDoubtPerS);
        _filter.Reset(Stray, 0, mayBeAlive ? 1500 : 200);
        for (var harmonic = 0; harmonic < Harmonics; harmonic++)
        {
            _filter.Reset(Daily + harmonic, 0, DailyDoubtW / (1 + (harmonic / 2)));
        }
    }

    public void Carry(Keepsake kept)
    {
        kept.Carry(_filter.Mean);
        kept.Carry(_filter.Covariance);
    }

    /// <summary>Lets the cargo follow air of a known temperature for a time.</summary>
    public void Relax(double airC, double durationS)
    {
        var left = Math.Exp(-_filter[Rate] * durationS);
        (_filter[Cargo], _filter[Excess]) = (double.Lerp(airC, CargoC, left), left * _filter[Excess]);
    }

    /// <summary>The cargo may have moved by so much unseen.</summary>
    public void DoubtCargo(double byK) => _filter.Spread(Excess, Math.Pow(byK * _filter[Transfer], 2), ExcessDoubtW);

    /// <summary>Something has happened that the model does not know, such as an open door.</summary>
    public void Doubt(double floorK, double strayW)
    {
        _filter.Spread(Floor, floorK * floorK);
        _filter.Spread(Stray, strayW * strayW, mostDeviation: 3000);
    }

    /// <summary>The heat that the model lacks at a time of day, without the cargo's excess.</summary>
    public double StrayW(DateTimeOffset time)
    {
        Span<double> phases = stackalloc double[Harmonics];
        return StrayW(time, phases);
    }

    public double AirC(in HoldInputs inputs) => AirC(inputs, stackalloc double[Size]);

    public void Advance(in HoldInputs inputs, double stepS)
    {
        Span<double> rows = stackalloc double[Moving * Size];
        Span<double> air = stackalloc double[Size];
        Span<double> floor = rows[..Size], cargo = rows.Slice(Size, Size), excess = rows[(2 * Size)..];
        var airC = AirC(inputs, air);
        var (wallToFloor, rate) = (WallWPerK * _nominal.FloorShare, _filter[Rate] * stepS);
        var floorW = (FloorWPerK * (airC - FloorC)) + (wallToFloor * (inputs.AmbientC - FloorC));
        var kelvinPerW = stepS * _filter[FloorLightness] / _nominal.FloorJPerK;
        for (var state = 0; state < Size; state++)
        {
            (floor[state], cargo[state]) = (kelvinPerW * FloorWPerK * air[state], rate * air[state]);
        }

        floor[Floor] += 1 - (kelvinPerW * (FloorWPerK + wallToFloor));
        floor[FloorTransfer] += kelvinPerW * _nominal.FloorWPerK * (airC - FloorC);
        floor[Wall] += kelvinPerW * _nominal.WallWPerK * _nominal.FloorShare * (inputs.AmbientC - FloorC);
        floor[FloorLightness] += stepS * floorW / _nominal.FloorJPerK;
        cargo[Cargo] += 1 - rate;
        cargo[Rate] += stepS * (airC - CargoC);
        excess[Excess] = 1 - rate;

        _filter[Floor] += kelvinPerW * floorW;
        _filter[Cargo] += rate * (airC - CargoC);
        _filter[Excess] *= 1 - rate;
        _filter.Propagate(rows);
        Drift(stepS);
    }

    /// <returns>False for a reading that lies beyond the gate, and is not used.</returns>
    public bool Correct(in HoldInputs inputs, double airC, double noiseK)
    {
        Span<double> gradient = stackalloc double[Size];
        if (!_filter.Update(gradient, airC - AirC(inputs, gradient), noiseK * noiseK, Gate))
        {
            return false;
        }

        Keep(Transfer, 10, 8000);
        Keep(Rate, CargoFollowers.SlowestPerS, CargoFollowers.QuickestPerS);
        Keep(Wall, 0.5, 4);
        Keep(FloorTransfer, 0.3, 3);
        Keep(FloorLightness, 0.3, 3);
        Keep(Arriving, 0.3, 1.6);
        Keep(Stray, -8000, 8000);
        return true;
    }

    private Estimate Of(int state) => new(_filter[state], _filter.Deviation(state));

    private void Keep(int state, double least, double most) => _filter[state] = Math.Clamp(_filter[state], least, most);

    private void Drift(double stepS)
    {
        _filter.Spread(Floor, FloorDrift * stepS);
        _filter.Spread(Stray, StrayDrift * stepS);
        _filter.Spread(Arriving, ShareDrift * stepS, BoxShare);
        _filter.Spread(Transfer, ShareDrift * stepS * _filter[Transfer] * _filter[Transfer]);
        _filter.Spread(Rate, ShareDrift * stepS * _filter[Rate] * _filter[Rate], RateDoubtPerS);
        for (var harmonic = 0; harmonic < Harmonics; harmonic++)
        {
            _filter.Spread(Daily + harmonic, DailyDrift * stepS, DailyDoubtW);
        }
    }

    private double StrayW(DateTimeOffset time, Span<double> phases)
    {
        var (sin, cos) = Math.SinCos(Math.Tau * (time.UtcTicks % TimeSpan.TicksPerDay) / TimeSpan.TicksPerDay);
        (phases[0], phases[1], phases[2], phases[3]) = (sin, cos, 2 * sin * cos, (cos * cos) - (sin * sin));
        var strayW = _filter[Stray];
        for (var harmonic = 0; harmonic < Harmonics; harmonic++)
        {
            strayW += _filter[Daily + harmonic] * phases[harmonic];
        }

        return strayW;
    }

    // The air in balance (equation D.1), and its derivatives by the states.
    private double AirC(in HoldInputs inputs, Span<double> gradient)
    {
        var (wallToAir, transfer) = (_nominal.WallWPerK * (1 - _nominal.FloorShare), _filter[Transfer]);
        var totalWPerK = FloorWPerK + transfer + (wallToAir * _filter[Wall]);
        var heatW = inputs.HeatW - (_filter[Arriving] * inputs.CoolingW) + _filter[Excess] + StrayW(inputs.Time, gradient[Daily..]);
        var airC = ((FloorWPerK * FloorC) + (transfer * CargoC) + (wallToAir * _filter[Wall] * inputs.AmbientC) + heatW) / totalWPerK;

        (gradient[Floor], gradient[Cargo], gradient[Excess], gradient[Stray]) = (FloorWPerK, transfer, 1, 1);
        (gradient[Transfer], gradient[Wall]) = (CargoC - airC, wallToAir * (inputs.AmbientC - airC));
        (gradient[FloorTransfer], gradient[Arriving]) = (_nominal.FloorWPerK * (FloorC - airC), -inputs.CoolingW);
        foreach (ref var derivative in gradient)
        {
            derivative /= totalWPerK;
        }

        return airC;
    }
}

/// <param name="HeatW">Of fans and heater.</param>
/// <param name="CoolingW">As the inner loops reckon it from the pressures.</param>
internal readonly record struct HoldInputs(DateTimeOffset Time, double HeatW, double CoolingW, double AmbientC);

/// <param name="Deviation">One standard deviation.</param>
internal readonly record struct Estimate(double Mean, double Deviation);
