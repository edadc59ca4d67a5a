using Reefer.Models.Refrigerants;

namespace Reefer.Models.Components;

/// <summary>
/// The receiver's liquid, which may be subcooled and boils when the pressure falls (Sørensen, equations C.24 to C.35).
/// Its vapour is at the condenser's pressure and is counted there.
/// </summary>
internal sealed class Receiver
{
    // Estimates: the time over which superheated liquid boils off, and the margin over which a filling tank shuts its inlet.
    private const double BoilingS = 5;
    private const double BrimKg = 0.3;
    private const double RoughSpecificHeat = 1400;

    private readonly ReceiverDesign _design;
    private readonly Refrigerant _refrigerant;

    public Receiver(ReceiverDesign design, Refrigerant refrigerant, double initialC, double liquidKg)
    {
        (_design, _refrigerant, TemperatureC, LiquidKg) = (design, refrigerant, initialC, liquidKg);
        Liquid = refrigerant.SaturatedAt(initialC);
        EnergyJ = HeldJ;
    }

    public double LiquidKg { get; private set; }

    public double EnergyJ { get; private set; }

    public double TemperatureC { get; private set; }

    /// <summary>Saturation at the liquid's temperature, which gives its density and enthalpy.</summary>
    public Saturation Liquid { get; private set; }

    public double Room => Math.Clamp((_design.CapacityKg - LiquidKg) / BrimKg, 0, 1);

    private double HeldJ => (LiquidKg * Liquid.LiquidEnthalpy) + (_design.ShellJPerK * TemperatureC);

    private double HeatCapacity => (LiquidKg * RoughSpecificHeat) + _design.ShellJPerK;

    /// <summary>What the liquid line carries to both valves (equations C.5 to C.9).</summary>
    public LiquidLine Outlet(Vessel above)
    {
        var voidFraction = _design.VoidFraction(LiquidKg);
        var vapourDensity = above.Saturated.VapourDensity * above.Pressure / above.Saturated.Pressure;
        var density = double.Lerp(Liquid.LiquidDensity, vapourDensity, voidFraction);
        var quality = voidFraction * vapourDensity / density;
        return new LiquidLine(TemperatureC, density, double.Lerp(Liquid.LiquidEnthalpy, above.VapourEnthalpy, quality), quality);
    }

    /// <summary>Vapour and heat that pass from the liquid to the space above it (equations C.28 and C.30).</summary>
    public Flow Rising(Vessel above)
    {
        var excessK = TemperatureC - above.TemperatureC;
        var boiling = Math.Clamp(HeatCapacity * excessK / Liquid.LatentHeat, 0, Math.Max(LiquidKg, 0) / 2) / BoilingS;
        return Flow.Of(boiling, Liquid.VapourEnthalpy).Heated(_design.VapourWPerK * excessK);
    }

    public void Advance(Flow net, double stepS)
    {
        LiquidKg += net.MassFlow * stepS;
        EnergyJ += net.EnthalpyFlow * stepS;

        // One Newton step is enough: what it leaves over stays in the energy, and is taken up by the next.
        TemperatureC += (EnergyJ - HeldJ) / HeatCapacity;
        Liquid = _refrigerant.SaturatedAt(TemperatureC);
    }
}

/// <summary>In kg/m³ and J/kg.</summary>
/// <param name="Quality">The share of the mass flow that is vapour.</param>
internal readonly record struct LiquidLine(double TemperatureC, double Density, double Enthalpy, double Quality);
