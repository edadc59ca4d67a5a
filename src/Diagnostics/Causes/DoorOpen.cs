using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// Outside air brings more heat than any wall lets through, and its water as well. That is a load which does not cool the air, and on
/// a cold coil it becomes ice that chokes the airflow.
/// </summary>
internal sealed class DoorOpen() : Signature(Fault.DoorOpen, "air_exchange", moderate: 0.15, severe: 0.3)
{
    public override string Advice => "See that both doors are shut and their gaskets whole, and that the fresh-air vent is set as booked.";

    // A wide-open door lets in about ten times the walls' heat as warmth, and as much again as water.
    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            0.07,
            0.6,
            Residual.HeatLoad.Follows(Effects.WallKw, 15_000, 5000),
            Residual.AirDrop.Scales(0, 3),
            Residual.Coil.Scales(0, 2),
            Residual.Suction.Follows(Effects.Load, 0, 6),
            Residual.Liquid.Scales(0, 0.7),
            Residual.Valve.Shifts(0, 0.3),
            Residual.RestingAir.Shifts(0, 1),
            Residual.RestingSuction.Shifts(0, 2),
            Residual.RestingPressure.Shifts(0, 2)),
    ];

    public override int LeastBlocks => 6;

    public override double Waste(double strength, Conditions at) => WasteOfLoad(15 * strength * at[Condition.WallKw], at);
}
