using Reefer.Control.Loops;
using Reefer.Models.Cycle;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Messages.TuningSets;

namespace Reefer.Control.Allocation;

/// <summary>Gives the loops what a tuning set holds for the present operating point (QUIET, figure 33).</summary>
internal sealed class Scheduler(SteadyCycle cycle, InnerLoops inner)
{
    private const double SmoothingS = 180;

    // The fans' own heat moves the demand, so each change of their speed is followed by a pause.
    private const double FanDwellS = 600;

    // Between a slow node and a fast one, a fan changes its speed this far past the middle.
    private const double Hysteresis = 0.15;

    private readonly StarvedCoilRule _starved = new(cycle);
    private AllocationMap? _map;
    private double _netW, _fanHeldS = FanDwellS;
    private int _evaporatorFan, _condenserFan;

    /// <summary>Call before the loops' steps.</summary>
    /// <param name="lastRequestW">At the evaporator.</param>
    /// <param name="isAllowed">False while the fixed rules must act, as in a self-test.</param>
    public LoopSettings Step(
        ControlTuning tuning, in Goal goal, double airC, double ambientC, double lastRequestW, int lastFan, bool isAllowed, double stepS)
    {
        if (!isAllowed || tuning is { Allocation: null, Gains: null })
        {
            (_map, _evaporatorFan, _condenserFan) = (null, 0, 0);
            return LoopSettings.Usual with { SuperheatGainPerK = tuning.SuperheatGainPerK };
        }

        // While a planner lets the compressor rest, the last point stands: the next run will be much like the last.
        var fanW = cycle.Profile.Evaporator.FanW(lastFan);
        _netW = lastRequestW > 0 ? double.Lerp(_netW, lastRequestW - fanW, Math.Min(stepS / SmoothingS, 1)) : _netW;
        _fanHeldS += stepS;
        var settings = LoopSettings.Usual;
        if ((_map = tuning.Allocation?.Nearest(goal, airC)) is { } map)
        {
            double At(IReadOnlyList<double> table) => map.At(table, _netW, ambientC);
            _condenserFan = Speed(_condenserFan, At(map.CondenserFan));
            var wanted = goal.IsChilled && lastRequestW <= 0 ? 2 : Speed(_evaporatorFan, At(map.EvaporatorFan));
            if (wanted != _evaporatorFan && (_fanHeldS >= FanDwellS || _evaporatorFan == 0))
            {
                (_evaporatorFan, _fanHeldS) = (wanted, 0);
            }

            var valves = new ValveSettings(At(map.SuperheatShiftK), At(map.EconomizerFeed));
            settings = new(_starved.Step(valves, inner.AllowedW, airC, ambientC, stepS)) { CondenserFan = _condenserFan };
        }

        var schedule = tuning.Gains?.Nearest(goal, airC, goal.IsChilled ? 2 : lastFan);
        var grossW = _netW + fanW;
        return settings with
        {
            SuperheatGainPerK = tuning.SuperheatGainPerK ?? schedule?.At(schedule.SuperheatGainPerK, grossW),
            SuperheatIntegralS = schedule?.At(schedule.SuperheatIntegralS, grossW),
            AirGainWPerK = schedule?.At(schedule.AirGainWPerK, grossW),
            AirIntegralS = schedule?.At(schedule.AirIntegralS, grossW),
        };
    }

    /// <summary>The PI loop's demand with the map's fans. A cold treatment, a limit on supply air and heating keep the fast ones.</summary>
    public Demand WithFans(in Demand demand, in Goal goal) =>
        _map is null || goal.IsSteady ? demand
        : !goal.IsChilled ? demand with { EvaporatorFan = _evaporatorFan }
        : demand.CoolingW < 0 || goal.IsSupplyLimitBinding ? demand
        : demand with { RestingFan = _evaporatorFan };

    private static int Speed(int last, double mapped) =>
        mapped > 1.5 + (last switch { 1 => Hysteresis, 2 => -Hysteresis, _ => 0 }) ? 2 : 1;
}
