using Reefer.Control.Memory;
using Reefer.Models;
using Reefer.Models.Components;

namespace Reefer.Control.Observation;

/// <summary>
/// What is known of floor and cargo, which no sensor gives, and how well. It feeds a <see cref="HoldFilter"/> once a minute, and carries on
/// through the times when the fans are off and the air sensors say nothing (Sørensen, section D 2.2).
/// </summary>
internal sealed class HoldObserver
{
    private const double PeriodS = 60;

    // Coil, air and sensor delay what the unit does by about this much. The readings are smoothed, and so the inputs are as well.
    private const double PlantLagS = 40, SmoothingS = 25;

    // A reading's error: noise and rounding, and a share of whatever change is still under way.
    private const double NoiseK = 0.025, UnsettledKPerW = 4e-4;

    // So many readings beyond the gate in a row are no outliers: something has happened to the box.
    private const int MostOutliers = 3;

    // In standard deviations: how quick the cargo is allowed for, and how plain its excess heat must be before it is cooled for it.
    private const double Caution = 2, Certainty = 3;

    // Air this near the set point tells nothing of the cargo: a plan lets it swing so far.
    private const double SwingK = 2.5;

    private const double UnseenKPerH = 0.03;

    private readonly HoldFilter _filter;
    private readonly CargoFollowers _followers = new();
    private HoldInputs _lagged, _smoothed, _sum;
    private double _sumS, _measuredS, _smoothedAirC;
    private int _outliers;

    // 1 for a cargo that was taken to begin far too warm, and −1 far too cold.
    private int _beganFar;

    public HoldObserver(BoxDesign box, double airC, in Goal goal)
    {
        _filter = new HoldFilter(box);
        Load(airC, goal, wasOpen: false);
    }

    public double AirC { get; private set; }

    /// <summary>Without the warmth that living cargo keeps in by its own breath, which the air does not show.</summary>
    public double CargoC => _filter.CargoC + ExcessK;

    public Cargo Cargo => new(_filter.TransferWPerK.Mean / _filter.CargoRatePerS.Mean, _filter.TransferWPerK.Mean);

    /// <summary>One standard deviation of the cargo's speed, as a share of it.</summary>
    public double CargoDoubt => _filter.CargoRatePerS.Deviation / _filter.CargoRatePerS.Mean;

    /// <summary>Since the cargo was first seen.</summary>
    public double AgeS { get; private set; }

    public double ArrivingShareOfCooling => _filter.ArrivingShareOfCooling;

    public HoldModel Model => new(_filter.Box, Cargo, QuickestPerS);

    public HoldState State => new(_filter.FloorC, _filter.CargoC, _followers.TemperatureC(QuickestPerS) + ExcessK);

    /// <inheritdoc cref="HoldModel.QuickestPerS"/>
    public double QuickestPerS =>
        Math.Min(_filter.CargoRatePerS.Mean + (Caution * _filter.CargoRatePerS.Deviation), CargoFollowers.QuickestPerS);

    // Walls that leak more than we think look like a warm cargo at first. To cool it for that would harm one that was right.
    // But any sign that a cargo is nearer its set point than it was taken to be is heeded.
    private double ExcessK
    {
        get
        {
            var (meanW, deviationW) = _filter.ExcessW;
            var unprovenW = meanW * _beganFar < 0 ? 0 : Certainty * deviationW;
            return (meanW - Math.Clamp(meanW, -unprovenW, unprovenW)) / _filter.TransferWPerK.Mean;
        }
    }

    /// <summary>The heat that <see cref="Model"/> lacks, some time ahead.</summary>
    public double StrayW(DateTimeOffset now, double aheadS) =>
        _filter.StrayW(now.AddSeconds(aheadS)) + (_filter.ExcessW.Mean * Math.Exp(-_filter.CargoRatePerS.Mean * aheadS));

