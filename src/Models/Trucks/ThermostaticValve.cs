using System.ComponentModel.DataAnnotations;
using Reefer.Models.Components;

namespace Reefer.Models.Trucks;

/// <summary>An expansion valve that opens with the superheat by itself (Huang, equation 1).</summary>
/// <param name="OpenM2">Discharge coefficient times area, when fully open.</param>
/// <param name="BandK">The further superheat that opens it fully.</param>
internal sealed record ThermostaticValve(
    [property: Range(1e-7, 2e-5)] double OpenM2,
    [property: Range(1.0, 10)] double OpeningSuperheatK,
    [property: Range(2.0, 15)] double BandK)
{
    public double MassFlow(double superheatK, double liquidDensity, double pressureDrop) =>
        new ExpansionValve(OpenM2).MassFlow(Math.Clamp((superheatK - OpeningSuperheatK) / BandK, 0, 1), liquidDensity, pressureDrop);
}
