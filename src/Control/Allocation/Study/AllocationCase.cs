using Reefer.Models.Hold;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;

namespace Reefer.Control.Allocation.Study;

/// <summary>A voyage on which maps are compared with the fixed rules, which are those of the inner loops as released.</summary>
/// <param name="WarmK">By how much box and cargo start above the set point.</param>
internal sealed record AllocationCase(string Name, string Cargo, double AmbientC, double SwingK = 5, double WarmK = 0)
{
    public const int UsualDays = 2, UsualUnits = 3;

    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>The first is the report's cool-down: by about 15 K, at 40 °C outside (section 3.4.6).</summary>
    public static IReadOnlyList<AllocationCase> All { get; } =
    [
        new("paper", "bananas", 40, SwingK: 0, WarmK: 15),
        new("frozen-10", "frozen-meat", 10),
        new("frozen-35", "frozen-meat", 35),
        new("bananas-25", "bananas", 25),
        new("meat-15", "chilled-meat", 15),
        new("meat-35", "chilled-meat", 35),
    ];

    public CargoType Load => CargoType.Named(Cargo)!;

    /// <summary>A unit with tolerances and biased sensors of its own, in sun and sea air. The maps know none of these.</summary>
    public Scenario Plant(UnitProfile type, long seed) => new Scenario(Start, Load.SetpointC, new DailySine(AmbientC, SwingK))
    {
        Profile = type,
        Seed = seed,
        Individual = true,
        CargoStartC = Load.SetpointC + WarmK,
    }.AtSea().Carrying(Load);
}
