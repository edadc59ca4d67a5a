namespace Reefer.Models.Components;

/// <summary>A load at one temperature throughout.</summary>
/// <param name="AirWPerK">Between the load and the air around it.</param>
internal readonly record struct Cargo(double JPerK, double AirWPerK)
{
    public const double TypicalKg = 20_000;
}
