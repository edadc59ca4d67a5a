using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// Without the economizer each kilogram cools less, and the second stage has less to pump and the condenser less to give off.
/// On chilled cargo the economizer does so little that its loss hardly shows.
/// </summary>
internal sealed class EconomizerValve() : Signature(Fault.EconomizerValve, "economizer_capacity", moderate: 0.6, severe: 0.9)
{
    private static readonly Shape ItsShare = Shape.ShareTimes(Condition.EconomizerCooling);

    public override string Advice => "Check the economizer valve's coil and orifice.";

    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            0.25,
            1.2,
            Residual.AirDrop.Follows(ItsShare, -1, 0.3),
            Residual.Power.Follows(Shape.Of(Condition.EconomizerPower, Condition.CompressorKw), -1000, 350),
            Residual.Condenser.Follows(ItsShare, -0.9, 0.35),
            Residual.Discharge.Follows(ItsShare, 0.8, 0.6),
            Residual.Liquid.Follows(ItsShare, -0.9, 0.6),
            Residual.Coil.Follows(ItsShare, 0, 0.6),
            Residual.Valve.Follows(Shape.Of(Condition.EconomizerCooling), 0, 0.15),
            Residual.RestingCondenser.Follows(ItsShare, -0.9, 0.6),
            Residual.HeatLoad.Follows(Shape.Of(Condition.EconomizerCooling, Condition.MeanCoolingKw), 1000, 450)),
    ];

    public override double Waste(double strength, Conditions at) =>
        strength * (at[Condition.EconomizerCooling] - at[Condition.EconomizerPower]);
}
