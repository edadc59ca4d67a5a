using Reefer.Models;
using Reefer.Models.Components;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Safety;

/// <summary>
/// The last word on every command, whichever controller, self-test or tuning made it. It goes by the readings alone, and no setting reaches
/// it. Its limits lie beyond those that the loops keep and within the unit's own switches, and are our choice.
/// </summary>
internal sealed class SafetyLayer(CompressorLimits compressor, NoticeBoard notices)
{
    public const double ShortestRunS = 30, ShortestRestS = 60;
    public const double DischargeShareOfCutOut = 0.96, AboveLowCutOutPa = 3000, BelowThermostatK = 3;

    // From the set point.
    public const double ChilledSupplyBelowK = 7, ChilledReturnBelowK = 3, HeatedSupplyAboveK = 12;
    public const double LongestStillS = 4 * Units.SecondsPerHour;

    /// <summary>Beyond this, and the limits below, a reading is a broken wire.</summary>
    public const double MostDischargeBar = 35, MostDischargeC = 190;

    private const double MostAirC = 80, LeastAirC = -60;

    private readonly Interlock
        _high = new("safety-high-pressure", "The discharge pressure came close to the cut-out. The compressor was stopped.", 10, 120),
        _low = new("safety-low-pressure", "The suction pressure came close to the cut-out. The compressor was stopped.", 30, 120),
        _hot = new("safety-hot-discharge", "The discharge gas was too hot. The compressor was stopped.", 30, 120),
        _cold = new("safety-cold-air", "The air was cold enough to injure chilled cargo. The compressor was stopped.", 60, 60),
        _warm = new("safety-warm-air", "The heater made the supply air too warm, and was switched off.", 30, 60),
        _still = new("safety-still-air", "The evaporator fans stood for four hours, and were started.", LongestStillS, 600);

    private Commands _last, _lastRunning;
    private bool _isPumping;
    private double _sinceSwitchS = ShortestRestS;

    /// <summary>Another controller has had the unit, and may have started or stopped the compressor just now.</summary>
    public void TakeOver() => _sinceSwitchS = 0;

    /// <param name="readings">As read, but for sensors that are known to have failed. A jump is believed.</param>
    public Commands Apply(in Commands asked, in Sample readings, in Goal goal, double stepS)
    {
        var isPumping = (readings[Channel.CompressorHz] ?? _last.CompressorHz) > 0;
        (_sinceSwitchS, _isPumping) = (isPumping == _isPumping ? _sinceSwitchS + stepS : stepS, isPumping);
        var isListening = readings[Channel.Defrost] != 1 && readings[Channel.Mains] != 0;
        var isBlowing = (readings[Channel.EvaporatorFan] ?? _last.EvaporatorFan) > 0;
        var (supplyK, returnK) = (AirC(readings[Channel.SupplyC]) - goal.SetpointC, AirC(readings[Channel.ReturnC]) - goal.SetpointC);

        var isAsked = asked.CompressorHz > 0;
        var isCold = goal.IsChilled && (supplyK < -ChilledSupplyBelowK || returnK < -ChilledReturnBelowK);
        var mustStop = _cold.Observe(isAsked && isCold, stepS, notices) | IsMachineAtRisk(readings, stepS);
        var isHeated = isListening && _last.HeaterPct > 0;
        var mustNotHeat = _warm.Observe(isHeated && supplyK > HeatedSupplyAboveK, stepS, notices);

        // The fans of zones stand only where they were switched off.
        var mustBlow = _still.Observe(isListening && !isBlowing && asked.Zones is null, stepS, notices);

        var commands = asked;
        if (mustStop || (!isPumping && _last.CompressorHz == 0 && _sinceSwitchS < ShortestRestS))
        {
            commands = isAsked ? new Commands { EvaporatorFan = asked.EvaporatorFan, Defrost = asked.Defrost, Zones = asked.Zones } : asked;
        }
        else if (isListening && isPumping && !isAsked && _sinceSwitchS < ShortestRunS && _lastRunning.CompressorHz > 0)
        {
            commands = _lastRunning;
        }

        var isRunning = commands.CompressorHz > 0;
        var heaterPct = mustNotHeat ? 0 : Bounded(commands.HeaterPct, 100);
        _last = commands with
        {
            CompressorHz = isRunning ? Math.Clamp(commands.CompressorHz, compressor.MinimumHz, compressor.MaximumHz) : 0,
            ExpansionPct = Bounded(commands.ExpansionPct, 100),
            EconomizerPct = Bounded(commands.EconomizerPct, 100),
            HeaterPct = heaterPct,
            CondenserFan = Math.Clamp(commands.CondenserFan, 0, 2),
            EvaporatorFan = Math.Clamp(commands.EvaporatorFan, isRunning || heaterPct > 0 || mustBlow ? 1 : 0, 2),
        };
        _lastRunning = isRunning ? _last : default;
        return _last;
    }

    private static double Bounded(double value, double most) => value > 0 ? Math.Min(value, most) : 0;

    private static double? AirC(double? readC) => readC is > LeastAirC and < MostAirC ? readC : null;

    private bool IsMachineAtRisk(in Sample readings, double stepS)
    {
        var (dischargeBar, suctionBar) = (readings[Channel.DischargeBar], readings[Channel.SuctionBar]);
        var gasC = readings[Channel.DischargeC];
        var isHigh = dischargeBar < MostDischargeBar && dischargeBar * Units.PascalsPerBar > DischargeShareOfCutOut * compressor.CutOutPa;
        var isLow = suctionBar > 0 && suctionBar * Units.PascalsPerBar < compressor.LowCutOutPa + AboveLowCutOutPa;
        var isHot = gasC < MostDischargeC && gasC > compressor.HottestC - BelowThermostatK;
        return _high.Observe(isHigh, stepS, notices)
            | _low.Observe(_isPumping && isLow, stepS, notices)
            | _hot.Observe(_isPumping && isHot, stepS, notices);
    }
}
