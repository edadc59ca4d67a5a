namespace Reefer.Models.Components;

/// <summary>A pulsed expansion valve, averaged over its period (Sørensen, equations C.37 and C.38).</summary>
/// <param name="AreaM2">The paper's K: discharge coefficient times area, when fully open.</param>
internal readonly record struct ExpansionValve(double AreaM2)
{
    /// <summary>Mass flow in kg/s, for an opening from 0 to 1. Nothing flows backwards.</summary>
    public double MassFlow(double opening, double inletDensity, double pressureDrop) =>
        opening * AreaM2 * Math.Sqrt(inletDensity * Math.Max(pressureDrop, 0));

    /// <summary>The opening that passes a mass flow; 1 when even that is too little.</summary>
    public double Opening(double massFlow, double inletDensity, double pressureDrop) =>
        massFlow <= 0 ? 0 : Math.Min(1, massFlow / MassFlow(1, inletDensity, pressureDrop));
}
