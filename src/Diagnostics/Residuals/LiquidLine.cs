using Reefer.Diagnostics.Twin;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>
/// How far above the outside air the liquid leaves the condenser. Unlike the subcooling it owes nothing to the pressure sensor, so it
/// tells a condenser that is really hot from one whose pressure is high for another reason.
/// </summary>
internal sealed class LiquidLine()
    : Residual("The liquid line over the outside air", "K", noise: new(0.06, 0.025), tolerance: new(0.4, 0.12))
{
    // How far a healthy unit's spare charge may be from its profile's, as a share of the whole charge.
    private const double ChargeTolerance = 0.08;

    public override IReadOnlyList<Channel> Needs { get; } = [Channel.LiquidC];

    public override string Occasion => "running steadily with its condenser fan on";

    public override Comparison? Compare(Moment twin, Terms terms)
    {
        if (twin.Steady is not { CondenserFan: > 0 } circuit || !twin.IsCondenserSettled
            || twin[Channel.LiquidC] is not { } liquidC)
        {
            return null;
        }

        // Under a heavy load a healthy unit too runs its receiver low and loses subcooling, by an amount that depends on its exact charge.
        var (profile, approachK) = (twin.Profile, circuit.ApproachK);
        double SubcoolingK(double extraCharge) => approachK * profile.Condenser.SubcoolingEffectiveness
            * profile.Receiver.LastPassFill(circuit.ReceiverKg + (extraCharge * profile.ChargeKg));
        terms.AddRunning(twin, circuit, offset: 1, size: 0.4 * approachK, bend: 0.2, settling: 0.1 * approachK, ofCondenser: true);
        terms.Add(SubcoolingK(ChargeTolerance) - SubcoolingK(-ChargeTolerance), 0.15 * approachK * (1 - twin.Activity.Duty));
        return new(liquidC - twin.AmbientC, approachK - SubcoolingK(0), approachK * (twin.FlowDoubt + (0.1 * twin.CondenserFanUnknown)));
    }

    public override (Channel Channel, double Value)? Reading(Moment twin, double value) => (Channel.LiquidC, twin.AmbientC + value);
}
