using Reefer.Control.Trucks;
using Reefer.Control.Zones;
using Reefer.Models.Profiles;
using Reefer.Models.Trucks;
using Reefer.Models.Zones;
using Reefer.Telemetry;

namespace Reefer.Control;

/// <summary>The controllers that each kind of unit can run, by name.</summary>
internal static class UnitControllers
{
    /// <param name="name">In any case; null for the profile's default.</param>
    /// <returns>The name as it is spelt here.</returns>
    /// <exception cref="BadInputException">The profile has no such controller.</exception>
    public static string Choose(IUnitProfile profile, string? name)
    {
        var (usual, names) = Offered(profile);
        return names.FirstOrDefault(one => one.Equals(name ?? usual, StringComparison.OrdinalIgnoreCase)) ?? throw new BadInputException(
            $"{Quoted.Text(name ?? usual)} is not a controller{(profile is UnitProfile ? "" : $" of {Quoted.Text(profile.Name)}")}. "
            + $"Choose from {string.Join(", ", names)}.");
    }

    /// <inheritdoc cref="Choose" path="/param|/exception"/>
    public static IUnitController Create(IUnitProfile profile, string? name, double setpointC) => (profile, Choose(profile, name)) switch
    {
        (UnitProfile container, var chosen) => new UnitController(container, ControllerNames.Parse(chosen), setpointC),
        (TruckProfile truck, var chosen) => new GuardedController(new TruckControl(truck, chosen), profile.Limits, setpointC),
        (ZonesProfile zones, var chosen) => new GuardedController(new ZonesControl(zones, chosen), profile.Limits, setpointC),
        _ => throw new ArgumentOutOfRangeException(nameof(profile)),
    };

    private static (string Usual, IReadOnlyList<string> Names) Offered(IUnitProfile profile) => profile switch
    {
        TruckProfile truck => (TruckControllers.DirectHybrid, TruckControllers.Of(truck)),
        ZonesProfile => (ZonesControl.Reconfigurable, ZonesControl.Names),
        UnitProfile container => (container.Controller ?? ControllerNames.Of(ControllerKind.Mpc), ControllerNames.Names),
        _ => throw new ArgumentOutOfRangeException(nameof(profile)),
    };
}
