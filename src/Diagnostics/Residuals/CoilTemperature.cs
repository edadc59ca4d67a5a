using Reefer.Diagnostics.Twin;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>
/// The wet metal of the evaporator over the refrigerant that boils in it. It is the witness of the suction pressure's sensor.
/// </summary>
internal sealed class CoilTemperature()
    : Residual("The coil over the evaporating temperature", "K", noise: new(0.05, 0.03), tolerance: new(0.3, 0.1))
{
    public override IReadOnlyList<Channel> Needs { get; } = [Channel.EvaporatorC, Channel.SuctionBar];

    public override Comparison? Compare(Moment twin, Terms terms)
    {
        if (twin.Steady is not { } circuit || twin[Channel.EvaporatorC] is not { } coilC || twin[Channel.SuctionBar] is null)
        {
            return null;
        }

        var overK = circuit.Flows.CoolingW / (twin.Profile.Evaporator.BoilingWPerK * circuit.WetShare);
        terms.AddRunning(twin, circuit, offset: 1, size: 0.5 * overK, bend: 0.2, settling: 0.2);
        terms.Add(0.2 * circuit.Load);
        return new(coilC - circuit.EvaporatingC, overK);
    }

    public override (Channel Channel, double Value)? Reading(Moment twin, double value) =>
        (Channel.EvaporatorC, twin.Circuit!.EvaporatingC + value);
}
