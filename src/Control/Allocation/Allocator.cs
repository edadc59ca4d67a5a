using Reefer.Control.Loops;
using Reefer.Models;
using Reefer.Models.Components;
using Reefer.Models.Cycle;
using Reefer.Models.Profiles;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Allocation;

/// <summary>
/// Finds every way in which a unit can meet each demand for cooling (QUIET, section 3.6). The report runs a genetic algorithm over its
/// dynamic model. The choices here are few, and the steady cycle is quick, so all are tried.
/// </summary>
internal sealed class Allocator(UnitProfile profile, double setpointC)
{
    public const int Demands = 11, Ambients = 10;

    private const double ColdestC = 0, AmbientStepK = 5, RatedC = 38;

    // Between two of these the cooling is as good as linear in the speed.
    private const int Speeds = 12;

    // The coil must stay dry at its end in a unit at the edge of its tolerances, whose sensors overstate the superheat as far as they may.
    private const double MostWetShare = 0.9, WeakCoil = 0.92, SuctionErrorK = 0.3, SuctionErrorPa = 0.015 * Units.PascalsPerBar;

    // Clear of where the inner loops back off, and of the discharge thermostat.
    private const double MostShareOfCutOut = CompressorDesign.BackOffShare, DischargeMarginK = 10;

    private static readonly double[] ShiftsK = [0, -0.5, -1, -1.5, -2, -2.5, -3, 1];

    // A valve that is 6 % too large must not flood the second stage. A part feed would look to the diagnosis like a choked valve.
    private static readonly double[] Feeds = [ValveSettings.Usual.EconomizerFeed, 0.94, 0];

    private readonly SteadyCycle _cycle = new(profile);
    private readonly bool _isChilled = Setpoint.IsChilled(setpointC);

    /// <exception cref="BadInputException">The unit cannot cool at this set point.</exception>
    public AllocationGrid Search(CancellationToken stop = default)
    {
        var ratedW = ((int[])[1, 2]).Max(fan => _cycle.Settle(profile.Compressor.MaximumHz, 2, fan, setpointC, RatedC).NetCoolingW);
        if (!(ratedW >= 1000))
        {
            throw new BadInputException(FormattableString.Invariant(
                $"At {setpointC} °C and {RatedC} °C outside this unit gives under 1,000 W: too little to map. Try a warmer set point."));
        }

        // Closer together at the low end, where a unit mostly runs.
        double[] demandsW =
            [.. Enumerable.Range(1, Demands).Select(node => 10 * Math.Round(ratedW / 10 * Math.Pow(1.0 * node / Demands, 1.7)))];
        double[] ambientsC = [.. Enumerable.Range(0, Ambients).Select(node => ColdestC + (AmbientStepK * node))];
        List<GridPoint> points = [];
        foreach (var ambientC in ambientsC)
        {
            stop.ThrowIfCancellationRequested();
            var curves = (from fan in (int[])(_isChilled ? [2] : [1, 2])
                          from condenserFan in (int[])[1, 2]
                          from shiftK in ShiftsK
                          from feed in Feeds
                          select Run(new Setting(fan, condenserFan, new ValveSettings(shiftK, feed)), ambientC)).ToList();
            points.AddRange(demandsW.Select(demandW => At(curves, demandW, ambientC)));
        }

        return new AllocationGrid(setpointC, demandsW, ambientsC, points);
    }

    private Curve Run(Setting setting, double ambientC) => new(setting, [.. Enumerable.Range(0, Speeds).Select(node => _cycle.Settle(
        double.Lerp(profile.Compressor.MinimumHz, profile.Compressor.MaximumHz, Math.Pow(node / (Speeds - 1.0), 1.5)),
        setting.CondenserFan,
        setting.EvaporatorFan,
        setpointC,
        ambientC,
        setting.Valves))]);

