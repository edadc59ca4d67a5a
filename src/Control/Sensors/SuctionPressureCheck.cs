using Reefer.Models;
using Reefer.Models.Refrigerants;

namespace Reefer.Control.Sensors;

/// <summary>
/// In a rest, liquid in the coil boils at the air's temperature, which fixes the pressure. It can never be higher. It is lower in a coil
/// that has run dry, as after a leak, but also after a sensor that reads low has made the controller starve it. So such a sensor
/// is held back for one run, on trial: if the coil then fills, the next rest convicts it, and if not, the machine is at fault.
/// </summary>
/// <param name="feedsByPressure">
/// Whether the controller works out the valve's opening from the pressure. If not, a dry coil is never the sensor's doing, and a trial only
/// does harm: the coil's temperature, which stands in, makes a dry coil look flooded.
/// </param>
internal sealed class SuctionPressureCheck(Refrigerant refrigerant, SensorSet sensors, bool feedsByPressure)
{
    private const double MarginK = 1.2, AgreesWithinK = 0.8, DrainsWithinBar = 0.2;
    private const double TrialRunS = 300;
    private const double BetweenTrialsS = 12 * Units.SecondsPerHour;
    private const double ShortestRunS = 120;

    // A wet coil is level with the air that leaves it a minute into a rest. A dry one is still this far behind, and catches up later.
    private const double EarlyFromS = 60, EarlyToS = 120, DryLagK = 0.2;

    private Mean _bar, _earlyLagK, _lateLagK;
    private double _heldPumpingS;
    private double _sinceTrialS = BetweenTrialsS;

    public bool IsAwaited => _heldPumpingS >= TrialRunS;

    private WatchedSensor Sensor => sensors.SuctionPressure;

    private double? LagK => sensors.Supply.Reading - sensors.Coil.Reading;

    public void Observe(Activity activity, double stepS)
    {
        _sinceTrialS += stepS;
        _heldPumpingS = Sensor.IsHeld ? _heldPumpingS + (activity.IsPumping ? stepS : 0) : 0;
        if (activity.RestingS == 0)
        {
            _earlyLagK = default;
        }
        else if (activity.SinceSwitchS is > EarlyFromS and <= EarlyToS && activity.RestingS > EarlyFromS)
        {
            _earlyLagK.Add(LagK);
        }
    }

    public void Measure()
    {
        _bar.Add(Sensor.Reading);
        _lateLagK.Add(LagK);
    }

    public void Restart() => (_bar, _lateLagK) = (default, default);

    /// <param name="airC">What the probes agree on.</param>
    /// <param name="lowSlackK">Also allows for melting ice, which can only lower the pressure.</param>
    public void Judge(Activity activity, double? airC, double highSlackK, double lowSlackK)
    {
        var followsRun = _earlyLagK.Count > 0;
        var isWet = activity.LastRunS >= ShortestRunS && _earlyLagK.Value - _lateLagK.Value < DryLagK;

        // Later in a long rest the last liquid may have boiled off.
        _earlyLagK = default;
        if (_bar.Value is not { } bar || airC is not { } boilingC)
        {
            Sensor.Release();
            return;
        }

        var expectedBar = refrigerant.SaturatedAt(boilingC, out var perKelvin).Pressure / Units.PascalsPerBar;
        var (errorBar, barPerK) = (bar - expectedBar, perKelvin.Pressure / Units.PascalsPerBar);
        var beyondK = ((Math.Abs(errorBar) - Sensor.Spec.Tolerance - Sensor.Rounding) / barPerK) - sensors.Coil.Rounding;
        if (beyondK < AgreesWithinK)
        {
            // Over a dry or icy coil, one that reads too high may agree by chance.
            if (!Sensor.IsConvicted || _lateLagK.Count == 0 || (isWet && lowSlackK <= highSlackK))
            {
                Sensor.Clear();
            }
        }
        else if (beyondK < MarginK + (errorBar > 0 ? highSlackK : lowSlackK) || (errorBar < 0 && Drains(expectedBar, boilingC)))
        {
            Sensor.Release();
        }
        else if (errorBar > 0 || isWet)
        {
            Sensor.Convict(errorBar, "the temperature of the resting coil");
        }
        else if (IsAwaited)
        {
            Sensor.Release();
        }
        else if (feedsByPressure && followsRun && _sinceTrialS >= BetweenTrialsS)
        {
            _sinceTrialS = 0;
            Sensor.Hold();
        }
    }

    // A condenser at a lower pressure draws the coil empty within minutes, however wet it was.
    private bool Drains(double wetBar, double airC) =>
        sensors.DischargePressure.Trusted is { } bar ? bar < wetBar + DrainsWithinBar : !(sensors.Ambient.Trusted > airC);
}
