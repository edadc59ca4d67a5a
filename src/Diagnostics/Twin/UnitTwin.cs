using Reefer.Models;
using Reefer.Models.Cycle;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Twin;

/// <summary>
/// A healthy unit of the profile's type, driven by the reported actuators and air temperatures. Each component is given the measured
/// pressures on either side of it, so a fault shows in the component that has it and not all round the circuit.
/// </summary>
internal sealed class UnitTwin(UnitProfile profile)
{
    // Counted from the first sample that shows a change: the condenser's metal, the slowest part that is not tracked, has then settled.
    private const double SettledS = 170;
    private const double LiquidSpecificHeat = 1400;

    private readonly SteadyCycle _cycle = new(profile);

    /// <summary>Without these the twin cannot run.</summary>
    public static IReadOnlyList<Channel> Needs { get; } =
        [Channel.ReturnC, Channel.AmbientC, Channel.CompressorHz, Channel.SuctionBar, Channel.DischargeBar];

    /// <summary>Taken to be at low speed on a unit that has never reported them, and needed on one that has.</summary>
    public static IReadOnlyList<Channel> Fans { get; } = [Channel.CondenserFan, Channel.EvaporatorFan];

    /// <returns>Null unless the unit is steady, with its fans on and its heater off.</returns>
    public Expectation? Follow(TwinState state, in Sample sample, double stepS)
    {
        state.Steadiness.Follow(sample, stepS);
        if (!KnowsFans(state, sample)
            || sample[Channel.ReturnC] is not { } returnC || sample[Channel.AmbientC] is not { } ambientC
            || sample[Channel.CompressorHz] is not { } hz
            || sample[Channel.SuctionBar] is not { } suctionBar || sample[Channel.DischargeBar] is not { } dischargeBar)
        {
            return null;
        }

        var dischargePa = dischargeBar * Units.PascalsPerBar;
        var liquidC = sample[Channel.LiquidC] ?? state.LiquidC ?? ambientC;
        var (suctionC, economizer) = (sample[Channel.SuctionC] ?? returnC, sample[Channel.EconomizerPct] / 100);
        var conditions = new CycleConditions(hz, suctionBar * Units.PascalsPerBar, suctionC, dischargePa, liquidC, ambientC, economizer);
        var flows = hz > 0 ? _cycle.Flows(conditions) : default;
        var condensingC = _cycle.Refrigerant.SaturationC(dischargePa - flows.CondenserDropPa);
        state.LiquidC = LiquidAfter(state.LiquidC ?? liquidC, flows.CondensateFlow, condensingC, ambientC, stepS);

        var evaporatorFan = (int)(sample[Channel.EvaporatorFan] ?? 1);
        if (state.Steadiness.SteadyS < SettledS || evaporatorFan == 0 || sample[Channel.HeaterPct] > 0 || (hz > 0 && flows.CoolingW <= 0))
        {
            return null;
        }

        var expectation = new Expectation(_cycle, sample, state.Steadiness.SteadyS, returnC, ambientC, evaporatorFan);
        if (hz == 0)
        {
            // With the compressor at rest, the fans may stand or the heater run, unless the unit says that they do not.
            return sample[Channel.EvaporatorFan] is null || sample[Channel.HeaterPct] is null ? null : expectation;
        }

        var evaporatingC = _cycle.Refrigerant.SaturationC(conditions.SuctionPa);
        var wetShare = WetShare(flows.CoolingW, expectation.CoilInletC - evaporatingC, expectation.AirStreamWPerK);
        var receiverKg = ReceiverKg(flows, evaporatingC, condensingC, wetShare);
        var condenserFan = (int)(sample[Channel.CondenserFan] ?? 1);
        return expectation with
        {
            Circuit = new(conditions, flows, condenserFan, evaporatingC, condensingC, state.LiquidC.Value, wetShare, receiverKg),
        };
    }

    private static bool KnowsFans(TwinState state, in Sample sample)
    {
        var reported = 0;
        for (var index = 0; index < Fans.Count; index++)
        {
            reported |= sample[Fans[index]] is null ? 0 : 1 << index;
        }

        state.ReportedFans |= reported;
        return reported == state.ReportedFans;
    }

    // The receiver's heat balance, solved exactly over the step. Liquid that would be above its boiling point boils down to it.
    private double LiquidAfter(double liquidC, double condensateFlow, double condensingC, double ambientC, double stepS)
    {
        var receiver = profile.Receiver;
        var (flowWPerK, aboveWPerK) = (condensateFlow * LiquidSpecificHeat, Math.Max(receiver.VapourWPerK, 0.1));
        var settledC = double.Lerp(condensingC, _cycle.LiquidC(condensingC, ambientC), flowWPerK / (flowWPerK + aboveWPerK));
        var heatCapacity = receiver.ShellJPerK + (LiquidSpecificHeat * (receiver.SealKg + receiver.CapacityKg) / 2);
        return Math.Min(double.Lerp(settledC, liquidC, Math.Exp(-stepS * (flowWPerK + aboveWPerK) / heatCapacity)), condensingC);
    }

    private double WetShare(double coolingW, double approachK, double airStreamWPerK)
    {
        var (low, high) = (0.02, 1.0);
        for (var halving = 0; halving < 10; halving++)
        {
            var middle = (low + high) / 2;
            (low, high) = profile.Evaporator.OverallWPerK(middle, airStreamWPerK) * approachK < coolingW ? (middle, high) : (low, middle);
        }

        return (low + high) / 2;
    }

    // The gas between the stages is about twice as dense as that in the evaporator.
    private double ReceiverKg(in CycleFlows flows, double evaporatingC, double condensingC, double wetShare)
    {
        var (low, high) = (_cycle.Refrigerant.SaturatedAt(evaporatingC), _cycle.Refrigerant.SaturatedAt(condensingC));
        var evaporator = profile.Evaporator;
        var lowSideM3 = evaporator.CoilM3 + evaporator.SuctionLineM3 + (2 * profile.Compressor.IntermediateM3);
        return profile.ChargeKg - (wetShare * evaporator.FullKg(low)) - (lowSideM3 * low.VapourDensity)
            - profile.Condenser.HeldKg(flows.CondensateFlow) - (profile.Condenser.VolumeM3 * high.VapourDensity);
    }
}
