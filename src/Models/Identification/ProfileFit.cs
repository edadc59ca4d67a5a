using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Reefer.Models.Components;
using Reefer.Models.Cycle;
using Reefer.Models.Profiles;
using Reefer.Models.Refrigerants;
using Reefer.Numerics.Optimization;
using Reefer.Telemetry.Samples;

namespace Reefer.Models.Identification;

/// <summary>
/// Fits a profile's steady values to logged running. Each component is held against what was measured around it, so the error of one
/// is not blamed on the next. A value that the data does not decide stays near the one it started from.
/// </summary>
/// <param name="Decided">The keys of which the data has at least halved the doubt, and left at most <see cref="MostDoubt"/>.</param>
internal sealed record ProfileFit(UnitProfile Profile, IReadOnlyList<string> Decided)
{
    private const int MostCells = 120, FullCell = 20, MostForWalls = 4000;

    // The misfit is the model's more than the sensors', and does not average out. So all the data counts as this many observations.
    private const double Observations = 30;

    // The standard deviation of a value's logarithm.
    private const double MostDoubt = 0.15;

    // How far a sound fit may be off: relative for power and valves, in K for the rest.
    private const double PowerShare = 0.02, OpeningShare = 0.1, SaturationK = 0.5, AirDropK = 0.4, LiquidK = 1, DischargeK = 10;

    private const string MinimumHz = "compressor.minimum_hz", MaximumHz = "compressor.maximum_hz", Walls = "box.wall_w_per_k";

    public static IEnumerable<string> Keys => [MinimumHz, MaximumHz, .. Factor.Values, Walls];

    public static ProfileFit Of(IReadOnlyList<UnitLog> logs, UnitProfile start, CancellationToken stop)
    {
        List<string> decided = [];
        start = WithSpeeds(start, logs, decided);
        var steady = logs.SelectMany(log => log.Steady);
        var starvation = Starvation.In(steady, Refrigerant.Named(start.Refrigerant), start.Compressor.MinimumHz);
        List<(Sample Point, double Weight)> cells =
            [.. Cells(steady, Observations), .. Cells(logs.SelectMany(log => log.Idle), Observations / 5)];
        var (deviations, covariance) = GaussNewton.Fit(
            at =>
            {
                stop.ThrowIfCancellationRequested();
                var cycle = new SteadyCycle(Factor.Apply(start, at));
                return
                [
                    .. cells.SelectMany(cell => Misfits(cycle, cell.Point, starvation).Select(one => cell.Weight * Softened(one ?? 0))),
                ];
            },
            Factor.All.Count);
        decided.AddRange(Factor.Values.Where(key => Vector<double>.Build.Dense(Factor.Loadings(key)) is var loadings
            && Math.Sqrt(loadings * covariance * loadings) < Math.Min(loadings.L2Norm() / 2, MostDoubt)));

        // A log may show the condenser's fans at their low speed alone.
        var fitted = Factor.Apply(start, deviations);
        fitted = Factor.Changed(fitted, [("condenser.fan_high_w", watts => Math.Max(watts, fitted.Condenser.FanLowW))]);
        return new ProfileFit(WithWalls(fitted, logs, decided), decided);
    }

    // Far out, a misfit counts by its size and not its square.
    private static double Softened(double misfit) => double.IsFinite(misfit) ? misfit * Math.Sqrt(2 / (1 + double.Hypot(1, misfit))) : 0;

    // The medians of samples that were taken under like conditions. A day at one point then weighs no more than an hour at another.
    private static IEnumerable<(Sample Point, double Weight)> Cells(IEnumerable<Sample> samples, double observations)
    {
        static double Band(double? value, double width) => Math.Floor((value ?? 0) / width);
        var (all, groups) = (samples.ToList(), new List<List<Sample>>());
        for (var coarseness = 1.0; groups.Count > MostCells || coarseness == 1; coarseness *= 1.3)
        {
            groups =
            [
                .. all.GroupBy(one => (
                    UnitLog.Fans(one),
                    Band(one[Channel.HeaterPct], 10 * coarseness),
                    one[Channel.CompressorHz] == 0 ? default : (
                        Band(Math.Log(one[Channel.CompressorHz]!.Value), 0.1 * coarseness),
                        Band(one[Channel.AmbientC], 2 * coarseness),
                        Band(one[Channel.ReturnC], 3 * coarseness)))).Select(group => group.ToList()),
            ];
        }

        var total = Math.Max(groups.Sum(group => Math.Min(group.Count, FullCell)), 1);
        return groups.Select(group =>
        {
            var point = group[0];
            foreach (var channel in ChannelInfo.All.Select(info => info.Channel))
            {
                point[channel] = group.Select(one => one[channel]).OfType<double>().Median();
            }

            return (point, Math.Sqrt(observations * Math.Min(group.Count, FullCell) / total));
        });
    }

    // As the unit's own steady state takes them, but with the pressures that were measured.
    private static CycleConditions Conditions(SteadyCycle cycle, in Sample at)
    {
        var (dischargePa, ambientC) = (at[Channel.DischargeBar]!.Value * Units.PascalsPerBar, at[Channel.AmbientC]!.Value);
        var conditions = new CycleConditions(
            at[Channel.CompressorHz]!.Value, at[Channel.SuctionBar]!.Value * Units.PascalsPerBar, at[Channel.ReturnC]!.Value, dischargePa,
            cycle.LiquidC(cycle.Refrigerant.SaturationC(dischargePa), ambientC), ambientC, null);
        var condensingC = cycle.Refrigerant.SaturationC(dischargePa - cycle.Flows(conditions).CondenserDropPa);
        return conditions with { LiquidC = cycle.LiquidC(condensingC, ambientC) };
    }

