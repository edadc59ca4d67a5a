using Reefer.Control.Ambient;
using Reefer.Control.Observation;
using Reefer.Models.Cycle;
using Reefer.Numerics.Optimization;

namespace Reefer.Control.Planning;

/// <summary>Follows a <see cref="RecedingPlan"/> where a plan can be trusted, and otherwise says why the PI loop must stand in.</summary>
internal sealed class PlannedControl
{
    // The PI loop takes over when the air is this far from the set point, and hands back when it is near. It holds chilled cargo by the
    // supply air, which leaves the hold's air a little warmer.
    private const double FarK = 3.5, FrozenBackK = 0.5, ChilledBackK = 2;
    private const double MissingSensorPatienceS = 120;

    private bool _isFar;

    public PlannedControl(SteadyCycle cycle, AmbientPredictor ambient, IMixedIntegerSolver solver, bool fansMayStop)
    {
        Condition = new UnitCondition(cycle);
        Receding = new RecedingPlan(new MixedIntegerPlanner(cycle, Condition, solver), ambient, fansMayStop);
    }

    public UnitCondition Condition { get; }

    public RecedingPlan Receding { get; }

    /// <summary>Null unless the last step followed one.</summary>
    public Plan? Plan { get; private set; }

    /// <summary>Null while a plan is followed, for a steady goal, which is never planned, and just after a restart.</summary>
    public string? FallbackReason { get; private set; }

    /// <returns>Null when the PI loop is to act.</returns>
    public Demand? Step(DateTimeOffset now, in Goal goal, Circumstances circumstances, HoldWatch hold, double stepS)
    {
        (Plan, FallbackReason) = (null, null);
        if (goal.IsSteady || (hold.IsCatchingUp && hold.ReturnMissingS <= MissingSensorPatienceS))
        {
            return null;
        }

        if (hold.Observer is not { } observer || hold.ReturnMissingS > MissingSensorPatienceS)
        {
            FallbackReason = "The return air sensor cannot be used.";
            return null;
        }

        // Frozen cargo comes to no harm by being too cold, and the planner knows to coast, so for it only warmth counts.
        var aboveK = observer.AirC - goal.SetpointC;
        _isFar = (goal.IsChilled ? Math.Abs(aboveK) : aboveK) > (!_isFar ? FarK : goal.IsChilled ? ChilledBackK : FrozenBackK);
        if (_isFar)
        {
            FallbackReason = aboveK > 0
                ? "The air is far above its set point, and is being pulled down."
                : "The air is far below its set point, and is being warmed.";
            return null;
        }

        var demand = Receding.Step(now, goal, circumstances, observer, stepS);
        (Plan, FallbackReason) = (Receding.Plan, demand is null ? "The planner found no plan within its bound on iterations." : null);
        return demand;
    }
}
