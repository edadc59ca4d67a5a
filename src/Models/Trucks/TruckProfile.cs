using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using Reefer.Models.Components;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Numerics;
using Reefer.Telemetry.Messages.TuningSets;

namespace Reefer.Models.Trucks;

/// <summary>A type of truck unit, as data. docs/truck.md gives the source of each value in the built-in one.</summary>
/// <param name="CoilsChargeKg">The refrigerant in the two coils: the whole charge less that in the pipes.</param>
internal sealed record TruckProfile(
    int Version,
    string Kind,
    [property: Length(1, 64)] string Name,
    string Refrigerant,
    [property: Range(0.05, 10)] double CoilsChargeKg,
    [property: Range(0.0, 500)] double ElectronicsW,
    ThermostaticValve Valve,
    SteppedCompressor Compressor,
    FannedCoil Evaporator,
    FannedCoil Condenser,
    TruckBox Box,
    [property: Length(1, 64), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Controller = null) : IUnitProfile
{
    public const string KindName = ProfileMark.Truck;

    public static TruckProfile BuiltIn { get; } = (TruckProfile)UnitProfiles.Named("truck")!;

    int? IUnitProfile.UnitKind => 1;

    CompressorLimits IUnitProfile.Limits => Compressor.Limits();

    double IUnitProfile.UsualCargoKg => Box.PayloadKg / 2;

    double IUnitProfile.UsualSetpointC => 3;

    public ISimulatedUnit Simulate(Scenario scenario) => new TruckUnit(scenario);

    /// <summary>Which of its values do not go together, or null.</summary>
    public string? Contradiction() => this switch
    {
        _ when !Refrigerants.Refrigerant.Names.Contains(Refrigerant) =>
            $"refrigerant must be one of {string.Join(", ", Refrigerants.Refrigerant.Names)}.",
        { Compressor.SpeedsRpm.Count: > SteppedCompressor.MostSpeeds } =>
            $"compressor.speeds_rpm may hold up to {SteppedCompressor.MostSpeeds} speeds.",
        _ when Compressor.SpeedsRpm.Zip(Compressor.SpeedsRpm.Skip(1)).Any(pair => pair.First >= pair.Second) =>
            "compressor.speeds_rpm must rise from each speed to the next.",
        _ when Compressor.VariableFromRpm is > 0 and < 100 || Compressor.VariableFromRpm >= Compressor.SpeedsRpm[0] =>
            "compressor.variable_from_rpm must be 0, or at least 100 and under the first of speeds_rpm.",
        _ => null,
    };

    /// <summary>One unit of the type. The spreads are our estimates of manufacture, ageing and bodywork.</summary>
    public TruckProfile Individual(SeededRandom random)
    {
        double Within(double share) => random.Between(1 - share, 1 + share);
        FannedCoil Built(FannedCoil coil) => coil with
        {
            AirWPerK = coil.AirWPerK * Within(0.1),
            AirflowM3PerS = coil.AirflowM3PerS * Within(0.05),
            FanW = coil.FanW * Within(0.1),
            TwoPhaseWPerK = coil.TwoPhaseWPerK * Within(0.1),
            MetalJPerK = coil.MetalJPerK * Within(0.1),
        };

        return this with
        {
            CoilsChargeKg = CoilsChargeKg * Within(0.05),
            Valve = Valve with { OpeningSuperheatK = Valve.OpeningSuperheatK * Within(0.2) },
            Compressor = Compressor with
            {
                DisplacementM3 = Compressor.DisplacementM3 * Within(0.04),
                Clearance = Compressor.Clearance * Within(0.15),
                IsentropicEfficiency = Compressor.IsentropicEfficiency * Within(0.05),
                FrictionWPerHz = Compressor.FrictionWPerHz * Within(0.15),
            },
            Evaporator = Built(Evaporator),
            Condenser = Built(Condenser),
            Box = Box with { AirJPerK = Box.AirJPerK * Within(0.15), WallWPerK = Box.WallWPerK * random.Between(0.95, 1.15) },
        };
    }
}
