using System.Runtime.CompilerServices;

namespace Reefer.Models.Refrigerants;

/// <summary>Liquid and vapour in equilibrium, in Pa, kg/m³ and J/kg.</summary>
internal readonly record struct Saturation(
    double Pressure, double LiquidDensity, double VapourDensity, double LiquidEnthalpy, double VapourEnthalpy)
{
    public double LatentHeat => VapourEnthalpy - LiquidEnthalpy;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Saturation Slope(in Saturation low, in Saturation high, double perStep) => new(
        perStep * (high.Pressure - low.Pressure),
        perStep * (high.LiquidDensity - low.LiquidDensity),
        perStep * (high.VapourDensity - low.VapourDensity),
        perStep * (high.LiquidEnthalpy - low.LiquidEnthalpy),
        perStep * (high.VapourEnthalpy - low.VapourEnthalpy));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Saturation Between(in Saturation low, in Saturation high, double share) => new(
        low.Pressure + (share * (high.Pressure - low.Pressure)),
        low.LiquidDensity + (share * (high.LiquidDensity - low.LiquidDensity)),
        low.VapourDensity + (share * (high.VapourDensity - low.VapourDensity)),
        low.LiquidEnthalpy + (share * (high.LiquidEnthalpy - low.LiquidEnthalpy)),
        low.VapourEnthalpy + (share * (high.VapourEnthalpy - low.VapourEnthalpy)));
}
