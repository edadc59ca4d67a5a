using System.ComponentModel.DataAnnotations;
using Reefer.Models.Refrigerants;

namespace Reefer.Models.Components;

/// <summary>
/// A plate heat exchanger in which a side stream, boiling at the intermediate pressure, cools the liquid on its way to the evaporator
/// (Sørensen, section C 2.7). It stores nothing: the little that it holds is counted with the condenser's film.
/// </summary>
internal sealed record EconomizerDesign(
    [property: Range(0.0, 2000)] double ConductanceWPerK,
    [property: Range(5e-7, 1e-5)] double ValveM2)
{
    // J/(kg K). It only enters an exponent that is far into saturation.
    private const double LiquidSpecificHeat = 1400;

    /// <summary>What the two streams could exchange, when both come from a line at this temperature and enthalpy.</summary>
    /// <param name="mainFlow">In kg/s, and above zero.</param>
    public EconomizerExchange Exchange(Refrigerant refrigerant, double lineC, double lineEnthalpy, double mainFlow, double intermediatePa)
    {
        // Against a boiling stream, the logarithmic mean of equations C.39 to C.41 is the effectiveness 1 − exp(−UA / ṁ c).
        var effectiveness = 1 - Math.Exp(-ConductanceWPerK / (mainFlow * LiquidSpecificHeat));
        var cooled = refrigerant.SaturatedAt(refrigerant.SaturationC(intermediatePa)).LiquidEnthalpy;
        return new EconomizerExchange(
            double.MaxNative(effectiveness * mainFlow * (lineEnthalpy - cooled), 0),
            double.MaxNative(refrigerant.VapourAt(intermediatePa, lineC).Enthalpy - lineEnthalpy, 0));
    }
}

/// <param name="OfferedW">What the main stream can give.</param>
/// <param name="UptakePerKg">What a kilogram of the side stream can take.</param>
internal readonly record struct EconomizerExchange(double OfferedW, double UptakePerKg)
{
    /// <summary>The side stream, in kg/s, that just takes all that is offered.</summary>
    public double MatchingSideFlow => UptakePerKg > 0 ? OfferedW / UptakePerKg : 0;

    public double Heat(double sideFlow) => double.MinNative(OfferedW, sideFlow * UptakePerKg);
}
