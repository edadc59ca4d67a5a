namespace Reefer.Models.Components;

/// <summary>A load at one temperature throughout.</summary>
/// <param name="AirWPerK">Between the load and the air around it.</param>
internal readonly record struct Cargo(double JPerK, double AirWPerK)
{
    public const double TypicalKg = 20_000;

    /// <summary>
    /// The bacon of Sørensen's paper D, at 1,050 J/(kg K) and 550 W/K for 20 t. Its surface grows as its mass to the 2/3.
    /// </summary>
    public static Cargo OfMass(double kg) => new(kg * 1050, 550 * Math.Pow(kg / TypicalKg, 2.0 / 3));
}
