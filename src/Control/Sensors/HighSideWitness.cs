using Reefer.Models;
using Reefer.Models.Cycle;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Sensors;

/// <summary>
/// Judges the ambient, liquid and discharge pressure sensors. While the compressor runs, the liquid lies between the ambient air and
/// the condensing temperature. Fouling, a dead fan, too much or too little charge stretch the two gaps, but none makes one negative.
/// The heat that the condenser must give off says how wide they are together, and so which sensor has moved.
/// Control needs these three only roughly, so only errors of several kelvin are looked for.
/// </summary>
internal sealed class HighSideWitness(SteadyCycle cycle, SensorSet sensors)
{
    private const double SettledAfterS = 120, LongRunS = 1200;

    // The receiver takes this long to follow the condenser. A verdict needs two such stretches of running that say the same.
    private const double StretchS = 360;
    private const double MarginK = 3;

    // A sound unit's liquid is within this of where the profile puts it, and a share of the whole lift.
    private const double FitsWithinK = 1, FitsWithinShare = 0.075, HysteresisK = 0.5;

    // Two pressures are told apart only if the compressor's power at them differs by more than units do, or, once this unit's
    // power is known, by more than that changes.
    private const double TellingPowerRatio = 1.2, TellingKnownRatio = 1.08, PowerShareGain = 0.3;

    // For a unit without a power meter.
    private const double UsualCop = 2;

    private Mean _ambientC, _liquidC, _dischargeBar, _liftK, _compressorW, _hz, _suctionBar, _suctionC;
    private double _stretchS;
    private double? _powerShare;
    private WatchedSensor? _accused;
    private bool _didFit;
    private bool _wasHeld;
    private double _fannedS;

    /// <param name="screened">For the low side's sensors and the power.</param>
    public void Observe(in Sample screened, Activity activity, double coolingW, double stepS)
    {
        var isHeld = sensors.Ambient.IsHeld || sensors.Liquid.IsHeld || sensors.DischargePressure.IsHeld;
        if (isHeld && !_wasHeld)
        {
            Restart();
        }

        _wasHeld = isHeld;
        _fannedS = activity.IsPumping && activity.CondenserFan > 0 ? _fannedS + stepS : 0;
        if (!activity.IsPumping || activity.SinceSwitchS < SettledAfterS)
        {
            return;
        }

        // The heater's tolerance would swamp the compressor's power.
        var drawnW = activity.HeaterPct > 0 ? null : screened[Channel.PowerW];
        var compressorW = drawnW - cycle.Profile.AuxiliaryW(activity.CondenserFan, activity.Fan);
        var rejectedW = coolingW + (compressorW ?? (coolingW / UsualCop));
        _liftK.Add(cycle.CondensingC(rejectedW, Math.Max(activity.CondenserFan, 1), ambientC: 0));
        _ambientC.Add(sensors.Ambient.Reading);
        _liquidC.Add(sensors.Liquid.Reading);
        _dischargeBar.Add(sensors.DischargePressure.Reading);
        _compressorW.Add(compressorW);
        _hz.Add(activity.CompressorHz);
        _suctionBar.Add(screened[Channel.SuctionBar]);
        _suctionC.Add(screened[Channel.SuctionC] ?? sensors.EnteringC);
        _stretchS += stepS;
        if (_stretchS >= StretchS)
        {
            Judge();
            Restart();
        }
    }

    private void Restart()
    {
        _ambientC = _liquidC = _dischargeBar = _liftK = _compressorW = _hz = _suctionBar = _suctionC = default;
        _stretchS = 0;
    }

