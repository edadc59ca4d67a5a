namespace Reefer.Models.Cycle;

/// <summary>What the compressor and the valves work between, as a unit's sensors give it.</summary>
/// <param name="EconomizerOpening">From 0 to 1; null for the opening that suits the conditions.</param>
internal readonly record struct CycleConditions(
    double CompressorHz, double SuctionPa, double SuctionC, double DischargePa, double LiquidC, double AmbientC, double? EconomizerOpening);
