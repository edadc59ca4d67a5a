using Reefer.Diagnostics.Twin;
using Reefer.Models;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>How far above the outside air the condenser must stand to give off its heat.</summary>
internal sealed class CondenserApproach()
    : Residual("The condensing temperature over the outside air", "K", noise: new(0.06, 0.012), tolerance: new(0.35, 0.05))
{
    public override IReadOnlyList<Channel> Needs { get; } = [Channel.DischargeBar];

    public override string Occasion => "running steadily with its condenser fan on";

    public override Comparison? Compare(Moment twin, Terms terms)
    {
        if (twin.Steady is not { CondenserFan: > 0 } circuit || !twin.IsCondenserSettled || twin[Channel.DischargeBar] is null)
        {
            return null;
        }

        terms.AddRunning(twin, circuit, offset: 1, size: 0.5 * circuit.ApproachK, bend: 0.12, settling: 0.1 * circuit.ApproachK,
            ofCondenser: true);

        // Its metal evens out part of a pulse.
        var doubt = ((twin.FlowDoubt + twin.LoadDoubt) / 2) + (0.15 * twin.CondenserFanUnknown);
        return new(circuit.CondensingC - twin.AmbientC, circuit.ApproachK, doubt * circuit.ApproachK,
            twin.Starting * circuit.ApproachK / 2);
    }

    public override (Channel Channel, double Value)? Reading(Moment twin, double value) => (
        Channel.DischargeBar,
        (twin.Cycle.Refrigerant.SaturatedAt(twin.AmbientC + value).Pressure + twin.Circuit!.Flows.CondenserDropPa) / Units.PascalsPerBar);
}
