using Reefer.Models.Profiles;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Loops;

/// <summary>
/// A PI loop from air temperature to cooling, over a feed-forward of the heat from walls and fans. It is the reference that the
/// planner is measured against, the fallback when the planner cannot be used, and the controller of a steady goal.
/// As in the trade, frozen cargo is controlled on return air, and chilled cargo, which cold injures, on supply air with fast fans.
/// </summary>
/// <param name="tuning">In place of the gains for frozen or chilled cargo.</param>
internal sealed class TemperatureLoop(UnitProfile profile, (double GainWPerK, double IntegralS)? tuning = null)
{
    // Frozen: the floor is an integrator of 2.7 MJ/K, so this crosses over at half an hour. Chilled: the supply air answers at once,
    // by 0.6 K for a kilowatt, so the loop is mostly integral.
    public static readonly (double GainWPerK, double IntegralS) Frozen = (1500, 7200), Chilled = (700, 1200);

    private const double SmoothingS = 240;
    private const double MeanOverS = 3 * 3600;
    private const double MostRequestW = 25_000;

    // The compressor's pulses overshoot a small load. The heater must not answer them.
    private const double HeaterDeadBandW = 500;

    // Frozen cargo gets fast fans only while it is being pulled down.
    private const double FastFansAboveK = 4, SlowFansBelowK = 1;

    // A schedule's gains are for small errors. On the warm air after a defrost they would call for a blast of cold.
    private const double ScheduledK = 0.15;

    private double? _errorK;
    private double _integralW;
    private double _meanSurplusW;
    private Demand _last;

    public ControlTuning Tuning { get; set; } = ControlTuning.BuiltIn;

    /// <summary>Forgets the past, as after a time under other control.</summary>
    public void Reset() => (_errorK, _integralW, _meanSurplusW, _last) = (null, 0, 0, default);

    /// <param name="fallbackAirC">Stands in when neither air sensor can be used.</param>
    public Demand Step(in Sample readings, in Goal goal, double ambientC, double fallbackAirC, InnerLoops inner, double stepS)
    {
        var (setpointC, chilled) = (goal.SetpointC, goal.IsChilled);
        var streamWPerK = profile.Evaporator.AirStreamWPerK(Math.Max(_last.EvaporatorFan, 1), setpointC);
        var askedW = Math.Max(_last.CoolingW, 0);
        var (supplyC, returnC) = (readings[Channel.SupplyC], readings[Channel.ReturnC]);

        // The supply air is taken as it would be if the cooling came evenly and not in pulses. That must not move its mean.
        var surplusW = inner.IsSaturated || inner.IsStalled ? 0 : inner.DeliveredW - askedW;
        _meanSurplusW = double.Lerp(_meanSurplusW, surplusW, stepS / MeanOverS);
        var unevenK = (surplusW - _meanSurplusW) / streamWPerK;
        var airC = chilled
            ? (supplyC + unevenK) ?? ((returnC ?? fallbackAirC) - (_last.CoolingW / streamWPerK))
            : returnC ?? (supplyC + (inner.DeliveredW / streamWPerK)) ?? fallbackAirC;
        var errorK = (_errorK = double.Lerp(_errorK ?? airC - setpointC, airC - setpointC, Math.Min(stepS / SmoothingS, 1))).Value;

        var fan = chilled || errorK > (_last.EvaporatorFan == 2 ? SlowFansBelowK : FastFansAboveK) ? 2 : 1;
        var usual = chilled ? Chilled : Frozen;
        var (givenWPerK, givenS) = (
            tuning?.GainWPerK ?? (chilled ? Tuning.ChilledGainWPerK : Tuning.FrozenGainWPerK),
            tuning?.IntegralS ?? (chilled ? Tuning.ChilledIntegralS : Tuning.FrozenIntegralS));
        var (gainWPerK, integralS) = (givenWPerK ?? usual.GainWPerK, givenS ?? usual.IntegralS);
        var nearWPerK = givenWPerK ?? inner.Settings.AirGainWPerK ?? gainWPerK;
        var nearS = givenS ?? inner.Settings.AirIntegralS ?? integralS;
        var wantedW = (profile.Box.WallWPerK * (ambientC - setpointC)) + profile.Evaporator.FanW(fan) + (gainWPerK * errorK) + _integralW
            + ((nearWPerK - gainWPerK) * Math.Clamp(errorK, -ScheduledK, ScheduledK));
        var lowestW = chilled ? -profile.HeaterW - HeaterDeadBandW : 0;

        // What piled up while the compressor was held back would come out afterwards as air far under the set point.
        if (!inner.IsStalled && (errorK > 0 ? !inner.IsSaturated && wantedW < MostRequestW : wantedW > lowestW))
        {
            _integralW += Math.Abs(errorK) < ScheduledK ? nearWPerK * errorK * stepS / nearS : gainWPerK * errorK * stepS / integralS;
        }

        wantedW = Math.Clamp(wantedW, lowestW, MostRequestW);
        return _last = new Demand(wantedW >= 0 ? wantedW : Math.Min(wantedW + HeaterDeadBandW, 0), fan);
    }
}
