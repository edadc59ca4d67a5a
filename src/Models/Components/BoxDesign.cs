using System.ComponentModel.DataAnnotations;

namespace Reefer.Models.Components;

/// <summary>The insulated box and its aluminium T-floor (Sørensen, sections C 2.9 and D 2.2).</summary>
/// <param name="FloorShare">The share of the walls' conductance that reaches the floor and not the air.</param>
internal sealed record BoxDesign(
    [property: Range(10.0, 200)] double WallWPerK,
    [property: Range(0.0, 0.5)] double FloorShare,
    [property: Range(20_000.0, 500_000)] double AirJPerK,
    [property: Range(500_000.0, 10_000_000)] double FloorJPerK,
    [property: Range(500.0, 10_000)] double FloorWPerK);
