using System.ComponentModel.DataAnnotations;
using Reefer.Models.Hold;

namespace Reefer.Models.Trucks;

/// <summary>A coil whose tubes and fins have one temperature, with a fan whose speed is a share of the highest.</summary>
/// <param name="AirWPerK">From the metal to the air, at full speed, as are airflow and power.</param>
/// <param name="TwoPhaseWPerK">From the metal to the refrigerant, if it boiled or condensed along the whole tube.</param>
/// <param name="VoidFraction">The gas's mean share of the volume where both phases are.</param>
internal sealed record FannedCoil(
    [property: Range(30.0, 5000)] double AirWPerK,
    [property: Range(0.05, 5)] double AirflowM3PerS,
    [property: Range(10.0, 2000)] double FanW,
    [property: Range(50.0, 10_000)] double TwoPhaseWPerK,
    [property: Range(500.0, 100_000)] double MetalJPerK,
    [property: Range(2e-4, 0.03)] double VolumeM3,
    [property: Range(0.5, 0.95)] double VoidFraction)
{
    /// <summary>A fan that turns at all turns this fast.</summary>
    public const double SlowestFan = 0.2;

    // Estimates: the usual exponent for finned tubes, what still air carries, and what a fan's drive loses at any speed.
    private const double FlowExponent = 0.6, StillShare = 0.03, DriveShare = 0.1;

    /// <summary>The heat capacity of the air that passes in a second.</summary>
    public double StreamWPerK(double fan) => fan * AirflowM3PerS * MoistAir.Density * MoistAir.SpecificHeat;

    /// <summary>For each kelvin between the metal and the air that comes in.</summary>
    public double ConductanceWPerK(double fan) => fan > 0
        ? StreamWPerK(fan) * (1 - Math.Exp(-AirWPerK * Math.Pow(fan, FlowExponent) / StreamWPerK(fan)))
        : StillShare * AirWPerK;

    public double FanPowerW(double fan) => fan > 0 ? FanW * double.Lerp(fan * fan * fan, 1, DriveShare) : 0;
}
