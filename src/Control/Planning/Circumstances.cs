using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Messages.TuningSets;

namespace Reefer.Control.Planning;

/// <summary>What a plan must allow for, beside the goal and the hold.</summary>
/// <param name="AirDoubtK">How far the air's sensor may be off.</param>
internal readonly record struct Circumstances(double AmbientC, double AirDoubtK, PriceSignal? Prices, IReadOnlyList<PowerCut> PowerCuts)
{
    /// <summary>By how much that sensor is taken to read too warm. The doubt lies around this.</summary>
    public double AirOffsetK { get; init; }

    /// <summary>Counts only where it is narrower than <see cref="CargoLimits.CargoBandK"/>.</summary>
    public double? CargoBandK { get; init; }

    /// <summary>Null where energy alone counts.</summary>
    public QualityWeight? Quality { get; init; }
}
