using Reefer.Models.Components;

namespace Reefer.Models.Hold;

/// <summary>
/// A kind of load as it is usually stowed. The first preset is the bacon of Sørensen's paper D. The others are our round estimates
/// for simulation, and are no carrying instructions.
/// </summary>
/// <param name="SetpointC">
/// With <paramref name="Kg"/> and <paramref name="FreshAirM3PerH"/>, what a scenario takes unless it says otherwise.
/// </param>
/// <param name="SpecificHeat">J/(kg K).</param>
internal sealed record CargoType(string Name, double SetpointC, double Kg, double SpecificHeat, double FreshAirM3PerH)
{
    public static IReadOnlyList<CargoType> Presets { get; } =
    [
        // So well joined that surface and core are the paper's one lump.
        new("bacon", -20, Cargo.TypicalKg, 1050, 0) { SurfaceShare = 0.5, CoreWPerK = 100_000 },
        new("frozen-meat", -18, 25_000, 1900, 0),
        new("frozen-fish", -25, 24_000, 2000, 0),
        new("ice-cream", -26, 15_000, 2700, 0),
        new("chilled-meat", -1, 20_000, 3400, 0),
        new("bananas", 13.3, 20_000, 3550, 30) { AirWPerK = 2500, CoreWPerK = 5000, BreathWPerTonne = 60, WetAirKgPerS = 0.04 },
        new("citrus", 5, 24_000, 3800, 15) { AirWPerK = 2000, CoreWPerK = 4000, BreathWPerTonne = 17, WetAirKgPerS = 0.08 },
        new("apples", 0.5, 21_000, 3800, 25) { AirWPerK = 1800, CoreWPerK = 3500, BreathWPerTonne = 11, WetAirKgPerS = 0.06 },
        new("grapes", -0.5, 18_000, 3700, 0) { AirWPerK = 1200, CoreWPerK = 2500, BreathWPerTonne = 6, WetAirKgPerS = 0.03 },
    ];

    public static CargoType Bacon => Presets[0];

    /// <summary>From the air to the surface of a load of the usual mass.</summary>
    public double AirWPerK { get; init; } = 550;

    /// <summary>From the surface to the core of such a load.</summary>
    public double CoreWPerK { get; init; } = 900;

    /// <summary>The share of the mass that lies in the outer cartons.</summary>
    public double SurfaceShare { get; init; } = 0.25;

    /// <summary>The heat of respiration at the usual set point.</summary>
    public double BreathWPerTonne { get; init; }

    /// <summary>It loses as much water as would saturate this much of the hold's air. Zero for a load that is sealed or frozen.</summary>
    public double WetAirKgPerS { get; init; }

    public static CargoType? Named(string name) =>
        Presets.FirstOrDefault(type => type.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
