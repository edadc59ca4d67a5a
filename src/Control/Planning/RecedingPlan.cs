using Reefer.Control.Ambient;
using Reefer.Control.Observation;
using Reefer.Models;
using Reefer.Telemetry.Messages;

namespace Reefer.Control.Planning;

/// <summary>
/// Carries out a plan's first hour and then plans again. It does so at once when a limit is crossed or when what was asked changes,
/// and at the end of a short step if the air has strayed from the plan.
/// </summary>
internal sealed class RecedingPlan(MixedIntegerPlanner planner, AmbientPredictor ambient, bool fansMayStop)
{
    private const double VentilateAfterS = 1800;

    // Room inside the limits for what the observer gets wrong: of the cargo, of the air within a plan's hour, and of the air at most.
    private const double CargoMarginK = 0.01, HourErrorK = 0.08, AirMarginK = 0.2;
    private const double LeastBandK = 0.05;

    // With the fans always on, little cooling comes in pulses, and the air swings about what was planned.
    private const double PulseRippleK = 0.2;

    private const double StrayedK = 0.35;

    private (Goal Goal, PriceSignal? Prices, IReadOnlyList<PowerCut>? Cuts, int Lean) _asked;
    private DateTimeOffset _plannedAt, _lastAt;
    private double _stillS;
    private bool _wasCrossed, _isCooling;
    private int _step;

    /// <summary>Null when the last attempt failed.</summary>
    public Plan? Plan { get; private set; }

    /// <summary>How many plans were made on a forecast from shore.</summary>
    public int PlansOnForecast { get; private set; }

    /// <returns>Null while there is no plan to follow.</returns>
    public Demand? Step(DateTimeOffset now, in Goal goal, in Circumstances circumstances, HoldObserver observer, double stepS)
    {
        var (ambientC, airDoubtK, prices, cuts) = circumstances;
        var allowedK = Math.Min(circumstances.CargoBandK ?? CargoLimits.CargoBandK, CargoLimits.CargoBandK);
        var bandK = allowedK - airDoubtK - CargoMarginK - (observer.QuickestPerS * Units.SecondsPerHour * HourErrorK);
        bandK = Math.Max(bandK, LeastBandK);
        var airAboveK = CargoLimits.AirAboveK - airDoubtK - AirMarginK - (fansMayStop || goal.IsChilled ? 0 : PulseRippleK);
        var asked = (goal, prices, cuts, Lean: Probing.Lean(observer, goal));

        // The observer knows all temperatures as the return sensor would read them.
        var sensed = goal with { SetpointC = goal.SetpointC + circumstances.AirOffsetK };
        var crossed = observer.AirC - sensed.SetpointC > airAboveK + (AirMarginK / 2)
            || Math.Abs(observer.State.QuickestC - sensed.SetpointC) > bandK + CargoMarginK;
        if (asked != _asked || (crossed && !_wasCrossed) || IsDue(now, observer))
        {
            var outlook = Outlook.From(
                now, aheadS => ambient.Predict(now, ambientC, aheadS), aheadS => observer.StrayW(now, aheadS), prices, cuts);
            Plan = planner.Plan(new PlanningProblem(now, sensed, observer.Model, observer.State, outlook, fansMayStop)
            {
                CargoBandK = bandK,
                AirAboveK = airAboveK,
                ArrivingShare = observer.ArrivingShareOfCooling,
                MustVentilate = _stillS >= VentilateAfterS,
                IsCooling = _isCooling,
                Lean = asked.Lean,
                AgeingKwPerK = circumstances.Quality?.KwPerK(goal.SetpointC, allowedK) ?? 0,
            });
            (_asked, _plannedAt, _step, _wasCrossed) = (asked, now, 0, crossed);
            PlansOnForecast += Plan is not null && ambient.HasForecastAt(now) ? 1 : 0;
        }

        _lastAt = now;
        if (Plan is null)
        {
            return null;
        }

        var demand = Follow(Plan, now);
        (_stillS, _isCooling) = (demand.EvaporatorFan > 0 ? 0 : _stillS + stepS, demand.CoolingW > 0);
        return demand;
    }

    private bool IsDue(DateTimeOffset now, HoldObserver observer)
    {
        var step = (int)Math.Floor((now - _plannedAt).TotalSeconds / Horizon.ShortStepS);

        // After a time under other control, or a jump of the clock, the plan no longer fits.
        if (now < _lastAt || now - _lastAt > TimeSpan.FromMinutes(1) || step >= Horizon.ShortSteps)
        {
            return true;
        }

        return step != _step && (Plan is null || Math.Abs(observer.AirC - Plan.Steps[_step].AirC) > StrayedK);
    }

    private Demand Follow(Plan plan, DateTimeOffset now)
    {
        var steps = (now - _plannedAt).TotalSeconds / Horizon.ShortStepS;
        var planned = plan.Steps[_step = (int)steps];
        if (planned.CoolingShare > 0.5)
        {
            return new Demand(Math.Max(planned.CoolingW, 0), plan.CoolingFan);
        }

        // The fans' share comes first in the step, and all its heat within that.
        return steps - _step < planned.FanShare - 1e-6 ? new Demand(Math.Min(planned.CoolingW / planned.FanShare, 0), 1) : default;
    }
}
