namespace Reefer.Models.Hold;

/// <summary>Air and water at sea level. Water's own sensible heat is left out, so liquid water holds no energy.</summary>
internal static class MoistAir
{
    /// <summary>Of dry air, J/(kg K).</summary>
    public const double SpecificHeat = 1005;
    public const double EvaporationJPerKg = 2.501e6;
    public const double FusionJPerKg = 3.34e5;

    /// <summary>Of outside air, kg/m³.</summary>
    public const double Density = 1.2;

    private const double LowestC = -80;
    private const double StepK = 0.25;

    // To 70 °C.
    private static readonly double[] Saturated = [.. Enumerable.Range(0, 601).Select(node => Magnus(LowestC + (node * StepK)))];

    /// <summary>The kilograms of water that one of dry air can hold, over ice under 0 °C.</summary>
    public static double SaturationHumidity(double temperatureC)
    {
        var (node, share) = Grid.Locate((temperatureC - LowestC) / StepK, Saturated.Length);
        return double.Lerp(Saturated[node], Saturated[node + 1], share);
    }

    // Magnus's form, with the coefficients that the WMO's guide to instruments gives.
    private static double Magnus(double temperatureC)
    {
        var (growth, offsetC) = temperatureC < 0 ? (22.46, 272.62) : (17.62, 243.12);
        var pressure = 611.2 * Math.Exp(growth * temperatureC / (offsetC + temperatureC));
        return 0.622 * pressure / (101_325 - pressure);
    }
}