    private GridPoint At(List<Curve> curves, double demandW, double ambientC)
    {
        // Chilled cargo always has fast fans while the compressor runs, or its pulses of cold air would be twice as deep.
        List<Choice> all = [.. curves.SelectMany(curve => ((int[])(_isChilled ? [2, 1] : [curve.Setting.EvaporatorFan]))
            .Select(restingFan => Meet(curve, restingFan, demandW)))];
        var usualFan = _isChilled ? 2 : 1;
        var usual = all.FindAll(choice => choice.Setting.Valves == ValveSettings.Usual && choice.Setting.EvaporatorFan == usualFan);
        var rule = usual[0].WantsHighFan ? usual[1] : usual[0];

        // Where the demand is out of reach, the most cooling is the best. The valves are left alone there: a weaker setting may seem
        // the stronger only because one more of the speeds tried falls within the limits, which the loops approach without steps.
        var strongest = all.Where(one => one.IsSafe && one.Setting.Valves == ValveSettings.Usual).MaxBy(one => one.CoolingW) ?? rule;
        var able = strongest.CoolingW >= demandW ? all.FindAll(choice => choice.IsSafe && choice.CoolingW >= demandW) : [];
        return new GridPoint(demandW, ambientC, rule, able.Count > 0 ? able : [strongest]);
    }

    private Choice Meet(Curve curve, int restingFan, double demandW)
    {
        var (evaporator, points, fan) = (profile.Evaporator, curve.Points, curve.Setting.EvaporatorFan);
        var last = Math.Max(Array.FindLastIndex(points, IsWithinLimits), 0);
        var above = Array.FindIndex(points, 0, last + 1, point => point.NetCoolingW >= demandW);
        var (low, high) = above < 0 ? (points[last], points[last]) : (points[Math.Max(above - 1, 0)], points[above]);
        var share = above > 0 ? (demandW - low.NetCoolingW) / (high.NetCoolingW - low.NetCoolingW) : 0;
        double Between(Func<OperatingPoint, double> of) => double.Lerp(of(low), of(high), share);

        // Under the lowest speed the compressor runs for a share of the time.
        var restingW = evaporator.FanW(restingFan);
        var running = above == 0 ? (demandW + restingW) / (low.NetCoolingW + restingW) : 1;
        var (coolingW, grossW) = (above < 0 ? low.NetCoolingW : demandW, Between(point => point.Flows.CoolingW));
        var streamWPerK = evaporator.AirStreamWPerK(fan, setpointC);
        var superheatK = curve.Setting.Valves.Shifted(_cycle.SuperheatK(grossW, fan, setpointC));
        var suctionPa = Between(point => point.Conditions.SuctionPa);
        var errorK = SuctionErrorK + _cycle.Refrigerant.SaturationC(suctionPa + SuctionErrorPa) - _cycle.Refrigerant.SaturationC(suctionPa);
        var isDry = superheatK - errorK >= grossW / (WeakCoil * evaporator.OverallWPerK(MostWetShare, streamWPerK));
        return new Choice(
            curve.Setting with { EvaporatorFan = restingFan },
            Between(point => point.Conditions.CompressorHz),
            running,
            superheatK,
            coolingW,
            PowerW: double.Lerp(profile.AuxiliaryW(0, restingFan), Between(point => point.PowerW), running),
            SpreadK: coolingW / double.Lerp(evaporator.AirStreamWPerK(restingFan, setpointC), streamWPerK, running))
        {
            RunningFan = fan,
            IsSafe = IsWithinLimits(low) && (isDry || curve.Setting.Valves.SuperheatShiftK >= 0),
            WantsHighFan = CondenserFanRule.WantsHighSpeed(Between(at => at.Flows.RejectedW), Between(at => at.Conditions.DischargePa)),
        };
    }

    private bool IsWithinLimits(OperatingPoint point) => point.Conditions.DischargePa <= MostShareOfCutOut * profile.Compressor.CutOutPa
        && point.Flows.DischargeC <= profile.Compressor.HottestC - DischargeMarginK;

    private sealed record Curve(Setting Setting, OperatingPoint[] Points);
}
