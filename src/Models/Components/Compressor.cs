using Reefer.Models.Refrigerants;

namespace Reefer.Models.Components;

/// <summary>
/// Both stages, and between them the junction where the economizer's vapour joins (Sørensen, sections C 2.1 and 2.3).
/// Reed valves let gas through whenever the pressure falls along its way, whether the pistons move or not.
/// </summary>
internal sealed class Compressor(CompressorDesign design, Refrigerant refrigerant, double initialC)
{
    // Estimates. The first, in kg/(s Pa), evens out a pressure in some ten seconds.
    private const double ReedValveConductance = 4e-8;
    private const double LiquidResidenceS = 20;

    public Vessel Intermediate { get; } = new(refrigerant, design.IntermediateM3, design.CasingJPerK, initialC, liquidKg: 0);

    /// <summary>The gas that the first stage takes from the evaporator.</summary>
    public Flow Suction { get; private set; }

    public Flow Discharge { get; private set; }

    public double DischargeC { get; private set; } = initialC;

    public double WorkW { get; private set; }

    /// <summary>Heat from the outside air into the casing.</summary>
    public double CasingGainW { get; private set; }

    public void Pump(in Vapour suction, double dischargePa, double hz, double wear)
    {
        var between = refrigerant.VapourAt(Intermediate.Pressure, Intermediate.TemperatureC);
        var first = design.Compress(refrigerant, design.FirstStageM3, suction, between.Pressure, hz, wear);
        var second = design.Compress(refrigerant, design.SecondStageM3, between, dischargePa, hz, wear);
        var sweptLiquid = Flow.Of(hz > 0 ? Intermediate.LiquidKg / LiquidResidenceS : 0, Intermediate.Saturated.LiquidEnthalpy);

        Suction = Flow.Of(first.MassFlow + BlowThrough(suction.Pressure, between.Pressure), suction.Enthalpy);
        Discharge = Flow.Of(second.MassFlow + BlowThrough(between.Pressure, dischargePa), between.Enthalpy).Heated(second.WorkW) + sweptLiquid;
        DischargeC = second.OutletC;
        WorkW = first.WorkW + second.WorkW;
    }

    /// <param name="joining">What else reaches the junction: the economizer's stream, and liquid from a flooded evaporator.</param>
    public void Advance(Flow joining, double ambientC, double stepS)
    {
        CasingGainW = design.CasingWPerK * (ambientC - Intermediate.TemperatureC);
        Intermediate.Advance((Suction + joining - Discharge).Heated(WorkW + CasingGainW), stepS);
    }

    private static double BlowThrough(double fromPa, double toPa) => ReedValveConductance * Math.Max(fromPa - toPa, 0);
}
