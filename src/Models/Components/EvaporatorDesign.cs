using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using Reefer.Models.Refrigerants;

namespace Reefer.Models.Components;

/// <summary>The evaporator with its valve and its two-speed fans (Sørensen, section C 2.8).</summary>
/// <param name="BoilingWPerK">From metal to boiling refrigerant, were all the coil wet: the paper's UA1.</param>
/// <param name="VapourWPerK">From metal to vapour, were all the coil dry: UA2.</param>
/// <param name="AlongMetalWPerK">From the dry metal to the wet: UA3.</param>
/// <param name="AirWPerK">From air to metal. The paper takes it as infinite.</param>
/// <param name="ChokingFrostKg">The frost that halves both the airflow and the air side's conductance.</param>
/// <param name="SuperheatMarginK">The superheat that the make keeps beyond what the coil's load needs; null for the usual.</param>
internal sealed record EvaporatorDesign(
    [property: Range(2e-6, 1.5e-5)] double ValveM2,
    [property: Range(1000.0, 5000)] double BoilingWPerK,
    [property: Range(200.0, 4000)] double VapourWPerK,
    [property: Range(0.0, 100)] double AlongMetalWPerK,
    [property: Range(1000.0, 8000)] double AirWPerK,
    [property: Range(18_000.0, 200_000)] double MetalJPerK,
    [property: Range(0.004, 0.03)] double CoilM3,
    [property: Range(0.01, 0.05)] double SuctionLineM3,
    [property: Range(0.2, 2)] double FanLowM3PerS,
    [property: Range(0.2, 3)] double FanHighM3PerS,
    [property: Range(20.0, 2000)] double FanLowW,
    [property: Range(20.0, 3000)] double FanHighW,
    [property: Range(2.0, 200)] double ChokingFrostKg,
    [property: Range(1.0, 15), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? SuperheatMarginK = null)
{
    /// <summary>The share of the fans' power that their motors give to the air before the coil (equation C.51).</summary>
    public const double MotorShare = 0.2;

    private const double MixtureQuality = 0.1;

    // Estimate of what natural convection moves through the coil with the fans stopped, m³/s.
    private const double StillAirM3PerS = 0.005;

    // ρ c_p T of dry air at sea level, J/m³: 101,325 Pa × 1,005 J/(kg K) / 287.05 J/(kg K).
    private const double AirHeatPerVolume = 354_752;

    public double FanW(int fan) => fan switch { 0 => 0, 1 => FanLowW, _ => FanHighW };

    /// <summary>Mass flow times specific heat of the air that the fans move (equation C.59).</summary>
    public double AirStreamWPerK(int fan, double airC) =>
        fan switch { 0 => StillAirM3PerS, 1 => FanLowM3PerS, _ => FanHighM3PerS } * AirHeatPerVolume / (airC + Units.ZeroCelsiusK);

    /// <summary>The share of the airflow that frost leaves. It hardly matters until the gaps between the fins begin to close.</summary>
    public double FrostedAirflow(double frostKg) => frostKg > 0 ? 1 / (1 + (frostKg * frostKg / (ChokingFrostKg * ChokingFrostKg))) : 1;

    /// <summary>The share of the air side's conductance that frost, an insulating layer, leaves.</summary>
    public double FrostedConductance(double frostKg) => frostKg > 0 ? 1 / (1 + (frostKg / ChokingFrostKg)) : 1;

    /// <summary>From the air that enters a share of the coil to that share's metal.</summary>
    public double AirToMetalWPerK(double share, double airStreamWPerK) =>
        airStreamWPerK * (1 - Math.Exp(-AirWPerK * share / airStreamWPerK));

    /// <summary>From the entering air to the boiling refrigerant, in steady state.</summary>
    public double OverallWPerK(double wetShare, double airStreamWPerK) =>
        1 / ((1 / AirToMetalWPerK(wetShare, airStreamWPerK)) + (1 / (BoilingWPerK * wetShare)));

    /// <summary>The liquid that would wet the whole coil (equation C.50).</summary>
    public double FullKg(in Saturation saturated) =>
        CoilM3 / ((MixtureQuality / saturated.VapourDensity) + ((1 - MixtureQuality) / saturated.LiquidDensity));
}
