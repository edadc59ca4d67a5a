namespace Reefer.Cloud.Core.Tuning;

/// <summary>One thing that a tuning must not make worse. Floors and margins are our choice, from what simulated units show.</summary>
/// <param name="Floor">Added to both sides of a ratio, so that twice almost nothing is no harm.</param>
/// <param name="Margin">The share by which it may rise.</param>
internal sealed record Figure(string Name, Func<Performance, double?> Of, double Floor, double Margin)
{
    public static Figure Cost { get; } = new("cost", performance => performance.Cost(), 0.05, 0.25);

    public static Figure Power { get; } = new("power_w", performance => performance.PowerW, 0, 0.02);

    public static IReadOnlyList<Figure> All { get; } =
    [
        Cost,
        new("air_k", performance => performance.AirK, 0.05, 0.25),
        new("request_w", performance => performance.RequestW, 50, 0.25),
        new("valve_pct", performance => performance.ValvePct, 1, 0.25),
        new("starts_per_h", performance => performance.StartsPerH, 1, 0.25),
        new("superheat_k", performance => performance.SuperheatK, 0.2, 0.25),
        Power,
    ];

    /// <summary>The margin in the terms of <see cref="Change"/>.</summary>
    public double Most => Math.Log(1 + Margin);

    /// <summary>A <see cref="Change"/> in percent.</summary>
    public static double Percent(double change) => Math.Round(100 * (Math.Exp(change) - 1), 1) + 0.0;

    /// <summary>The logarithm of the ratio, so that changes add and average. Null if either lacks the figure.</summary>
    public double? Change(Performance before, Performance after) =>
        (Of(after) + Floor) / (Of(before) + Floor) is { } ratio ? Math.Log(ratio) : null;
}
