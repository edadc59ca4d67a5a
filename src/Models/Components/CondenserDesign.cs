using System.ComponentModel.DataAnnotations;

namespace Reefer.Models.Components;

/// <summary>An air-cooled condenser with a two-speed fan (Sørensen, section C 2.4).</summary>
/// <param name="AirWPerK">From metal to air, with the fan at low speed.</param>
/// <param name="VolumeM3">The tubes, and the vapour space of the receiver.</param>
/// <param name="FilmKg">The condensate that clings to the tubes and does not drain.</param>
/// <param name="SubcoolingEffectiveness">How far the last pass, when full of liquid, cools it towards the air.</param>
internal sealed record CondenserDesign(
    [property: Range(500.0, 4000)] double RefrigerantWPerK,
    [property: Range(200.0, 2000)] double AirWPerK,
    [property: Range(15_000.0, 200_000)] double MetalJPerK,
    [property: Range(0.008, 0.05)] double VolumeM3,
    [property: Range(0.1, 3)] double FilmKg,
    [property: Range(0.0, 2e6)] double PressureDropPaSPerKg,
    [property: Range(0.0, 0.9)] double SubcoolingEffectiveness,
    [property: Range(0.0, 2000)] double FanLowW,
    [property: Range(0.0, 3000)] double FanHighW)
{
    /// <summary>What natural convection does with the fan stopped, beside low speed (equation C.23).</summary>
    public const double StillAir = 0.05;

    /// <summary>Estimate of the time that condensate takes to drain to the receiver.</summary>
    public const double DrainS = 6;

    /// <summary>The airflow at a fan speed of 0, 1 or 2, beside that at low speed.</summary>
    public static double Airflow(int fan) => fan == 0 ? StillAir : fan;

    public double FanW(int fan) => fan switch { 0 => 0, 1 => FanLowW, _ => FanHighW };

    /// <summary>The liquid in the tubes at a steady flow of condensate, in kg/s.</summary>
    public double HeldKg(double condensateFlow) => FilmKg + (condensateFlow * DrainS);

    /// <summary>From refrigerant to air in steady state: equations C.22 and C.23 in series.</summary>
    public double OverallWPerK(int fan) => 1 / ((1 / RefrigerantWPerK) + (1 / (AirWPerK * Airflow(fan))));
}
