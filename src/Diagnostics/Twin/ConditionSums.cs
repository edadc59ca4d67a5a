using System.Text.Json.Serialization;
using Reefer.Models;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Twin;

/// <summary>Gathers the <see cref="Conditions"/> of the block in progress.</summary>
internal sealed class ConditionSums
{
    // The slopes cost two more solutions of the cycle and change slowly, so only some samples are asked for them.
    private const int SlopesEvery = 16;
    private const double NudgeBar = 0.05;

    [JsonInclude]
    public int Samples { get; private set; }

    [JsonInclude]
    private double[] Sums { get; init; } = new double[Conditions.Count];

    [JsonInclude]
    private double[] Counts { get; init; } = new double[Conditions.Count];

    public void Add(Moment moment)
    {
        Samples++;
        var flows = moment.Circuit?.Flows ?? default;
        Add(Condition.AmbientC, moment.AmbientC);
        Add(Condition.ReturnC, moment.ReturnC);
        Add(Condition.MeanHz, moment[Channel.CompressorHz] ?? 0);
        Add(Condition.MeanCoolingKw, flows.CoolingW / 1000);
        Add(Condition.MeanCompressorKw, (moment.Circuit is { HasSpeed: false } ? moment[Channel.PowerW] ?? 0 : flows.CompressorW) / 1000);
        Add(Condition.MeanPowerKw, (moment[Channel.PowerW] ?? 0) / 1000);
        Add(Condition.WallKw, moment.Profile.Box.WallWPerK * (moment.AmbientC - moment.ReturnC) / 1000);
        Add(Condition.EvaporatorFanKw, moment.Profile.Evaporator.FanW(moment.EvaporatorFan) / 1000);
        if (moment.Steady is not { } circuit)
        {
            return;
        }

        if (Counts[(int)Condition.Load] % SlopesEvery == 0)
        {
            AddSlopes(moment, circuit);
        }

        Add(Condition.Load, circuit.Load);
        Add(Condition.CondenserFanKw, moment.Profile.Condenser.FanW(circuit.CondenserFan) / 1000);
        Add(Condition.CompressorKw, flows.CompressorW / 1000);
        Add(Condition.LiftK, circuit.CondensingC - circuit.EvaporatingC);
        Add(Condition.ApproachK, circuit.CondensingC - moment.AmbientC);
    }

    /// <param name="before">Stands in for what this block has not seen, as when the compressor never ran.</param>
    public Conditions Close(Conditions? before) => new([.. Sums.Select((sum, index) =>
        Counts[index] > 0 ? (Half)Math.Clamp(sum / Counts[index], -1e4, 1e4) : before?.Values[index] ?? Half.Zero)]);

    private void AddSlopes(Moment moment, Circuit circuit)
    {
        var (refrigerant, at, flows) = (moment.Cycle.Refrigerant, circuit.Conditions, circuit.Flows);
        var nudgePa = NudgeBar * Units.PascalsPerBar;
        double KPerBar(double pa) => (refrigerant.SaturationC(pa + nudgePa) - refrigerant.SaturationC(pa)) / NudgeBar;
        Add(Condition.SuctionKPerBar, KPerBar(at.SuctionPa));

        // Air in the condenser lifts the pressure from where it would stand, which is nearer to that at the outside temperature.
        Add(Condition.DischargeKPerBar, KPerBar((at.DischargePa + refrigerant.SaturatedAt(moment.AmbientC + 5).Pressure) / 2));
        if (!circuit.HasSpeed)
        {
            return;
        }

        var thinner = moment.Cycle.Flows(at with { SuctionPa = at.SuctionPa - nudgePa });
        var unaided = moment.Cycle.Flows(at with { EconomizerOpening = 0 });
        Add(Condition.CoolingPerBar, (1 - (thinner.CoolingW / flows.CoolingW)) / NudgeBar);
        Add(Condition.PowerPerBar, (1 - (thinner.CompressorW / flows.CompressorW)) / NudgeBar);
        Add(Condition.EconomizerCooling, 1 - (unaided.CoolingW / flows.CoolingW));
        Add(Condition.EconomizerPower, 1 - (unaided.CompressorW / flows.CompressorW));
    }

    private void Add(Condition condition, double value)
    {
        if (double.IsFinite(value))
        {
            Sums[(int)condition] += Math.Clamp(value, -1e6, 1e6);
            Counts[(int)condition]++;
        }
    }
}
