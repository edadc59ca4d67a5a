using Reefer.Control.Observation;
using Reefer.Models;

namespace Reefer.Control.Planning;

/// <summary>
/// A cargo that is held still does not show its heat capacity. So a frozen one that is not yet known is taken to one end of its band and
/// then to the other, some hours at a time. A quicker swing would look like the floor's, and a slower one like the sun.
/// </summary>
internal static class Probing
{
    private const double KnownWithin = 0.05;
    private const double LongestS = 24 * Units.SecondsPerHour;
    private const double LeanS = 4 * Units.SecondsPerHour;

    /// <returns>See <see cref="PlanningProblem.Lean"/>.</returns>
    public static int Lean(HoldObserver observer, in Goal goal) =>
        goal.IsChilled || observer.AgeS > LongestS || observer.CargoDoubt < KnownWithin ? 0
        : (int)(observer.AgeS / LeanS) % 2 == 0 ? -1
        : 1;
}