    /// <summary>Forgets the cargo, as another may be aboard.</summary>
    /// <param name="wasOpen">The air has come in by the door, and tells nothing of the cargo.</param>
    public void Load(double airC, in Goal goal, bool wasOpen)
    {
        _beganFar = !wasOpen && Math.Abs(airC - goal.SetpointC) > SwingK ? Math.Sign(airC - goal.SetpointC) : 0;
        var cargoC = _beganFar == 0 ? goal.SetpointC : airC;
        _filter.Load(airC, cargoC, goal.IsChilled);
        _followers.Reset(cargoC);
        (AirC, AgeS) = (airC, 0);
    }

    public void Carry(Keepsake kept)
    {
        _filter.Carry(kept);
        _followers.Carry(kept);
        (AirC, AgeS, _beganFar) = (kept.Carried(AirC), kept.Carried(AgeS), (int)kept.Carried(_beganFar));
    }

    /// <summary>
    /// Goes on after a time in which nothing was seen. The unit's own controller may have held the air, or the power may have been off,
    /// and either way the air will have come to where it is now within about an hour.
    /// </summary>
    public void Resume(double airC, double unseenS)
    {
        var hours = unseenS / Units.SecondsPerHour;
        var meanC = double.Lerp(airC, AirC, 0.5 / Math.Max(hours, 1));
        for (var leftS = unseenS; leftS > 0; leftS -= PeriodS)
        {
            _followers.Follow(meanC, Math.Min(leftS, PeriodS));
        }

        _filter.Relax(meanC, unseenS);
        _filter.Doubt(floorK: Math.Abs(airC - AirC) + Math.Min(hours, 1), strayW: 0);
        _filter.DoubtCargo(UnseenKPerH * hours);
        AirC = airC;
    }

    /// <summary>For each step of a defrost or with the door open, in which heat comes and goes unmeasured.</summary>
    public void Disturb(double stepS) => _filter.Doubt(floorK: 0.02 * Math.Sqrt(stepS), strayW: 0);

    /// <param name="inputs">Over the step that has just ended.</param>
    /// <param name="airC">Null unless the fans have been drawing the hold's air over a working sensor.</param>
    public void Update(in HoldInputs inputs, double? airC, double stepS)
    {
        _lagged = Towards(_lagged, inputs, stepS / (PlantLagS + (stepS / 2)));
        var share = stepS / (SmoothingS + (stepS / 2));
        _smoothed = Towards(_smoothed, _lagged, share);
        _smoothedAirC = double.Lerp(_measuredS > 0 ? _smoothedAirC : airC ?? 0, airC ?? 0, share);
        _measuredS = airC is null ? 0 : _measuredS + stepS;
        (_sumS, AgeS) = (_sumS + stepS, AgeS + stepS);
        _sum = Towards(_sum, _smoothed, _sumS > 0 ? stepS / _sumS : 1);
        if (_sumS < PeriodS)
        {
            return;
        }

        _followers.Follow(_filter.AirC(_sum), _sumS);
        _filter.Advance(_sum, _sumS);
        _sumS = 0;
        if (_measuredS >= 2 * SmoothingS)
        {
            Correct(unsettledW: inputs.HeatW - inputs.CoolingW - (_smoothed.HeatW - _smoothed.CoolingW));
        }

        AirC = _filter.AirC(_smoothed);
    }

    private static HoldInputs Towards(in HoldInputs from, in HoldInputs to, double share) =>
        to with { HeatW = double.Lerp(from.HeatW, to.HeatW, share), CoolingW = double.Lerp(from.CoolingW, to.CoolingW, share) };

    private void Correct(double unsettledW)
    {
        var noiseK = NoiseK + (UnsettledKPerW * Math.Abs(unsettledW));
        _outliers = _filter.Correct(_smoothed, _smoothedAirC, noiseK) ? 0 : _outliers + 1;
        if (_outliers >= MostOutliers)
        {
            _filter.Doubt(floorK: Math.Abs(_smoothedAirC - _filter.AirC(_smoothed)), strayW: 500);
            _filter.Correct(_smoothed, _smoothedAirC, noiseK);
            _outliers = 0;
        }
    }
}
