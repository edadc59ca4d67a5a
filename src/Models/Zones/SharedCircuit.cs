using Reefer.Models.Components;
using Reefer.Models.Refrigerants;

namespace Reefer.Models.Zones;

/// <summary>
/// The compressor and the condenser of a multi-temperature unit. Each side of the compressor is one saturated lump, so all evaporators
/// boil at one temperature, as they do on a common suction line.
/// </summary>
internal sealed class SharedCircuit(ZonesProfile profile)
{
    /// <summary>Estimate for the probe on the discharge pipe.</summary>
    public const double DischargeLagS = 45;

    // Heat transfer to air rises with about this power of its speed.
    private const double AirSpeedPower = 0.7;

    // The second stage and the casing take no part in a single stage's compression.
    private readonly CompressorDesign _stage = AsFirstStage(profile.Compressor);

    public Refrigerant Refrigerant { get; } = Refrigerant.Named(profile.Refrigerant);

    public double LiquidC(double condensingC, double ambientC) =>
        condensingC - (profile.Circuit.SubcoolingEffectiveness * Math.Max(condensingC - ambientC, 0));

    public Pumping Pump(double hz, double evaporatingC, double suctionC, double condensingC, double ambientC)
    {
        var gas = Refrigerant.VapourAt(Refrigerant.SaturatedAt(evaporatingC).Pressure, suctionC);
        var stroke = _stage.Compress(Refrigerant, profile.Compressor.CylinderM3, gas, Refrigerant.SaturatedAt(condensingC).Pressure, hz);
        var coolingW = stroke.MassFlow * (gas.Enthalpy - Refrigerant.SaturatedAt(LiquidC(condensingC, ambientC)).LiquidEnthalpy);
        return new(coolingW, stroke.WorkW, hz > 0 ? _stage.ElectricW(stroke.WorkW, hz) : 0, hz > 0 ? stroke.OutletC : ambientC);
    }

    /// <param name="fan">The share of its full speed.</param>
    public double CondenserWPerK(double fan) =>
        profile.Circuit.CondenserWPerK * double.Lerp(CondenserDesign.StillAir, 1, Math.Pow(fan, AirSpeedPower));

    /// <summary>In K/s.</summary>
    /// <param name="boiledW">What all the evaporators take from their zones.</param>
    public double EvaporatingRate(in Pumping pumping, double boiledW, double evaporatingC, double ambientC) =>
        (boiledW + (profile.Circuit.SuctionLineWPerK * (ambientC - evaporatingC)) - pumping.CoolingW) / profile.Circuit.LowSideJPerK;

    /// <summary>In K/s.</summary>
    public double CondensingRate(in Pumping pumping, double fan, double condensingC, double ambientC) =>
        (pumping.CoolingW + pumping.WorkW - (CondenserWPerK(fan) * (condensingC - ambientC))) / profile.Circuit.HighSideJPerK;

    private static CompressorDesign AsFirstStage(SingleStageDesign stage) => Profiles.UnitProfile.StarCool.Compressor with
    {
        Clearance = stage.Clearance,
        SuctionLossPaPerHz = stage.SuctionLossPaPerHz,
        DischargeLossPaPerHz = stage.DischargeLossPaPerHz,
        DriveEfficiency = stage.DriveEfficiency,
        FrictionWPerHz = stage.FrictionWPerHz,
    };
}

/// <param name="CoolingW">What the compressor carries away from the low side.</param>
/// <param name="WorkW">What it adds to the gas.</param>
internal readonly record struct Pumping(double CoolingW, double WorkW, double ElectricW, double DischargeC);
