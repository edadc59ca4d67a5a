using Reefer.Models.Simulation;

namespace Reefer.Control.Baselines;

internal static class Supply
{
    /// <summary>The air that truly reaches the cargo. While the fans stand, that is the hold's own.</summary>
    public static double Of(Plant plant) => plant.Actuators.EvaporatorFan > 0 ? plant.SupplyC : plant.AirC;
}
