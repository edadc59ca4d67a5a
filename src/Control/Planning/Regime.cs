using Reefer.Control.Loops;
using Reefer.Models.Components;

namespace Reefer.Control.Planning;

/// <summary>What is settled before a plan is made: how fast the fans run while the unit cools, and the limits that then can be kept.</summary>
/// <param name="MostCoolingW">What the limit on chilled supply air allows to arrive.</param>
/// <param name="CargoAboveK">Above the set point, as is <paramref name="AirAboveK"/>.</param>
internal readonly record struct Regime(int CoolingFan, double MostCoolingW, double CargoAboveK, double AirAboveK)
{
    /// <summary>The plan keeps an hour's mean of chilled supply air so far under the set point at most.</summary>
    public const double MeanSupplyBelowK = CargoLimits.MeanSupplyBelowK - 0.15;

    // While the compressor runs, the air lies about so far under the cargo's upper limit.
    private const double SagK = 0.4;

    // The air needs some room above its mean.
    private const double LeastSwingK = 0.6;
    private const double SearchStepK = 0.05, MostAboveK = 4;

    public static Regime For(PlanningProblem problem, EvaporatorDesign evaporator, CostCurves curves)
    {
        if (!problem.Goal.IsChilled)
        {
            return new Regime(1, double.PositiveInfinity, problem.CargoBandK, problem.AirAboveK);
        }

        // Air that may not be blown in cold has to come back warm. Under a heavy load the cargo's band gives way, since cold injures.
        var setpointC = problem.Goal.SetpointC;
        var loadW = problem.Outlook.Max(step => (problem.Model.Box.WallWPerK * (step.AmbientC - setpointC)) + step.StrayW);
        var fast = With(problem, evaporator, fan: 2, problem.CargoBandK);
        while (!fast.Carries(loadW, problem, evaporator) && fast.CargoAboveK < MostAboveK)
        {
            fast = With(problem, evaporator, fan: 2, fast.CargoAboveK + SearchStepK);
        }

        var slow = With(problem, evaporator, fan: 1, problem.CargoBandK);
        var ambientC = problem.Outlook.Average(step => step.AmbientC);
        double Yield(Regime regime) => curves.At(setpointC, ambientC, regime.CoolingFan, regime.MostCoolingW)
            .Max(point => (point.CoolingW - evaporator.FanW(regime.CoolingFan)) / (point.PowerW + evaporator.FanW(regime.CoolingFan)));

        // Slow fans are not worth a starved coil, which would frost and dry the cargo.
        var isFed = curves.At(setpointC, ambientC, fan: 1)[0].CoolingW <= slow.MostCoolingW;
        return isFed && slow.Carries(loadW, problem, evaporator) && Yield(slow) > Yield(fast) ? slow : fast;
    }

    private static Regime With(PlanningProblem problem, EvaporatorDesign evaporator, int fan, double aboveK)
    {
        var mostW = SupplyLimiter.MostCoolingW(evaporator, fan, problem.Goal.SetpointC + aboveK - SagK, problem.Goal.LowestSupplyC);
        return new Regime(fan, Math.Max(mostW, 0), aboveK, Math.Max(problem.AirAboveK, aboveK + LeastSwingK));
    }

    private bool Carries(double loadW, PlanningProblem problem, EvaporatorDesign evaporator)
    {
        var fanW = evaporator.FanW(CoolingFan);
        var netW = MostCoolingW - fanW;
        if (MostCoolingW < SupplyLimiter.LeastCoolingW || netW < Math.Max(loadW, 1))
        {
            return false;
        }

        var dropK = (MostCoolingW - (EvaporatorDesign.MotorShare * fanW)) / evaporator.AirStreamWPerK(CoolingFan, problem.Goal.SetpointC);
        return dropK * loadW / netW <= CargoAboveK + MeanSupplyBelowK;
    }
}
