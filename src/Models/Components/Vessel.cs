using Reefer.Models.Refrigerants;
using Reefer.Models.Systems;

namespace Reefer.Models.Components;

/// <summary>
/// One pressure level of the circuit: a fixed volume whose liquid, vapour and inner wall are at one temperature.
/// Its owner keeps mass and energy as states, so both are conserved, and it needs no flow to be defined. In steady flow the energy balance
/// is Sørensen's h_out = h_in + Q / ṁ (equation C.2), which cannot itself be used when the compressor stops.
/// </summary>
internal sealed class Vessel
{
    // Newton's method leaves about a thousandth of its last step.
    private const double LastStepK = 0.01;
    private const int MostIterations = 12;

    private readonly Refrigerant _refrigerant;
    private readonly double _volumeM3;
    private readonly double _wallJPerK;
    private Saturation _saturated;

    /// <summary>A vessel of saturated vapour and <paramref name="liquidKg"/> of liquid.</summary>
    public Vessel(Refrigerant refrigerant, double volumeM3, double wallJPerK, double temperatureC, double liquidKg)
    {
        (_refrigerant, _volumeM3, _wallJPerK, TemperatureC) = (refrigerant, volumeM3, wallJPerK, temperatureC);
        var saturated = refrigerant.SaturatedAt(temperatureC);
        MassKg = liquidKg + ((volumeM3 - (liquidKg / saturated.LiquidDensity)) * saturated.VapourDensity);
        InitialStates = [StateInfo.Refrigerant("refrigerant_kg", MassKg), StateInfo.Energy("energy_j", Equilibrate().EnergyJ, wallJPerK)];
    }

    /// <summary>The mass, and the internal energy of contents and wall.</summary>
    public StateInfo[] InitialStates { get; }

    public double MassKg { get; private set; }

    public double TemperatureC { get; private set; }

    public double Pressure { get; private set; }

    /// <summary>Zero when the vessel has boiled dry, and its vapour is superheated.</summary>
    public double LiquidKg { get; private set; }

    public double VapourEnthalpy { get; private set; }

    public double VapourDensity { get; private set; }

    /// <summary>Saturation at the vessel's temperature.</summary>
    public ref readonly Saturation Saturated => ref _saturated;

    /// <summary>Finds the temperature at which this mass holds this energy, starting from the last one.</summary>
    public void Settle(double massKg, double energyJ)
    {
        MassKg = massKg;
        var (heldJ, slope) = Equilibrate();
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var stepK = (energyJ - heldJ) / slope;
            TemperatureC += stepK;
            (heldJ, slope) = Equilibrate();
            if (Math.Abs(stepK) < LastStepK)
            {
                break;
            }
        }
    }

    // Shares the mass between liquid and vapour at the present temperature, and gives the energy that they would then hold.
    private (double EnergyJ, double JoulesPerKelvin) Equilibrate()
    {
        _saturated = _refrigerant.SaturatedAt(TemperatureC, out var perKelvin);
        var excessKg = MassKg - (_volumeM3 * _saturated.VapourDensity);
        if (excessKg <= 0)
        {
            (LiquidKg, VapourDensity) = (0, MassKg / _volumeM3);
            var (flowWork, energy, heatCapacity) = _refrigerant.ClosedGas.At(TemperatureC, VapourDensity);
            (Pressure, VapourEnthalpy) = (flowWork * VapourDensity, energy + flowWork);
            return ((MassKg * energy) + (_wallJPerK * TemperatureC), (MassKg * heatCapacity) + _wallJPerK);
        }

        LiquidKg = excessKg * _saturated.LiquidDensity / (_saturated.LiquidDensity - _saturated.VapourDensity);
        (Pressure, VapourEnthalpy, VapourDensity) = (_saturated.Pressure, _saturated.VapourEnthalpy, _saturated.VapourDensity);
        var vapourKg = MassKg - LiquidKg;
        return (
            (LiquidKg * _saturated.LiquidEnthalpy) + (vapourKg * VapourEnthalpy) - (Pressure * _volumeM3) + (_wallJPerK * TemperatureC),
            (LiquidKg * perKelvin.LiquidEnthalpy) + (vapourKg * perKelvin.VapourEnthalpy) + _wallJPerK
            + (_volumeM3 * ((perKelvin.VapourDensity * _saturated.LatentHeat) - perKelvin.Pressure)));
    }
}
