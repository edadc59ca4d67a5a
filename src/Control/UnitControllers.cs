using Reefer.Control.Trucks;
using Reefer.Control.Zones;
using Reefer.Models.Profiles;
using Reefer.Models.Trucks;
using Reefer.Models.Zones;
using Reefer.Telemetry;

namespace Reefer.Control;

/// <summary>The controllers that each kind of unit can run, by name. Here alone does a profile's type decide anything.</summary>
internal static class UnitControllers
{
    /// <param name="name">In any case; null for the profile's own choice.</param>
    /// <returns>The name as it is spelt here.</returns>
    /// <exception cref="BadInputException">The profile has no such controller.</exception>
    public static string Choose(IUnitProfile profile, string? name)
    {
        var offer = OfferFor(profile);
        var wanted = name ?? profile.Controller ?? offer.Usual;
        return offer.Names.FirstOrDefault(one => one.Equals(wanted, StringComparison.OrdinalIgnoreCase)) ?? throw new BadInputException(
            $"{Quoted.Text(wanted)} is not a controller{(profile.Container is null ? $" of {Quoted.Text(profile.Name)}" : "")}. "
            + $"Choose from {string.Join(", ", offer.Names)}.");
    }

    /// <inheritdoc cref="Choose" path="/param|/exception"/>
    public static IUnitController Create(IUnitProfile profile, string? name, double setpointC) =>
        OfferFor(profile).Create(Choose(profile, name), setpointC);

    /// <summary>The one that stands for the controller which the unit's maker ships. Its goal is still to be set.</summary>
    public static IUnitController CreateMakers(IUnitProfile profile) => Create(profile, OfferFor(profile).Makers, profile.UsualSetpointC);

    private static Offer OfferFor(IUnitProfile profile) => profile switch
    {
        UnitProfile container => new(
            ControllerNames.Names,
            Usual: ControllerNames.Of(ControllerKind.Mpc),
            Makers: ControllerNames.Of(ControllerKind.Pulsed),
            (name, setpointC) => new UnitController(container, ControllerNames.Parse(name), setpointC)),
        TruckProfile truck => new(
            TruckControllers.Of(truck),
            Usual: TruckControllers.DirectHybrid,
            Makers: TruckControllers.OnOff,
            (name, setpointC) => new GuardedController(new TruckControl(truck, name), profile.Limits, setpointC)),
        ZonesProfile zones => new(
            ZonesControl.Names,
            Usual: ZonesControl.Reconfigurable,
            Makers: ZonesControl.Switched,
            (name, setpointC) => new GuardedController(new ZonesControl(zones, name), profile.Limits, setpointC)),
        _ => throw new ArgumentOutOfRangeException(nameof(profile)),
    };

    private sealed record Offer(IReadOnlyList<string> Names, string Usual, string Makers, Func<string, double, IUnitController> Create);
}
