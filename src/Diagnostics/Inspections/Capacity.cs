using Reefer.Diagnostics.Health;
using Reefer.Models.Components;
using Reefer.Models.Cycle;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;
using static System.FormattableString;

namespace Reefer.Diagnostics.Inspections;

/// <summary>
/// Whether this unit, as worn as the twin has found it, can carry the next trip's load in steady flow. Pulling warm cargo down is not
/// counted: a reefer is built to hold a temperature.
/// </summary>
/// <param name="isOfType">False for a unit that does not fit its profile.</param>
internal sealed class Capacity(UnitProfile profile, Evidence evidence, Duty? duty, bool isOfType)
{
    // Estimate of what sun, frost and the model's error may take.
    private const double Reserve = 1.15;

    // Chilled cargo is taken to breathe as bananas do, and to be given their fresh air.
    private const double BreathWPerKg = 0.06, FreshAirWPerK = 25, UsualCargoKg = 25_000;

    // The heat balance measures the walls only with a frozen cargo that is at its temperature, and well under the outside air.
    private const double LeastAcrossK = 20, HeldWithinK = 1;

    // The top speed of another make is not known. It has at least what it has shown, and is granted this share of the profile's.
    private const double GrantedSpeed = 0.9;

    private const int Low = 1, High = 2, SpeedSteps = 8;

    /// <summary>What the hold has taken in. It is on the scale of the profile's compressor, as the capacity is.</summary>
    public static double? MeasuredWPerK(Duty last, UnitProfile profile, double wear) =>
        last is { SetpointC: { } setpointC, CoolingW: > 0 } && !Setpoint.IsChilled(setpointC)
        && Math.Abs(last.ReturnC - setpointC) < HeldWithinK && last.AmbientC - last.ReturnC is >= LeastAcrossK and var acrossK
            ? Math.Max((last.CoolingW * (1 - wear)) - profile.Evaporator.FanLowW, 0) / acrossK
            : null;

    public InspectionCheck Check(NextTrip next, double? cargoKg)
    {
        const string Name = "capacity";
        var at = Invariant($"At {next.SetpointC:0.#} °C with {next.WorstAmbientC:0.#} °C outside");
        if (duty is null || evidence.Of(Fault.CompressorWear) is not { Size: not null, Lacking: null, LastSeen: { } seen }
            || evidence.Idle.RunSince(seen) > Evidence.Recent)
        {
            return new(Name, Verdict.Check, $"{at} it cannot be worked out, for want of recent evidence on the compressor.");
        }

        var (chilled, acrossK) = (Setpoint.IsChilled(next.SetpointC), next.WorstAmbientC - next.SetpointC);
        var cargoW = chilled ? (BreathWPerKg * (cargoKg ?? UsualCargoKg)) + (FreshAirWPerK * Math.Max(acrossK, 0)) : 0;
        var ratedWPerK = profile.Box.WallWPerK * (1 + Size(Fault.Insulation));
        var wallWPerK = MeasuredWPerK(duty, profile, Size(Fault.CompressorWear)) is { } measured
            ? Math.Max(measured, isOfType ? ratedWPerK : 0)
            : ratedWPerK;
        var (needW, netW) = ((wallWPerK * Math.Max(acrossK, 0)) + cargoW, NetW(next, chilled, duty.HighestHz));

        // What was measured may hold a warm cargo's heat, so only the profile's own figures can fail a unit.
        var verdict = netW >= Reserve * needW ? Verdict.Passed
            : isOfType && netW < ratedWPerK * acrossK ? Verdict.Failed
            : Verdict.Check;
        var detail = netW > 0
            ? Invariant($"{at} it can take out {netW / 1000:F1} kW, and {needW / 1000:F1} kW would come in.")
            : $"{at} it could not run within the limits of its compressor.";
        var remark = (verdict == Verdict.Check && netW >= needW ? Invariant($" That leaves under {Reserve - 1:0 %} in reserve.") : "")
            + (isOfType ? "" : " The unit does not fit its profile, on which both figures rest.");
        return new(Name, verdict, detail + remark) { LastSeen = seen };
    }

    private double Size(Fault fault) => Math.Clamp(evidence.Of(fault).Size ?? 0, 0, InjectedFault.Sizes(fault).Most);

    // At the highest speed that keeps within the compressor's switches. Frozen cargo may do better with slow fans, which heat it less.
    private double NetW(NextTrip next, bool chilled, double highestHz)
    {
        var (cycle, compressor) = (new SteadyCycle(Worn()), profile.Compressor);
        var topHz = isOfType ? compressor.MaximumHz : Math.Max(highestHz, GrantedSpeed * compressor.MaximumHz);
        double Best(int evaporatorFan) => Enumerable.Range(0, SpeedSteps + 1)
            .Select(step => double.Lerp(topHz, compressor.MinimumHz, (double)step / SpeedSteps))
            .Select(hz => cycle.Settle(hz, High, evaporatorFan, next.SetpointC, next.WorstAmbientC))
            .FirstOrDefault(point => point.Conditions.DischargePa < compressor.CutOutPa && point.Flows.DischargeC < compressor.HottestC
                && point.Conditions.SuctionPa > compressor.LowCutOutPa)
            .NetCoolingW;
        return Math.Max(Best(High), chilled ? 0 : Best(Low));
    }

    private UnitProfile Worn()
    {
        var (compressor, condenser, evaporator) = (profile.Compressor, profile.Condenser, profile.Evaporator);
        var (swept, blown) = (1 - Size(Fault.CompressorWear), 1 - Size(Fault.EvaporatorAirflow));

        // Fouling and a weak fan are two readings of one deviation, so the greater counts and not both.
        var cooled = Math.Max(1 - Math.Max(Size(Fault.CondenserFouling), Size(Fault.CondenserFan)), CondenserDesign.StillAir);
        return profile with
        {
            Compressor = compressor with
            {
                FirstStageM3 = compressor.FirstStageM3 * swept,
                SecondStageM3 = compressor.SecondStageM3 * swept,
            },
            Condenser = condenser with { AirWPerK = condenser.AirWPerK * cooled },
            Evaporator = evaporator with
            {
                FanLowM3PerS = evaporator.FanLowM3PerS * blown,
                FanHighM3PerS = evaporator.FanHighM3PerS * blown,
            },
        };
    }
}
