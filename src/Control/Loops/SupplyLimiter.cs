using Reefer.Models.Components;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Loops;

/// <summary>
/// Keeps chilled supply air above its limit at every moment, by bounding the cooling to what the air stream can carry. The supply sensor
/// trims the bound for this unit's airflow and for the water that condenses, and stops the compressor if the air still comes too close.
/// </summary>
internal sealed class SupplyLimiter(EvaporatorDesign evaporator)
{
    /// <summary>The expansion valve cannot throttle the compressor under this.</summary>
    public const double LeastCoolingW = 700;

    // Above the limit: where the compressor is stopped, and where the air is aimed. The sensor may read 0.15 K too warm.
    // The warmer the air, the more the coil is starved, and the more it hunts.
    private const double StopK = 0.18, LeastAimK = 0.42, AimPerK = 0.02, StarvedFromC = 0;

    // The fans start before the compressor, to flush the sensors, and run on after it, until the coil has warmed.
    private const double LeadS = 30, RunOnS = 45;

    // The bound starts at a share of itself, and may grow by all of itself in this time. A quicker rise overshoots.
    private const double StartShare = 0.95, RiseS = 400;

    private const double FirstTrim = 0.75, LeastTrim = 0.4, MostTrim = 1.6, BlindTrim = 0.75, TrimAfterStop = 0.93;
    private const double LowerS = 60, RaiseS = 120, SettledS = 30;

    private readonly CushionedStart _start = new();
    private double _trim = FirstTrim, _risenW, _blowingS, _atBoundS, _stoppedS = RunOnS;
    private int _coolingFan;

    /// <summary>Infinite without a limit, and zero when the compressor must stand.</summary>
    public double MostW { get; private set; } = double.PositiveInfinity;

    /// <summary>The speed that the fans must run at while the compressor stands.</summary>
    public int Fan { get; private set; }

    /// <summary>And while it runs.</summary>
    public int RunningFan => double.IsFinite(MostW) && _start.IsUnderWay ? 2 : Math.Max(Fan, 1);

    /// <summary>Whether the compressor has stood for so long that its coil no longer chills the air.</summary>
    public bool HasRunOn => _stoppedS >= RunOnS;

    /// <summary>For the heater, while the compressor runs.</summary>
    public double ReheatW { get; private set; }

    public static double MostCoolingW(EvaporatorDesign evaporator, int fan, double airC, double lowestSupplyC) =>
        (evaporator.AirStreamWPerK(fan, airC) * (airC - lowestSupplyC - AimK(airC))) + (EvaporatorDesign.MotorShare * evaporator.FanW(fan));

    /// <param name="isHeldBack">Whether the bound decided the cooling of the step that has just ended.</param>
    public void Step(in Demand demand, in Sample readings, double airC, bool isRunning, bool isHeldBack, double stepS)
    {
        _blowingS = (readings[Channel.EvaporatorFan] ?? Fan) > 0 ? _blowingS + stepS : 0;
        _stoppedS = isRunning ? 0 : _stoppedS + stepS;
        _coolingFan = demand.CoolingW > 0 ? Math.Max(demand.EvaporatorFan, 1) : _coolingFan;
        if (demand.LowestSupplyC is not { } lowestC)
        {
            (MostW, Fan, ReheatW, _risenW) = (double.PositiveInfinity, demand.EvaporatorFan, 0, double.PositiveInfinity);
            return;
        }

        Fan = demand.CoolingW > 0 || _stoppedS < RunOnS ? Math.Max(demand.EvaporatorFan, _coolingFan) : demand.EvaporatorFan;
        var (returnC, supplyC) = (readings[Channel.ReturnC] ?? airC, readings[Channel.SupplyC]);
        var borrowedK = CushionedStart.ReturningShare * _start.SensedReheatK;
        var unheatedC = supplyC - _start.SensedReheatK - borrowedK;
        var isTooCold = supplyC - lowestC < StopK;
        if (isRunning && (_start.IsPastBurst || isTooCold) && unheatedC - lowestC - AimK(returnC) is { } errorK)
        {
            Trim(errorK / Math.Max(returnC - lowestC, 1), isHeldBack, stepS);
            _trim *= isTooCold && MostW > 0 ? TrimAfterStop : 1;
        }

        var modelledW = MostCoolingW(evaporator, Math.Max(Fan, 1), returnC - borrowedK, lowestC);
        var boundW = Math.Max((supplyC is null ? Math.Min(_trim, BlindTrim) : _trim) * modelledW, LeastCoolingW);
        if (isRunning && readings[Channel.CondenserFan] == 0)
        {
            // The fan pauses when the valve lacks pressure, and the feed then comes and goes.
            _start.Renew();
        }

        var fastWPerK = evaporator.AirStreamWPerK(2, returnC);
        _start.Step(isRunning, returnC - lowestC, returnC - supplyC, Math.Clamp(_risenW, LeastCoolingW, boundW) / fastWPerK, _trim, stepS);
        ReheatW = _start.ReheatK * fastWPerK;
        _risenW = Math.Min(boundW, !isRunning ? StartShare * boundW : _risenW + (_start.IsUnderWay ? 0 : boundW * stepS / RiseS));
        _risenW = Math.Min(_risenW, _start.MostFedK(returnC - lowestC) * fastWPerK);
        _atBoundS = !_start.IsUnderWay && _risenW > 0.97 * boundW ? _atBoundS + stepS : 0;
        MostW = _blowingS < LeadS || isTooCold || modelledW < LeastCoolingW ? 0 : Math.Max(_risenW, LeastCoolingW);
    }

    private static double AimK(double airC) => LeastAimK + (AimPerK * Math.Max(airC - StarvedFromC, 0));

    private void Trim(double errorShare, bool isHeldBack, double stepS)
    {
        if (errorShare < 0 || (isHeldBack && _atBoundS > SettledS))
        {
            _trim = Math.Clamp(_trim * (1 + (errorShare * stepS / (errorShare < 0 ? LowerS : RaiseS))), LeastTrim, MostTrim);
        }
    }
}
