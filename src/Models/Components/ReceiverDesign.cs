using System.ComponentModel.DataAnnotations;

namespace Reefer.Models.Components;

/// <summary>The tank that holds the spare charge (Sørensen, section C 2.5). How it behaves as it empties is our addition.</summary>
/// <param name="SealKg">With less liquid than this, the outlet draws vapour too.</param>
/// <param name="VapourWPerK">Between the liquid and the vapour above it (equation C.30).</param>
internal sealed record ReceiverDesign(
    [property: Range(2.0, 10)] double CapacityKg,
    [property: Range(0.5, 8)] double SealKg,
    [property: Range(500.0, 20_000)] double ShellJPerK,
    [property: Range(0.0, 100)] double VapourWPerK)
{
    // Estimates: the liquid under the outlet, and the levels, beside the seal's, between which the condenser's last pass empties.
    private const double HeelKg = 0.1;
    private const double LastPassEmpty = 0.85;
    private const double LastPassFull = 1.4;

    /// <summary>The share of the outlet's volume flow that is vapour.</summary>
    public double VoidFraction(double liquidKg) => Math.Clamp((SealKg - liquidKg) / (SealKg - HeelKg), 0, 1);

    /// <summary>From 0 to 1. A falling charge costs subcooling before it lets vapour into the liquid line.</summary>
    public double LastPassFill(double liquidKg) => Math.Clamp(((liquidKg / SealKg) - LastPassEmpty) / (LastPassFull - LastPassEmpty), 0, 1);
}
