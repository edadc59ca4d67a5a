using Reefer.Models.Refrigerants;

namespace Reefer.Models.Components;

/// <summary>
/// One pressure level of the circuit: a fixed volume whose liquid, vapour and inner wall are at one temperature.
/// Its states are mass and energy, so both are conserved, and it needs no flow to be defined. In steady flow its energy balance is
/// Sørensen's h_out = h_in + Q / ṁ (equation C.2), which cannot itself be used when the compressor stops.
/// </summary>
internal sealed class Vessel
{
    // Only the speed of convergence depends on these: J/(kg K) of the contents, and the growth of saturated vapour density in 1/K.
    private const double RoughSpecificHeat = 1100;
    private const double RoughDensityGrowth = 0.035;
    private const double ToleranceK = 1e-3;
    private const int MostIterations = 20;

    private readonly Refrigerant _refrigerant;
    private readonly double _volumeM3;
    private readonly double _wallJPerK;
    private double _unsettledJ;

    /// <summary>A vessel of saturated vapour and <paramref name="liquidKg"/> of liquid.</summary>
    public Vessel(Refrigerant refrigerant, double volumeM3, double wallJPerK, double temperatureC, double liquidKg)
    {
        (_refrigerant, _volumeM3, _wallJPerK, TemperatureC) = (refrigerant, volumeM3, wallJPerK, temperatureC);
        var saturated = refrigerant.SaturatedAt(temperatureC);
        MassKg = liquidKg + ((volumeM3 - (liquidKg / saturated.LiquidDensity)) * saturated.VapourDensity);
        EnergyJ = Equilibrate();
    }

    public double MassKg { get; private set; }

    /// <summary>Internal energy of the contents and the wall.</summary>
    public double EnergyJ { get; private set; }

    public double TemperatureC { get; private set; }

    public double Pressure { get; private set; }

    /// <summary>Zero when the vessel has boiled dry, and its vapour is superheated.</summary>
    public double LiquidKg { get; private set; }

    public double VapourEnthalpy { get; private set; }

    /// <summary>Saturation at the vessel's temperature.</summary>
    public Saturation Saturated { get; private set; }

    /// <param name="net">All that flows in less all that flows out, heat included.</param>
    public void Advance(Flow net, double stepS)
    {
        MassKg += net.MassFlow * stepS;
        EnergyJ += net.EnthalpyFlow * stepS;

        // Newton's method on the temperature. The wall's share of the slope is exact and the largest, so the rest may be rough.
        var enthalpyOfNewMass = LiquidKg > 0 ? Saturated.LiquidEnthalpy : VapourEnthalpy;
        var errorJ = _unsettledJ + ((net.EnthalpyFlow - (net.MassFlow * enthalpyOfNewMass)) * stepS);
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var boiling = LiquidKg > 0 ? _volumeM3 * Saturated.VapourDensity * RoughDensityGrowth * Saturated.LatentHeat : 0;
            var slope = _wallJPerK + (MassKg * RoughSpecificHeat) + boiling;
            if (iteration > 0 && Math.Abs(errorJ) < ToleranceK * slope)
            {
                break;
            }

            TemperatureC += errorJ / slope;
            errorJ = EnergyJ - Equilibrate();
        }

        _unsettledJ = errorJ;
    }

    // Shares the mass between liquid and vapour at the present temperature, and gives the energy that they would then hold.
    private double Equilibrate()
    {
        var saturated = Saturated = _refrigerant.SaturatedAt(TemperatureC);
        LiquidKg = Math.Max(0, (MassKg - (_volumeM3 * saturated.VapourDensity)) / (1 - (saturated.VapourDensity / saturated.LiquidDensity)));
        if (LiquidKg > 0 || Pressure == 0)
        {
            (Pressure, VapourEnthalpy) = (saturated.Pressure, saturated.VapourEnthalpy);
        }
        else
        {
            // Density is nearly proportional to pressure, so two corrections of the last pressure settle it.
            for (var pass = 0; pass < 2; pass++)
            {
                var gas = _refrigerant.VapourAt(Pressure, TemperatureC);
                Pressure = Math.Clamp(Pressure * MassKg / (_volumeM3 * gas.Density), 1, saturated.Pressure);
                VapourEnthalpy = gas.Enthalpy;
            }
        }

        var enthalpyJ = (LiquidKg * saturated.LiquidEnthalpy) + ((MassKg - LiquidKg) * VapourEnthalpy);
        return enthalpyJ - (Pressure * _volumeM3) + (_wallJPerK * TemperatureC);
    }
}
