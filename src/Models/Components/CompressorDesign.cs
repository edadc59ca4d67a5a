using System.ComponentModel.DataAnnotations;
using Reefer.Models.Refrigerants;

namespace Reefer.Models.Components;

/// <summary>A two-stage piston compressor on a variable-frequency drive, averaged over its strokes (Sørensen, section C 2.3).</summary>
/// <param name="FirstStageM3">Cylinder volume. The four-pole motor turns once for every two cycles of the drive.</param>
/// <param name="Clearance">The share of a cylinder's volume that the piston does not sweep.</param>
/// <param name="IntermediateM3">The gas volume between the stages.</param>
/// <param name="CasingJPerK">The metal that follows the temperature of that gas.</param>
/// <param name="CutOutPa">Where the unit's own high-pressure switch opens.</param>
/// <param name="LowCutOutPa">Where its low-pressure switch does.</param>
/// <param name="HottestC">Where the thermostat on its discharge does.</param>
internal sealed record CompressorDesign(
    [property: Range(5.0, 60)] double MinimumHz,
    [property: Range(30.0, 130)] double MaximumHz,
    [property: Range(5e-5, 2.5e-4)] double FirstStageM3,
    [property: Range(2e-5, 1.2e-4)] double SecondStageM3,
    [property: Range(0.01, 0.15)] double Clearance,
    [property: Range(0.0, 200)] double SuctionLossPaPerHz,
    [property: Range(0.0, 2000)] double DischargeLossPaPerHz,
    [property: Range(0.5, 1)] double DriveEfficiency,
    [property: Range(0.0, 30)] double FrictionWPerHz,
    [property: Range(0.008, 0.1)] double IntermediateM3,
    [property: Range(2000.0, 100_000)] double CasingJPerK,
    [property: Range(0.0, 30)] double CasingWPerK,
    [property: Range(1.8e6, 3e6)] double CutOutPa,
    [property: Range(0.0, 50_000)] double LowCutOutPa,
    [property: Range(100.0, 180)] double HottestC)
{
    /// <summary>Of the high-pressure switch's setting. Above it, a controller lowers the speed.</summary>
    public const double BackOffShare = 0.88;

    public CompressorLimits Limits() => new(MinimumHz, MaximumHz, CutOutPa, LowCutOutPa, HottestC);

    /// <summary>
    /// One stage (equations C.10 to C.16). The temperature rises with the pressure ratio at the piston and not that at the flanges,
    /// so that the valves' losses cost work.
    /// </summary>
    /// <param name="wear">The share of the compressed gas that leaks back. It has taken its work, and heats the rest.</param>
    public Compression Compress(Refrigerant refrigerant, double cylinderM3, in Vapour inlet, double outletPa, double hz, double wear = 0)
    {
        var pistonInPa = inlet.Pressure - (SuctionLossPaPerHz * hz);
        if (hz <= 0 || pistonInPa <= 0)
        {
            return new Compression(0, inlet.TemperatureC, 0);
        }

        var deliveryPa = Math.Max(outletPa, inlet.Pressure);
        var ratio = (deliveryPa + (DischargeLossPaPerHz * hz)) / pistonInPa;
        var shrinkage = Math.Pow(ratio, 1 / inlet.HeatCapacityRatio);
        var strokeKg = cylinderM3 * Math.Max(0, 1 - (Clearance * shrinkage)) * inlet.Density * pistonInPa / inlet.Pressure;
        var massFlow = strokeKg * hz / 2 * (1 - wear);
        var riseK = (inlet.TemperatureC + Units.ZeroCelsiusK) * ((ratio / shrinkage) - 1) / (1 - wear);
        var outlet = refrigerant.VapourAt(deliveryPa, inlet.TemperatureC + riseK);
        return new Compression(massFlow, outlet.TemperatureC, massFlow * (outlet.Enthalpy - inlet.Enthalpy));
    }

    /// <summary>What the drive draws to put <paramref name="workW"/> into the gas. The difference is lost to the outside air.</summary>
    public double ElectricW(double workW, double hz) => (workW + (FrictionWPerHz * hz)) / DriveEfficiency;
}

/// <param name="MassFlow">kg/s.</param>
/// <param name="WorkW">What the gas gains.</param>
internal readonly record struct Compression(double MassFlow, double OutletC, double WorkW);
