using System.ComponentModel.DataAnnotations;
using Reefer.Models.Refrigerants;

namespace Reefer.Models.Components;

/// <summary>
/// A plate heat exchanger in which a side stream, boiling at the intermediate pressure, cools the liquid on its way to the evaporator
/// (Sørensen, section C 2.7). It stores nothing: the little that it holds is counted with the condenser's film.
/// </summary>
internal sealed record EconomizerDesign(
    [property: Range(0.0, 2000)] double ConductanceWPerK,
    [property: Range(5e-7, 5e-6)] double ValveM2)
{
    // J/(kg K). It only enters an exponent that is far into saturation.
    private const double LiquidSpecificHeat = 1400;

    /// <summary>The heat that passes, in W: the lesser of what the liquid can give and what the side stream can take.</summary>
    public double Heat(Refrigerant refrigerant, in LiquidLine line, double mainFlow, double sideFlow, double intermediatePa)
    {
        if (mainFlow <= 0 || sideFlow <= 0)
        {
            return 0;
        }

        var taken = sideFlow * UptakePerKg(refrigerant, line, intermediatePa);
        return Math.Max(0, Math.Min(Offered(refrigerant, line, mainFlow, intermediatePa), taken));
    }

    /// <summary>The side stream, in kg/s, that just takes all the heat that the liquid can give.</summary>
    public double MatchingSideFlow(Refrigerant refrigerant, in LiquidLine line, double mainFlow, double intermediatePa) =>
        mainFlow <= 0 ? 0 : Math.Max(0, Offered(refrigerant, line, mainFlow, intermediatePa) / UptakePerKg(refrigerant, line, intermediatePa));

    private static double UptakePerKg(Refrigerant refrigerant, in LiquidLine line, double intermediatePa) =>
        refrigerant.VapourAt(intermediatePa, line.TemperatureC).Enthalpy - line.Enthalpy;

    // Against a boiling stream, the logarithmic mean of equations C.39 to C.41 is the effectiveness 1 − exp(−UA / ṁ c).
    private double Offered(Refrigerant refrigerant, in LiquidLine line, double mainFlow, double intermediatePa)
    {
        var effectiveness = 1 - Math.Exp(-ConductanceWPerK / (mainFlow * LiquidSpecificHeat));
        return effectiveness * mainFlow * (line.Enthalpy - refrigerant.SaturatedAt(refrigerant.SaturationC(intermediatePa)).LiquidEnthalpy);
    }
}
