using Reefer.Diagnostics.Twin;
using Reefer.Models;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>The opening that the expansion valve needs to feed what the compressor takes, whatever superheat it is holding.</summary>
internal sealed class ValveOpening() : Residual("The expansion valve's opening", "%", noise: new(0.008), tolerance: new(0.045))
{
    // Under this pressure difference, the sensors' own tolerance would swamp the valve's.
    private const double LeastLiftPa = 1.2 * Units.PascalsPerBar;

    public override IReadOnlyList<Channel> Needs { get; } =
        [Channel.ExpansionPct, Channel.CompressorHz, Channel.SuctionBar, Channel.DischargeBar];

    public override bool IsRelative => true;

    public override Comparison? Compare(Moment twin, Terms terms)
    {
        if (twin.Steady is not { Flows.ExpansionOpening: > 0 } circuit || twin[Channel.ExpansionPct] is not (> 0 and var openingPct)
            || (twin[Channel.DischargeBar] - twin[Channel.SuctionBar]) * Units.PascalsPerBar is not (>= LeastLiftPa and var liftPa))
        {
            return null;
        }

        terms.AddRunning(twin, circuit, offset: 1.5, size: 0.3, bend: 0.1, settling: 0.05);

        // The second term is for vapour in the liquid line of a unit whose receiver runs low under a heavy load.
        terms.Add(0.1 * LeastLiftPa / liftPa, twin.Profile.Receiver.VoidFraction(circuit.ReceiverKg - (0.08 * twin.Profile.ChargeKg)));

        // A gateway that reports whole percents misreads a small, steady opening by the same amount for hours.
        return new(openingPct, 100 * circuit.Flows.ExpansionOpening, Doubt: double.IsInteger(openingPct) ? 0.2 / openingPct : 0);
    }

    public override (Channel Channel, double Value)? Reading(Moment twin, double value) => (Channel.ExpansionPct, value);
}
