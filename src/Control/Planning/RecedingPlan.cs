using Reefer.Control.Ambient;
using Reefer.Control.Observation;

namespace Reefer.Control.Planning;

/// <summary>Carries out a plan's first hour and then plans again; sooner when the set point changes or the air crosses its limit.</summary>
internal sealed class RecedingPlan(IPlanner planner, AmbientPredictor ambient, bool fansMayStop)
{
    // Equation D.27.
    private const double AirLimitK = 2;
    private const double VentilateAfterS = 1800;

    private Plan? _plan;
    private double _plannedSetpointC = double.NaN;
    private DateTimeOffset _plannedAt;
    private double _stillS;

    /// <summary>How many plans were made on a forecast from shore.</summary>
    public int PlansOnForecast { get; private set; }

    /// <returns>Null while there is no plan to follow.</returns>
    public Demand? Step(DateTimeOffset now, HoldObserver observer, double setpointC, double ambientC, double stepS)
    {
        var ageS = (now - _plannedAt).TotalSeconds;
        var troubled = _plan is null || observer.AirC > setpointC + AirLimitK;
        if (_plannedSetpointC != setpointC || ageS < 0 || ageS >= Horizon.ShortStepS * (troubled ? 1 : Horizon.ShortSteps))
        {
            var outlook = Outlook(now, ambientC);
            var mustVentilate = _stillS >= VentilateAfterS;
            _plan = planner.Plan(new PlanningProblem(observer.State, observer.StrayHeatW, setpointC, outlook, fansMayStop, mustVentilate));
            (_plannedSetpointC, _plannedAt, ageS) = (setpointC, now, 0);
            PlansOnForecast += _plan is not null && ambient.HasForecastAt(now) ? 1 : 0;
        }

        if (_plan?.Steps[(int)(ageS / Horizon.ShortStepS)] is not { } planned)
        {
            return null;
        }

        var blowing = planned.FanShare > 0.5;
        _stillS = blowing ? 0 : _stillS + stepS;
        return blowing ? new Demand(planned.CoolingW, EvaporatorFan: 1) : default(Demand);
    }

    private double[] Outlook(DateTimeOffset now, double ambientC) =>
        [.. Enumerable.Range(0, Horizon.Steps).Select(step => ambient.Predict(now, ambientC, Horizon.MiddleS(step)))];
}
