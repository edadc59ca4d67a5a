namespace Reefer.Telemetry.Trips;

/// <summary>
/// How fast a cargo ages at each temperature. The days used add up over a trip, whatever their order. But for the factors of fruit, the
/// figures are our round estimates for a kind of cargo. They are no promise for a variety, a harvest or a packing.
/// </summary>
/// <param name="Cargo">The name of one of the simulator's cargoes.</param>
/// <param name="Days">The whole life at <paramref name="AtC"/>.</param>
/// <param name="Q10">The factor by which 10 K quicken the ageing; null for fruit, whose factor falls as it gets warmer.</param>
/// <param name="ChillingC">Under it, cold injures.</param>
internal sealed record ShelfLife(string Cargo, double Days, double AtC, double? Q10 = null, double? ChillingC = null)
{
    // Nearer to thawing, frozen food spoils in other ways than those that its factor was measured for. Our choice.
    private const double WarmestFrozenC = -10;

    // Saltveit (USDA Agriculture Handbook 66): from 0 to 10 °C, from 10 to 20, and so on.
    private static readonly double[] FruitQ10 = [3, 2.5, 2, 1.5];

    public static IReadOnlyList<ShelfLife> Known { get; } =
    [
        new("bacon", 150, -18, 1.45),
        new("frozen-meat", 365, -18, 1.45),
        new("frozen-fish", 270, -18, 2.3),
        new("ice-cream", 135, -18, 2.1),
        new("chilled-meat", 130, -1.5, 3.3),
        new("bananas", 21, 13, ChillingC: 13),
        new("citrus", 84, 5, ChillingC: 3),
        new("apples", 120, 0),
        new("grapes", 84, -0.5),
    ];

    public static string Names => string.Join(", ", Known.Select(life => life.Cargo));

    public static ShelfLife? Named(string? name) =>
        Known.FirstOrDefault(life => life.Cargo.Equals(name?.Trim().Replace(' ', '-'), StringComparison.OrdinalIgnoreCase));

    /// <summary>The days of life that one day at this temperature uses. Cold that injures gains nothing.</summary>
    public double Rate(double celsius) => Math.Exp(LogRate(Math.Max(celsius, ChillingC ?? celsius)) - LogRate(AtC));

    public double ChillingK(double celsius) => Math.Max((ChillingC - celsius) ?? 0, 0);

    /// <summary>False where frozen cargo begins to thaw, and where other cargo freezes or cooks.</summary>
    public bool Covers(double celsius) => AtC < WarmestFrozenC ? celsius <= WarmestFrozenC : celsius is >= -2.5 and <= 40;

    private double LogRate(double celsius) => Q10 is { } factor
        ? Math.Log(factor) * celsius / 10
        : FruitQ10.Select((q10, decade) => Math.Log(q10) * Math.Clamp((celsius / 10) - decade, decade == 0 ? -1 : 0, 1)).Sum();
}
