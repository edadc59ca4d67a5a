using System.ComponentModel.DataAnnotations;

namespace Reefer.Models.Trucks;

/// <param name="AirJPerK">The air, and the lining and fittings that follow it at once.</param>
/// <param name="DoorWPerK">The exchange of air while the door stands open.</param>
internal sealed record TruckBox(
    [property: Range(5000.0, 2_000_000)] double AirJPerK,
    [property: Range(1.0, 300)] double WallWPerK,
    [property: Range(0.0, 3000)] double DoorWPerK,
    [property: Range(200.0, 32_000)] double PayloadKg);
