using Reefer.Control.Loops;
using Reefer.Models;
using Reefer.Models.Components;
using Reefer.Models.Refrigerants;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Messages.TuningSets;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.ModelFree;

/// <summary>
/// Runs a unit of which only the refrigerant and the compressor's limits are known. It starts and stops the compressor, and sets fans,
/// heater and economizer by rule. While the compressor runs, its speed and the expansion valve are the <see cref="Circuit"/>'s.
/// </summary>
internal sealed class ModelFreeControl(CompressorDesign compressor, Refrigerant refrigerant, bool isCoupled)
{
    // Our choice, for few starts.
    private const double ShortestRunS = 360, ShortestRestS = 120, BandK = 0.3;

    // Chilled supply air stops the compressor at once this close to its limit.
    private const double StopK = 0.3;

    // The heater aims a little under the set point, so that it and the compressor never answer each other.
    private const double HeaterBelowK = 0.1, HeaterPctPerKS = 0.1, SupplySmoothingS = 30;

    // Frozen cargo gets fast fans only while it is being pulled down, and the condenser while the compressor runs fast.
    private const double FastFansAboveK = 4, SlowFansBelowK = 1, FastCondenserAbove = 0.7, SlowCondenserBelow = 0.5;

    // The economizer has no sensor, so it is fed sparingly. With a low pressure ratio it has nothing to give.
    private const double EconomizerShare = 0.6, EconomizerFromRatio = 3.5, EconomizerFullRatio = 6;

    private readonly Circuit _circuit = new(compressor, refrigerant, isCoupled);
    private readonly Aims _aims = new();
    private Commands _last;
    private DateTimeOffset _lastTime;
    private double _sinceSwitchS = ShortestRestS, _pumpingS, _errorK;

    /// <summary>A program's limit on the supply air needs the <see cref="SupplyLimiter"/>, and so the loops that have a model.</summary>
    public static bool Holds(in Goal goal) => !goal.IsSteady && !goal.IsSupplyLimitBinding;

    /// <param name="fallbackAirC">Stands in when neither air sensor can be used.</param>
    /// <param name="mustRest">Whether compressor and heater are to be off, for a check of the probes.</param>
    public Commands Step(in Sample readings, in Goal goal, LoopsTuning? tuning, double fallbackAirC, bool mustRest, double stepS)
    {
        // The unit's own switches or the safety layer may have stopped the compressor, or another controller may have had it.
        var isOurs = (readings.Time - _lastTime).TotalSeconds <= UnitController.LongestStepS;
        _pumpingS = isOurs && _last.CompressorHz > 0 && readings[Channel.CompressorHz] != 0 ? _pumpingS + stepS : 0;
        (_lastTime, _sinceSwitchS) = (readings.Time, _sinceSwitchS + stepS);
        if (readings[Channel.Defrost] == 1 || readings[Channel.Mains] == 0)
        {
            return _last = new Commands { EvaporatorFan = 1 };
        }

        _aims.Observe(readings, goal, fallbackAirC, _pumpingS > 0, _circuit.IsAtCeiling, stepS);
        var supplyK = goal.IsChilled ? readings[Channel.SupplyC] - goal.SetpointC : null;
        _errorK = double.Lerp(_errorK, supplyK ?? _aims.AirErrorK, stepS / (stepS + SupplySmoothingS));
        var fan = goal.IsChilled || _aims.AirErrorK > (_last.EvaporatorFan == 2 ? SlowFansBelowK : FastFansAboveK) ? 2 : 1;
        var runs = !mustRest && WantsCooling(readings, goal);
        _sinceSwitchS = runs == _last.CompressorHz > 0 ? _sinceSwitchS : 0;
        if (!runs)
        {
            // The return air answers the heater too slowly for an integrator.
            var heaterPct = !goal.IsChilled || mustRest ? 0
                : supplyK is null ? -100 * (_errorK + BandK)
                : _last.HeaterPct - (HeaterPctPerKS * (_errorK + HeaterBelowK) * stepS);
            return _last = new Commands { EvaporatorFan = fan, HeaterPct = Math.Clamp(heaterPct, 0, 100) };
        }

        _circuit.Tune(tuning);
        if (_pumpingS == 0)
        {
            _circuit.Start();
        }

        _circuit.Step(readings, _aims.Reference(goal), _aims.DepthK, mayStarve: goal.IsChilled, _pumpingS, stepS);
        var ratio = readings[Channel.DischargeBar] / readings[Channel.SuctionBar] is { } read && double.IsFinite(read) ? read : 0;
        var economizer = Math.Clamp((ratio - EconomizerFromRatio) / (EconomizerFullRatio - EconomizerFromRatio), 0, 1);
        var economizerPct = Math.Min(economizer * (tuning?.EconomizerShare ?? EconomizerShare) * _circuit.OpeningPct, 100);
        return _last = new Commands(_circuit.Hz, _circuit.OpeningPct, economizerPct, CondenserFan(readings), fan, HeaterPct: 0);
    }

    private bool WantsCooling(in Sample readings, in Goal goal) => _last.CompressorHz == 0
        ? _sinceSwitchS >= ShortestRestS && _last.HeaterPct == 0 && _errorK > BandK
        : !(goal.IsChilled && readings[Channel.SupplyC] < goal.LowestSupplyC + StopK)
            && !(_sinceSwitchS >= ShortestRunS && _errorK < -BandK && (_circuit.IsAtLeast || _pumpingS == 0));

    private int CondenserFan(in Sample readings)
    {
        var speedShare = (_circuit.Hz - compressor.MinimumHz) / (compressor.MaximumHz - compressor.MinimumHz);
        var last = _last.CompressorHz > 0 ? _last.CondenserFan : 1;
        var byPressure = (readings[Channel.DischargeBar], readings[Channel.SuctionBar]) is ({ } highBar, { } lowBar)
            ? CondenserFanRule.Next(last, rejectedW: 0, highBar * Units.PascalsPerBar, lowBar * Units.PascalsPerBar)
            : 1;
        return byPressure > 0 && speedShare > (last == 2 ? SlowCondenserBelow : FastCondenserAbove) ? 2 : byPressure;
    }
}
