namespace Reefer.Models.Simulation;

/// <summary>
/// The unit's own defrost. When it is asked, or after a set time of cooling with the coil under 0 °C, compressor and fans stop and
/// the heater runs until the coil is warm. Then the water drips off before the fans may start. The limits are our estimates of usual
/// practice.
/// </summary>
/// <param name="everyS">Null for a unit that defrosts only when it is asked.</param>
internal sealed class DefrostTimer(double? everyS)
{
    private const double EndsAtC = 15;
    private const double LongestHeatingS = 3600;
    private const double DripS = 120;

    private double _frostingS;
    private double _heatingLeftS;
    private double _drippingLeftS;

    public bool IsActive => _heatingLeftS > 0 || _drippingLeftS > 0;

    public Commands Override(in Commands asked, Plant plant, bool powerCut, double stepS)
    {
        if (powerCut)
        {
            (_heatingLeftS, _drippingLeftS) = (0, 0);
            return asked;
        }

        _frostingS += plant.Actuators.CompressorHz > 0 && plant.CoilC < 0 ? stepS : 0;
        if (_heatingLeftS > 0)
        {
            _heatingLeftS = plant.CoilC < EndsAtC ? _heatingLeftS - stepS : 0;
            (_frostingS, _drippingLeftS) = _heatingLeftS > 0 ? (_frostingS, 0.0) : (0, DripS);
        }
        else if (_frostingS >= everyS || (asked.Defrost && !IsActive))
        {
            _heatingLeftS = LongestHeatingS;
        }
        else
        {
            _drippingLeftS -= stepS;
        }

        return IsActive ? new Commands { HeaterPct = _heatingLeftS > 0 ? 100 : 0 } : asked;
    }
}