    private void Judge()
    {
        ReadOnlySpan<WatchedSensor> three = [sensors.Ambient, sensors.Liquid, sensors.DischargePressure];
        if ((_ambientC.Value, _liquidC.Value, _dischargeBar.Value) is ({ } ambientC, { } liquidC, { } bar))
        {
            var seen = new Stretch(ambientC, liquidC, cycle.Refrigerant.SaturationC(bar * Units.PascalsPerBar), _liftK.Value ?? 0);
            var misfitK = Math.Abs(liquidC - double.Lerp(seen.CondensingC, ambientC, Effectiveness)) - sensors.Liquid.Rounding
                - FitsWithinK - (FitsWithinShare * Math.Abs(seen.LiftK));
            var accused = Accuse(seen);
            var (fits, hasConvict) = (accused is null && misfitK < 0, false);
            foreach (var sensor in three)
            {
                hasConvict |= sensor.IsConvicted;
            }

            foreach (var sensor in three)
            {
                // One that has jumped needs less against it. A pressure may really jump, when air gets into the circuit.
                var hasJumpedOff = sensor.IsHeld && misfitK > HysteresisK
                    && (sensor != sensors.DischargePressure || Error(sensor, seen) < 0 || PowerDenies(seen));
                if (!hasConvict && (hasJumpedOff || (sensor == accused && sensor == _accused)))
                {
                    sensor.Convict(Error(sensor, seen), "the other sensors on the condenser");
                }
                else if (fits && _didFit)
                {
                    sensor.Clear();
                }
            }

            if (fits && !hasConvict && !_wasHeld && _compressorW.Value / PowerW(seen, seen.CondensingC) is { } share)
            {
                _powerShare = double.Lerp(_powerShare ?? share, share, PowerShareGain);
            }

            (_accused, _didFit) = (accused, fits);
        }

        foreach (var sensor in three)
        {
            sensor.Release();
        }
    }

    // In cold weather the fan pauses, and the lift is then far more than is due.
    private bool IsLongRun => _fannedS >= LongRunS;

    private double Effectiveness => cycle.Profile.Condenser.SubcoolingEffectiveness;

    private WatchedSensor? Accuse(in Stretch seen)
    {
        var (overAmbientK, subcoolingK) = (seen.LiquidC - seen.AmbientC, seen.CondensingC - seen.LiquidC);
        var (isSqueezed, dueSubcoolingK) = (seen.LiftK < seen.DueLiftK / 2, Effectiveness * seen.DueLiftK);

        // Fouling widens both gaps, and a leak widens the first only at the cost of the second. In a short run they may be anything.
        var isAmbientLow = IsLongRun && seen.LiftK > (1.3 * seen.DueLiftK) + MarginK && Error(sensors.Ambient, seen) < -2 * MarginK
            && Math.Abs(subcoolingK - dueSubcoolingK) < (0.2 * dueSubcoolingK) + 0.5;
        return subcoolingK < -MarginK ? (isSqueezed ? sensors.DischargePressure : sensors.Liquid)
            : overAmbientK < -MarginK ? (isSqueezed ? sensors.Ambient : sensors.Liquid)
            : isAmbientLow ? sensors.Ambient
            : IsLongRun && seen.CondensingC - CondensingByOthersC(seen) > 2 * MarginK && PowerDenies(seen) ? sensors.DischargePressure
            : null;
    }

    // Air in the circuit and an overcharge raise the pressure just as a sensor would, but the compressor pays for them.
    private bool PowerDenies(in Stretch seen)
    {
        var (asReadW, byOthersW) = (PowerW(seen, seen.CondensingC), PowerW(seen, CondensingByOthersC(seen)));
        return asReadW > (_powerShare is null ? TellingPowerRatio : TellingKnownRatio) * byOthersW
            && _compressorW.Value < (_powerShare ?? 1) * (asReadW + byOthersW) / 2;
    }

    private double? PowerW(in Stretch seen, double condensingC) => (_suctionBar.Value, _suctionC.Value) is ({ } bar, { } suctionC)
        ? cycle.Flows(new(_hz.Value ?? 0, bar * Units.PascalsPerBar, suctionC, Pressure(condensingC), seen.LiquidC, seen.AmbientC, null))
            .CompressorW
        : null;

    private double CondensingByOthersC(in Stretch seen) => seen.AmbientC + ((seen.LiquidC - seen.AmbientC) / (1 - Effectiveness));

    private double Pressure(double condensingC) => cycle.Refrigerant.SaturatedAt(condensingC).Pressure;

    private double Error(WatchedSensor sensor, in Stretch seen)
    {
        var liquidErrorK = seen.LiquidC - double.Lerp(seen.CondensingC, seen.AmbientC, Effectiveness);
        return sensor == sensors.Liquid ? liquidErrorK
            : sensor == sensors.Ambient ? (Effectiveness > 0 ? -liquidErrorK / Effectiveness : seen.DueLiftK - seen.LiftK)
            : (_dischargeBar.Value ?? 0) - (Pressure(CondensingByOthersC(seen)) / Units.PascalsPerBar);
    }

    /// <param name="DueLiftK">From the ambient air to the condensing temperature, for a clean condenser.</param>
    private readonly record struct Stretch(double AmbientC, double LiquidC, double CondensingC, double DueLiftK)
    {
        public double LiftK => CondensingC - AmbientC;
    }
}
