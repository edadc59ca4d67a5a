using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Sensors;

/// <summary>What the unit is doing and since when, which decides what its sensors should show.</summary>
internal sealed class Activity
{
    private const double CalmAfterS = 90;
    private const double UpsetForS = 180;

    // Smaller moves of the actuators leave the unit calm.
    private const double NotableHz = 4, NotableHeaterPct = 10;

    private double _calmS;
    private double _sinceDefrostS = UpsetForS;
    private bool _isDoorOpen;

    public bool HasMains { get; private set; } = true;

    public bool IsDefrosting { get; private set; }

    public bool WasAskedToDefrost { get; private set; }

    public int Fan { get; private set; }

    public int CondenserFan { get; private set; }

    public double HeaterPct { get; private set; }

    public double CompressorHz { get; private set; }

    public bool IsPumping => CompressorHz > 0;

    /// <summary>Whether it cools or heats the hold.</summary>
    public bool IsWorking => Fan > 0 && (IsPumping || HeaterPct > 0);

    /// <summary>Since the compressor last started or stopped.</summary>
    public double SinceSwitchS { get; private set; }

    /// <summary>How long the compressor's last finished run was.</summary>
    public double LastRunS { get; private set; }

    /// <summary>How long the fans have blown at one speed through a closed hold.</summary>
    public double BlowingS { get; private set; }

    /// <summary>How long they have blown through a closed hold with compressor and heater off.</summary>
    public double RestingS { get; private set; }

    public bool IsCalm => _calmS >= CalmAfterS;

    /// <summary>In a defrost and just after it, readings move by tens of kelvin in seconds.</summary>
    public bool IsUpset => _sinceDefrostS < UpsetForS;

    /// <param name="told">Stands in for what the unit does not report.</param>
    public void Observe(in Sample readings, in Commands told, double stepS)
    {
        var (hasMains, isDoorOpen) = (readings[Channel.Mains] != 0, readings[Channel.Door] == 1);
        (IsDefrosting, WasAskedToDefrost) = (readings[Channel.Defrost] == 1, told.Defrost);
        var obeyed = hasMains && !IsDefrosting ? told : default;
        var hz = readings[Channel.CompressorHz] ?? obeyed.CompressorHz;
        var heaterPct = readings[Channel.HeaterPct] ?? obeyed.HeaterPct;
        var fan = (int)(readings[Channel.EvaporatorFan] ?? obeyed.EvaporatorFan);
        var condenserFan = (int)(readings[Channel.CondenserFan] ?? obeyed.CondenserFan);

        var isNew = fan != Fan || condenserFan != CondenserFan || isDoorOpen || _isDoorOpen || hasMains != HasMains
            || Math.Abs(hz - CompressorHz) > NotableHz || Math.Abs(heaterPct - HeaterPct) > NotableHeaterPct;
        _calmS = isNew ? 0 : _calmS + stepS;
        _sinceDefrostS = IsDefrosting ? 0 : _sinceDefrostS + stepS;
        LastRunS = IsPumping && hz <= 0 ? SinceSwitchS : LastRunS;
        SinceSwitchS = hz > 0 == IsPumping ? SinceSwitchS + stepS : 0;

        var isBlowing = fan > 0 && hasMains && !isDoorOpen && !IsUpset;
        BlowingS = isBlowing && fan == Fan ? BlowingS + stepS : 0;
        RestingS = isBlowing && hz <= 0 && heaterPct <= 0 ? RestingS + stepS : 0;
        (CompressorHz, HeaterPct, Fan, CondenserFan) = (hz, heaterPct, fan, condenserFan);
        (_isDoorOpen, HasMains) = (isDoorOpen, hasMains);
    }
}
