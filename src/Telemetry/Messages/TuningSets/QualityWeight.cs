using System.Text.Json.Serialization;
using Reefer.Telemetry.Trips;
using static System.FormattableString;

namespace Reefer.Telemetry.Messages.TuningSets;

/// <summary>What the planner may spend to keep the cargo fresh.</summary>
/// <param name="KwhPerDay">The energy that one day of its shelf life is worth.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record QualityWeight(string Cargo, double KwhPerDay) : ITuningSection
{
    private const double MostKwhPerDay = 10_000;

    public string? Problem() => ShelfLife.Named(Cargo) is null
        ? $"cargo cannot be {Quoted.Text(Cargo)}. Give one of {ShelfLife.Names}."
        : Bounds.Value("kwh_per_day", KwhPerDay, 0, MostKwhPerDay);

    public string Describe() => Invariant($"{KwhPerDay} kWh for a day of the shelf life of {ShelfLife.Named(Cargo)?.Cargo}");

    /// <summary>
    /// What a kelvin of warmer cargo costs, within a band about a set point. It is nothing where the band's cold end would injure, and
    /// at a set point far from this cargo's, since a tuning outlasts the load that it was sent for.
    /// </summary>
    public double KwPerK(double setpointC, double bandK)
    {
        const double ReachK = 12, HoursPerDay = 24;
        return ShelfLife.Named(Cargo) is { } life && Math.Abs(setpointC - life.AtC) <= ReachK
            && life.Covers(setpointC - bandK) && life.ChillingK(setpointC - bandK) == 0
            ? KwhPerDay / HoursPerDay * (life.Rate(setpointC + bandK) - life.Rate(setpointC - bandK)) / (2 * bandK)
            : 0;
    }
}
