using Reefer.Control.Sensors;
using Reefer.Models;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Defrost;

/// <summary>
/// Asks the unit for a defrost when frost has narrowed the coil, and after a longest interval whatever the sensors say. All intervals
/// are in time spent cooling with the coil under 0 °C, and are our choice.
/// </summary>
internal sealed class DemandDefrost(UnitProfile profile, NoticeBoard notices)
{
    public const string NoticeKind = "defrost";

    /// <summary>Of the clean coil's airflow.</summary>
    public const double LeastAirflow = 0.8;

    public const double ShortestS = 2 * Units.SecondsPerHour;

    /// <summary>Without both air sensors, frost cannot be seen.</summary>
    public const double LongestBlindS = 12 * Units.SecondsPerHour;

    /// <summary>For a hold known to have water in it: its humidity is measured, its door was open, or its cargo is chilled.</summary>
    public const double LongestMoistS = 96 * Units.SecondsPerHour;

    /// <summary>A shut frozen hold gathers only what passes its seals, about half a kilogram a day.</summary>
    public const double LongestS = 30 * Units.SecondsPerDay;

    // Air this warm melts frost as it forms.
    private const double MeltingSupplyC = 3;

    // Without a sensor on it, the coil is taken to be this far under the air.
    private const double CoilBelowAirK = 8;
    private const double PatienceS = 600;
    private const double PoorAirflow = 0.7;

    private const string Ignored = "The unit does not begin the defrost that is asked of it. Cooling goes on, and the coil may ice up.";
    private const string StillChoked =
        "Too little air passed the coil after the last defrost. The heater or an evaporator fan may have failed. Cooling goes on.";

    private readonly AirflowGauge _gauge = new(profile.Evaporator);
    private double _frostingS, _freezingS, _blindS, _askedS;
    private bool _isMoist, _wasDue, _isUncleared;

    /// <summary>Once it is, it stays so until the unit defrosts.</summary>
    public bool IsDue { get; private set; }

    /// <param name="readings">Screened.</param>
    public void Observe(in Sample readings, Activity activity, double coolingW, double stepS)
    {
        _gauge.Observe(readings, activity, coolingW, stepS);
        if (activity.IsDefrosting)
        {
            _wasDue |= IsDue;
            (_frostingS, _freezingS, _blindS, _askedS, _isMoist, IsDue) = (0, 0, 0, 0, false, false);
        }
        else
        {
            // One that a power cut has broken off has left frost behind.
            (IsDue, _wasDue) = (IsDue || (_wasDue && !activity.HasMains), false);
        }

        var (returnC, supplyC, isOpen) = (readings[Channel.ReturnC], readings[Channel.SupplyC], readings[Channel.Door] == 1);
        var airC = supplyC ?? returnC ?? readings[Channel.SuctionC];
        _isMoist |= isOpen || readings[Channel.HumidityPct] > 0;
        if (activity.IsPumping && !((readings[Channel.EvaporatorC] ?? (airC - CoilBelowAirK)) >= 0))
        {
            var staysS = airC > MeltingSupplyC ? 0 : stepS;
            (_frostingS, _freezingS) = (_frostingS + stepS, _freezingS + staysS);
            _blindS += returnC is null || supplyC is null ? staysS : 0;
        }

        var isMoist = _isMoist || (returnC is { } holdC && Setpoint.IsChilled(holdC));
        IsDue |= !isOpen && _frostingS >= ShortestS
            && (_gauge.Share < LeastAirflow || _blindS >= LongestBlindS || _freezingS >= (isMoist ? LongestMoistS : LongestS));

        // A self-test may keep the request from the unit, so only the time in which it was passed on counts.
        _askedS = IsDue ? _askedS + (activity.WasAskedToDefrost && activity.HasMains ? stepS : 0) : 0;
        _isUncleared = _gauge.ClearedShare is { } cleared ? cleared < PoorAirflow : _isUncleared;
        notices.Post(NoticeKind, _askedS > PatienceS ? Ignored : _isUncleared ? StillChoked : null);
    }
}
