namespace Reefer.Models.Components;

/// <summary>Air, floor and cargo (Sørensen, equations C.70 to C.77). The air is well mixed, so it returns at its own temperature.</summary>
internal sealed class Box(BoxDesign design, Cargo cargo, double initialC)
{
    public double AirC { get; private set; } = initialC;

    public double FloorC { get; private set; } = initialC;

    public double CargoC { get; private set; } = initialC;

    public double EnergyJ => (design.AirJPerK * AirC) + (design.FloorJPerK * FloorC) + (cargo.JPerK * CargoC);

    /// <summary>The heat that came in from outside in the last step.</summary>
    public double IngressW { get; private set; }

    /// <param name="unitHeatW">What fans and heater give to the air, less what the evaporator takes.</param>
    /// <param name="wallFactor">The walls' conductance beside that of sound insulation.</param>
    /// <param name="draughtWPerK">Air that is exchanged with the outside.</param>
    public void Advance(double unitHeatW, double ambientC, double wallFactor, double draughtWPerK, double stepS)
    {
        var wallWPerK = design.WallWPerK * wallFactor;
        var outsideToAirW = ((wallWPerK * (1 - design.FloorShare)) + draughtWPerK) * (ambientC - AirC);
        var outsideToFloorW = wallWPerK * design.FloorShare * (ambientC - FloorC);
        var floorToAirW = design.FloorWPerK * (FloorC - AirC);
        var cargoToAirW = cargo.AirWPerK * (CargoC - AirC);

        AirC += (outsideToAirW + floorToAirW + cargoToAirW + unitHeatW) * stepS / design.AirJPerK;
        FloorC += (outsideToFloorW - floorToAirW) * stepS / design.FloorJPerK;
        CargoC -= cargoToAirW * stepS / cargo.JPerK;
        IngressW = outsideToAirW + outsideToFloorW;
    }
}
