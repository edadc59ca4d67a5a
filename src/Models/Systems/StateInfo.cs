namespace Reefer.Models.Systems;

/// <summary>One state of a component.</summary>
/// <param name="Scale">A change that matters about as much as a kelvin does. Solvers measure their errors against it.</param>
internal sealed record StateInfo(string Name, string Unit, double Scale, double Initial)
{
    /// <summary>The energy that one unit of it holds. Over a whole system, the sum of these energies never changes.</summary>
    public double JoulesPerUnit { get; init; }

    /// <summary>Whether it is a mass of refrigerant. Over a whole system, the sum of those never changes either.</summary>
    public bool IsRefrigerant { get; init; }

    /// <summary>Whether it only adds up what has crossed the system's edge, and acts on nothing.</summary>
    public bool IsTally { get; init; }

    public static StateInfo Temperature(string name, double initialC, double joulesPerKelvin) =>
        new(name, "°C", 1, initialC) { JoulesPerUnit = joulesPerKelvin };

    public static StateInfo Energy(string name, double initialJ, double joulesPerKelvin) =>
        new(name, "J", joulesPerKelvin, initialJ) { JoulesPerUnit = 1 };

    public static StateInfo Refrigerant(string name, double initialKg) => new(name, "kg", 0.03, initialKg) { IsRefrigerant = true };
}
