using Reefer.Models.Cycle;

namespace Reefer.Diagnostics.Twin;

/// <summary>The running refrigerant circuit at one sample.</summary>
/// <param name="Load">About 1 at a usual load. It follows the cooling, or the power on a machine that reports no speed.</param>
/// <param name="Flows">The profile's; all zero on a machine that reports no speed.</param>
/// <param name="EvaporatingC">From the suction pressure, as <paramref name="CondensingC"/> is from the discharge pressure.</param>
internal sealed record Circuit(
    double Load, CycleConditions Conditions, CycleFlows Flows, int CondenserFan, double EvaporatingC, double CondensingC)
{
    public bool HasSpeed => Conditions.CompressorHz > 0;

    /// <summary>How far above the outside air the profile's condenser must stand to give off its heat.</summary>
    public double ApproachK { get; init; }

    /// <summary>The share of the profile's evaporator that must be wet to take up the cooling.</summary>
    public double WetShare { get; init; } = 1;

    /// <summary>What is left for the profile's receiver once the rest of the circuit has its share of the charge.</summary>
    public double ReceiverKg { get; init; }
}
