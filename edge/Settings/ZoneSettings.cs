using Reefer.Telemetry.Messages;

namespace Reefer.Edge.Settings;

/// <summary>How the orders for a unit's zones are kept.</summary>
internal static class ZoneSettings
{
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
