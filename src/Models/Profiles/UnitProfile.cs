using System.ComponentModel.DataAnnotations;
using Reefer.Models.Components;

namespace Reefer.Models.Profiles;

/// <summary>A type of reefer, as data. docs/model.md gives the source of each value in the built-in one.</summary>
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
    BoxDesign Box)
{
    private const string Kind = "profiles";

    public static UnitProfile StarCool { get; } = Named("star-cool")!;

    public static IEnumerable<string> Names => BuiltIn.Names(Kind);

    /// <summary>A built-in profile, or null when none has the name.</summary>
    public static UnitProfile? Named(string name) => Names.Contains(name) ? Parse(BuiltIn.Text(Kind, name), name) : null;

    /// <param name="source">Where the text came from, for messages.</param>
    public static UnitProfile Parse(string json, string source) => ProfileReader.Read(json, source);

    /// <summary>What the fans, at these speeds, and the electronics draw.</summary>
    public double AuxiliaryW(int condenserFan, int evaporatorFan) =>
        Condenser.FanW(condenserFan) + Evaporator.FanW(evaporatorFan) + ElectronicsW;
}
