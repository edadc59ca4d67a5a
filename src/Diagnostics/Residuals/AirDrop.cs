using Reefer.Diagnostics.Twin;
using Reefer.Models;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>How much the coil cools the air, for the cooling that the compressor gives.</summary>
internal sealed class AirDrop() : Residual("The drop from return to supply air", "K", noise: new(0.02, 0.012), tolerance: new(0.13, 0.06))
{
    public override IReadOnlyList<Channel> Needs { get; } = [Channel.SupplyC];

    public override double WaterSwing => 0.25;

    public override Comparison? Compare(Moment twin, Terms terms)
    {
        if (twin.Steady is not { } circuit || twin[Channel.SupplyC] is not { } supplyC)
        {
            return null;
        }

        // Frost narrows the air's way as the hours since a defrost go by.
        var dropK = circuit.Flows.CoolingW / twin.AirStreamWPerK;
        var frostDays = Math.Min(twin.Activity.FrostingS / Units.SecondsPerDay, 1.5);
        terms.AddRunning(twin, circuit, offset: 0.4, size: 0.5 * dropK, bend: 0.1, settling: 0.1 * dropK);
        terms.Add(0.05 * dropK * frostDays * frostDays);
        var doubt = twin.LoadDoubt + twin.WaterDoubt + (0.1 * twin.EvaporatorFanUnknown);
        return new(twin.ReturnC - supplyC, circuit.HasSpeed ? dropK - twin.FanRiseK : 0, doubt * dropK, twin.Starting * dropK);
    }

    public override (Channel Channel, double Value)? Reading(Moment twin, double value) => (Channel.SupplyC, twin.ReturnC - value);
}
