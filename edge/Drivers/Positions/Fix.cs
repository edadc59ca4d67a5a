namespace Reefer.Edge.Drivers.Positions;

/// <summary>What a receiver says of its position.</summary>
/// <param name="Degrees">Null when it says that it has no fix.</param>
/// <param name="Stamp">The receiver's own time for it, as it wrote it; empty if it gave none.</param>
internal readonly record struct Fix((double Latitude, double Longitude)? Degrees, string Stamp = "");
