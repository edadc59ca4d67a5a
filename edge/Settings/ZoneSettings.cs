using Reefer.Models.Profiles;
using Reefer.Models.Zones;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;

namespace Reefer.Edge.Settings;

/// <summary>Which orders fit a unit's zones, and how they are kept.</summary>
internal static class ZoneSettings
{
    /// <summary>An order that names no zone could thaw the wrong cargo, so a multi-temperature unit does not guess.</summary>
    public static string? Problem(Desired desired, IUnitProfile profile) =>
        profile is ZonesProfile && desired is { SetpointC: not null } or { Program: not null }
            ? "This is a multi-temperature unit, which takes no plain set point and no program. Give each zone's set point in zones."
            : Problem(desired.Zones ?? [], profile);

    public static string? Problem(IEnumerable<ZoneOrder> orders, IUnitProfile profile)
    {
        var count = (profile as ZonesProfile)?.Zones.Count ?? 0;
        return orders.FirstOrDefault(order => order.Zone > count) is { } stray
            ? $"There is no zone {stray.Zone}: the profile {Quoted.Text(profile.Name)} has {(count > 0 ? $"{count}" : "none")}."
            : null;
    }

    /// <summary>The first zone's set point is the unit's own, so that an installer's edit of the configuration still counts.</summary>
    public static SavedSettings WithZones(this SavedSettings saved, IReadOnlyList<ZoneOrder> orders) => saved with
    {
        SetpointC = orders.FirstOrDefault(order => order.Zone == 1)?.SetpointC ?? saved.SetpointC,
        Zones =
        [
            .. ZoneOrder.Merge(saved.Zones ?? [], orders).Select(order => order.Zone == 1 ? order with { SetpointC = null } : order)
                .Where(order => order is not { SetpointC: null, On: null }),
        ],
    };
}
