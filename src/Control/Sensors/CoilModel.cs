using Reefer.Models.Components;

namespace Reefer.Control.Sensors;

/// <summary>What a clean coil does to the air and its sensors.</summary>
internal static class CoilModel
{
    // The share of the coil that the superheat loop keeps wet at part load.
    private const double WetShare = 0.35;

    /// <summary>How much the fans' motors warm the air between the return sensor and the coil.</summary>
    public static double MotorRiseK(this EvaporatorDesign coil, int fan, double airC) =>
        EvaporatorDesign.MotorShare * coil.FanW(fan) / coil.AirStreamWPerK(fan, airC);

    /// <summary>The temperature at which the refrigerant boils: the heat that the wet metal takes from the air, it passes on.</summary>
    public static double BoilingC(this EvaporatorDesign coil, int fan, double enteringC, double metalC)
    {
        var airWPerK = coil.AirToMetalWPerK(WetShare, coil.AirStreamWPerK(fan, enteringC));
        return metalC - (Math.Max(enteringC - metalC, 0) * airWPerK / (coil.BoilingWPerK * WetShare));
    }
}
