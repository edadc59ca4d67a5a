using Reefer.Control.Observation;

namespace Reefer.Control.Planning;

internal interface IPlanner
{
    /// <summary>The cheapest way through the coming day, or null when none was found in the time allowed.</summary>
    Plan? Plan(PlanningProblem problem);
}

/// <param name="AmbientC">For each step of the <see cref="Horizon"/>.</param>
/// <param name="FansMayStop">False for fans that run throughout.</param>
/// <param name="MustVentilate">The fans are due to run within the first hour, so that the air is mixed and can be measured.</param>
internal sealed record PlanningProblem(
    HoldState State, double StrayHeatW, double SetpointC, IReadOnlyList<double> AmbientC, bool FansMayStop, bool MustVentilate);

/// <summary>A step of the <see cref="Horizon"/> each.</summary>
internal sealed record Plan(IReadOnlyList<PlannedStep> Steps);

/// <param name="CoolingW">The mean over the step.</param>
/// <param name="FanShare">The share of the step for which the fans run: 0 or 1 in a short step.</param>
internal readonly record struct PlannedStep(double CoolingW, double FanShare);
