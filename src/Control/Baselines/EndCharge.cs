using Reefer.Models.Components;
using Reefer.Models.Simulation;

namespace Reefer.Control.Baselines;

/// <summary>
/// Heat left in the hold at a voyage's end is energy put off and not saved. It is charged at a COP of 1, which is dearer than taking it
/// out would have been, and cold left over earns nothing.
/// </summary>
internal static class EndCharge
{
    /// <param name="floorK">Warmer than at the start, as is <paramref name="cargoK"/>.</param>
    public static double J(BoxDesign box, Cargo cargo, double floorK, double cargoK) =>
        (box.FloorJPerK * Math.Max(floorK, 0)) + (cargo.JPerK * Math.Max(cargoK, 0));

    public static double J(Scenario start, Plant end) =>
        J(start.Profile.Box, end.Parts.Load.Lump, end.Parts.Box.FloorC - start.InitialC, end.CargoC - start.InitialC);
}
