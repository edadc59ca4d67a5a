using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using Reefer.Models.Components;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Numerics;
using Reefer.Telemetry.Messages.TuningSets;
using Reefer.Telemetry.Samples;

namespace Reefer.Models.Zones;

/// <summary>A multi-temperature unit: an evaporator in each zone, all on one compressor. docs/zones.md lists the keys.</summary>
/// <param name="Zones">From the front wall to the doors.</param>
internal sealed record ZonesProfile(
    int Version,
    string Kind,
    [property: Length(1, 64)] string Name,
    string Refrigerant,
    [property: Range(0.0, 1000)] double ElectronicsW,
    SingleStageDesign Compressor,
    CircuitDesign Circuit,
    IReadOnlyList<ZoneDesign> Zones,
    [property: Length(1, 64), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Controller = null) : IUnitProfile
{
    public const string KindName = ProfileMark.MultiTemperature;

    public static ZonesProfile Trailer { get; } = (ZonesProfile)UnitProfiles.Named(KindName)!;

    int? IUnitProfile.UnitKind => SimulatedZones.UnitKind;

    int IUnitProfile.ZoneCount => Zones.Count;

    CompressorLimits IUnitProfile.Limits =>
        new(Compressor.MinimumHz, Compressor.MaximumHz, Compressor.CutOutPa, Compressor.LowCutOutPa, Compressor.HottestC);

    double IUnitProfile.UsualCargoKg => Math.Clamp(Zones.Sum(zone => zone.CargoKg), Scenario.LeastCargoKg, Scenario.MostCargoKg);

    double IUnitProfile.UsualSetpointC => Zones[0].SetpointC;

    public ISimulatedUnit Simulate(Scenario scenario) => new SimulatedZones(this, scenario);

    public string? Contradiction() => this switch
    {
        _ when !Refrigerants.Refrigerant.Names.Contains(Refrigerant) =>
            $"refrigerant must be one of {string.Join(", ", Refrigerants.Refrigerant.Names)}.",
        _ when Compressor.MinimumHz >= Compressor.MaximumHz => "compressor.minimum_hz must be under maximum_hz.",
        { Zones.Count: > Zone.Most } => $"zones has {Zones.Count} entries, and a sample carries {Zone.Most} at most.",
        _ => null,
    };

    /// <summary>One unit of this type. The spreads are our estimates of manufacture, ageing and stowage.</summary>
    public ZonesProfile Individual(SeededRandom random)
    {
        double Within(double share) => random.Between(1 - share, 1 + share);
        return this with
        {
            Compressor = Compressor with
            {
                CylinderM3 = Compressor.CylinderM3 * Within(0.05),
                Clearance = Compressor.Clearance * Within(0.15),
            },
            Circuit = Circuit with
            {
                LowSideJPerK = Circuit.LowSideJPerK * Within(0.2),
                HighSideJPerK = Circuit.HighSideJPerK * Within(0.2),
                CondenserWPerK = Circuit.CondenserWPerK * Within(0.1),
            },
            Zones =
            [
                .. Zones.Select(zone => zone with
                {
                    CoilWPerK = zone.CoilWPerK * Within(0.12),
                    WallWPerK = zone.WallWPerK * random.Between(0.95, 1.15),
                    AirJPerK = zone.AirJPerK * Within(0.2),
                    CargoWPerK = zone.CargoWPerK * Within(0.25),
                }),
            ],
        };
    }
}

/// <summary>One stage of the piston compressor that <see cref="CompressorDesign"/> describes.</summary>
internal sealed record SingleStageDesign(
    [property: Range(5.0, 60)] double MinimumHz,
    [property: Range(30.0, 130)] double MaximumHz,
    [property: Range(2e-5, 1e-3)] double CylinderM3,
    [property: Range(0.01, 0.05)] double Clearance,
    [property: Range(0.0, 100)] double SuctionLossPaPerHz,
    [property: Range(0.0, 2000)] double DischargeLossPaPerHz,
    [property: Range(0.5, 1)] double DriveEfficiency,
    [property: Range(0.0, 30)] double FrictionWPerHz,
    [property: Range(1.8e6, 3e6)] double CutOutPa,
    [property: Range(0.0, 30_000)] double LowCutOutPa,
    [property: Range(120.0, 180)] double HottestC);

/// <summary>What the zones share besides the compressor.</summary>
/// <param name="LowSideJPerK">The metal and the refrigerant that follow the evaporating temperature.</param>
/// <param name="CondenserWPerK">From refrigerant to air, with the fan at full speed.</param>
internal sealed record CircuitDesign(
    [property: Range(5000.0, 200_000)] double LowSideJPerK,
    [property: Range(10_000.0, 400_000)] double HighSideJPerK,
    [property: Range(0.0, 20)] double SuctionLineWPerK,
    [property: Range(200.0, 4000)] double CondenserWPerK,
    [property: Range(0.0, 3000)] double CondenserFanW,
    [property: Range(0.0, 0.9)] double SubcoolingEffectiveness);

/// <summary>A compartment with its evaporator.</summary>
/// <param name="SetpointC">What it holds until it is told otherwise.</param>
/// <param name="CoilWPerK">From the air to the refrigerant, with the whole coil wet.</param>
/// <param name="CoilLiquidKg">What the coil then holds.</param>
/// <param name="BulkheadWPerK">To the next zone.</param>
/// <param name="AirJPerK">The air, and the lining that follows it.</param>
/// <param name="CargoKg">A usual load, of which <paramref name="CargoWPerK"/> is the conductance to the air.</param>
/// <param name="LoadW">Heat that is released in the zone, such as that of respiration.</param>
internal sealed record ZoneDesign(
    [property: Range(Setpoint.MinimumC, Setpoint.MaximumC)] double SetpointC,
    [property: Range(50.0, 1500)] double CoilWPerK,
    [property: Range(0.2, 5)] double CoilLiquidKg,
    [property: Range(2e-7, 2e-5)] double ValveM2,
    [property: Range(0.0, 1500)] double FanW,
    [property: Range(0.0, 6000)] double HeaterW,
    [property: Range(0.0, 200)] double WallWPerK,
    [property: Range(0.0, 100)] double BulkheadWPerK,
    [property: Range(30_000.0, 2e6)] double AirJPerK,
    [property: Range(100.0, 30_000)] double CargoKg,
    [property: Range(50.0, 2000)] double CargoWPerK,
    [property: Range(0.0, 5000)] double LoadW);
