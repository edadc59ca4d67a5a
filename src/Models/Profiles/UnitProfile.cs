using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using Reefer.Models.Components;
using Reefer.Models.Hold;
using Reefer.Models.Simulation;

namespace Reefer.Models.Profiles;

/// <summary>A type of container, as data. docs/model.md gives the source of each value in the built-in one.</summary>
internal sealed record UnitProfile(
    int Version,
    [property: Length(1, 64)] string Name,
    string Refrigerant,
    [property: Range(2.0, 12)] double ChargeKg,
    [property: Range(500.0, 15_000)] double HeaterW,
    [property: Range(0.0, 1000)] double ElectronicsW,
    CompressorDesign Compressor,
    CondenserDesign Condenser,
    ReceiverDesign Receiver,
    EconomizerDesign Economizer,
    EvaporatorDesign Evaporator,
    BoxDesign Box,
    [property: Length(1, 64), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Controller = null) : IUnitProfile
{
    public static UnitProfile StarCool { get; } = Named("star-cool")!;

    int? IUnitProfile.UnitKind => null;

    UnitProfile IUnitProfile.Container => this;

    CompressorLimits IUnitProfile.Limits => Compressor.Limits();

    double IUnitProfile.UsualCargoKg => CargoType.Bacon.Kg;

    double IUnitProfile.UsualSetpointC => -20;

    /// <summary>A built-in profile of a container, or null when none has the name.</summary>
    public static UnitProfile? Named(string name) => UnitProfiles.Named(name)?.Container;

    /// <param name="source">Where the text came from, for messages.</param>
    public static UnitProfile Parse(string json, string source) => ProfileReader.Read(json, source);

    public ISimulatedUnit Simulate(Scenario scenario) => new SimulatedUnit(scenario);

    /// <summary>What the fans, at these speeds, and the electronics draw.</summary>
    public double AuxiliaryW(int condenserFan, int evaporatorFan) =>
        Condenser.FanW(condenserFan) + Evaporator.FanW(evaporatorFan) + ElectronicsW;
}
