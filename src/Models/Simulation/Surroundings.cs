namespace Reefer.Models.Simulation;

/// <summary>What the world does to a container at present.</summary>
/// <param name="SunWPerM2">On a horizontal surface.</param>
/// <param name="HumidityPct">Relative, of the outside air.</param>
internal readonly record struct Surroundings(
    double AmbientC, double SunWPerM2 = 0, double HumidityPct = 0, bool DoorOpen = false, bool PowerCut = false);