    // Null for what was not measured.
    private static double?[] Misfits(SteadyCycle cycle, in Sample at, Starvation starvation)
    {
        var (profile, (condenserFan, fan)) = (cycle.Profile, UnitLog.Fans(at));
        var heaterW = profile.HeaterW * at[Channel.HeaterPct]!.Value / 100;
        var otherW = profile.AuxiliaryW(condenserFan, fan) + heaterW;
        if (at[Channel.CompressorHz] == 0)
        {
            return [((otherW / at[Channel.PowerW]) - 1) / PowerShare];
        }

        static double? Opening(double share, double? loggedPct) =>
            loggedPct is > 2 and < 98 ? Math.Log(Math.Max(100 * share, 0.1) / loggedPct.Value) / OpeningShare : null;

        var conditions = Conditions(cycle, at);
        var (flows, returnC) = (cycle.Flows(conditions), conditions.SuctionC);
        var condensingC = cycle.Refrigerant.SaturationC(conditions.DischargePa - flows.CondenserDropPa);
        var dropK = (flows.CoolingW - heaterW - (EvaporatorDesign.MotorShare * profile.Evaporator.FanW(fan)))
            / profile.Evaporator.AirStreamWPerK(fan, returnC);
        return
        [
            (((flows.CompressorW + otherW) / at[Channel.PowerW]) - 1) / PowerShare,
            (cycle.CondensingC(flows.RejectedW, condenserFan, conditions.AmbientC) - condensingC) / SaturationK,
            starvation.Shows(at)
                ? null
                : (cycle.SuperheatK(flows.CoolingW, fan, returnC) - UnitLog.ApproachK(at, cycle.Refrigerant)) / SaturationK,
            (dropK - (returnC - at[Channel.SupplyC])) / AirDropK,
            (conditions.LiquidC - at[Channel.LiquidC]) / LiquidK,
            (flows.DischargeC - at[Channel.DischargeC]) / DischargeK,
            Opening(flows.ExpansionOpening, at[Channel.ExpansionPct]),
            flows.EconomizerOpening > 0 ? Opening(flows.EconomizerOpening, at[Channel.EconomizerPct]) : null,
        ];
    }

    // The lowest speed that the unit dwells at is its limit if it also stops for want of load, and the highest if the air is then too
    // warm. Otherwise the range is only widened.
    private static UnitProfile WithSpeeds(UnitProfile start, IReadOnlyList<UnitLog> logs, List<string> decided)
    {
        const double DwellShare = 0.1, RestShare = 0.05, Near = 0.01, WarmK = 1;
        const int LeastAtTop = 20;
        var running = logs.SelectMany(log => log.Steady).ToList();
        double[] speeds = [.. running.Select(one => one[Channel.CompressorHz]!.Value).Order()];
        var (lowHz, highHz) = (speeds[speeds.Length / 500], speeds[^((speeds.Length / 500) + 1)]);
        var rests = logs.Sum(log => log.Idle.Count(one => one[Channel.HeaterPct] == 0));
        var hasFloor = lowHz < start.Compressor.MinimumHz
            || (speeds.Count(hz => hz <= lowHz * (1 + Near)) > DwellShare * speeds.Length && rests > RestShare * speeds.Length);
        var hasTop = highHz > start.Compressor.MaximumHz || (highHz > 2 * lowHz && LeastAtTop <= running.Count(
            one => one[Channel.CompressorHz] >= highHz * (1 - Near) && one[Channel.ReturnC] > one[Channel.SetpointC] + WarmK));
        decided.AddRange([.. hasFloor ? [MinimumHz] : Array.Empty<string>(), .. hasTop ? [MaximumHz] : Array.Empty<string>()]);
        var fitted = Factor.Changed(start, [(MinimumHz, hz => hasFloor ? lowHz : hz), (MaximumHz, hz => hasTop ? highHz : hz)]);
        return Factor.Changed(fitted, [(MaximumHz, hz => Math.Max(hz, fitted.Compressor.MinimumHz + 1))]);
    }

    // Over days, what is taken out of frozen cargo at its set point came in through the walls. Chilled cargo may breathe.
    private static UnitProfile WithWalls(UnitProfile profile, IReadOnlyList<UnitLog> logs, List<string> decided)
    {
        const double LeastAcrossK = 15, HeldK = 2.5, LeastShare = 0.25;
        var all = UnitLog.Thinned(logs.SelectMany(log => log.Samples), MostForWalls);
        var held = Array.FindAll(all, one =>
            one[Channel.ReturnC] is { } airC && !Setpoint.IsChilled(airC) && one[Channel.AmbientC] - airC is > LeastAcrossK and < 100
            && !(Math.Abs(airC - one[Channel.SetpointC] ?? 0) > HeldK) && one[Channel.Door] != 1
            && (UnitLog.IsRunning(one) || (one[Channel.CompressorHz] == 0 && one[Channel.Defrost] != 1 && one[Channel.Mains] != 0)));
        if (held.Length < LeastShare * all.Length)
        {
            return profile;
        }

        var cycle = new SteadyCycle(profile);
        var netW = held.Sum(one => (one[Channel.CompressorHz] > 0 ? cycle.Flows(Conditions(cycle, one)).CoolingW : 0)
            - profile.Evaporator.FanW(UnitLog.Fans(one).Evaporator) - (profile.HeaterW * one[Channel.HeaterPct]!.Value / 100));
        decided.Add(Walls);
        return Factor.Changed(profile, [(Walls, _ => netW / held.Sum(one => one[Channel.AmbientC] - one[Channel.ReturnC] ?? 0))]);
    }
}
