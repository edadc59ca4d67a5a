using MathNet.Numerics.Statistics;
using Reefer.Models.Cycle;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;

namespace Reefer.Models.Identification;

/// <summary>How far a prediction is from what was measured, in percent of that. All but the last two are over steady samples.</summary>
/// <param name="ErrorPct">The mean of the absolute error.</param>
/// <param name="P95ErrorPct">Nineteen samples in twenty are nearer than this.</param>
/// <param name="RunningErrorPct">The mean over all samples with the compressor running, starts and stops included.</param>
/// <param name="UnfittedErrorPct">As the first, for the profile that the fit started from.</param>
internal sealed record Miss(double ErrorPct, double P95ErrorPct, double BiasPct, double RunningErrorPct, double UnfittedErrorPct);

/// <summary>
/// How well a profile predicts pressures and power. It is given the speed, the fans, the heater, the return air and the ambient, and
/// no pressure or refrigerant temperature.
/// </summary>
/// <param name="StarvedSamples">Steady ones that are left out because the valve starved the coil.</param>
internal sealed record Prediction(
    int SteadySamples, int StarvedSamples, int RunningSamples, Miss SuctionPressure, Miss DischargePressure, Miss Power)
{
    public const int LeastSamples = 15;

    private const int MostJudged = 1500;

    /// <summary>The largest of the three mean errors.</summary>
    public double WorstErrorPct => Math.Max(Math.Max(SuctionPressure.ErrorPct, DischargePressure.ErrorPct), Power.ErrorPct);

    /// <returns>Null with fewer than <see cref="LeastSamples"/> to judge by.</returns>
    public static Prediction? Of(UnitProfile fitted, UnitProfile start, IReadOnlyList<UnitLog> logs)
    {
        var cycle = new SteadyCycle(fitted);
        var starvation = Starvation.In(logs.SelectMany(log => log.Steady), cycle.Refrigerant, fitted.Compressor.MinimumHz);
        var steady = logs.SelectMany(log => log.Steady).ToLookup(one => starvation.Shows(one));
        var judged = UnitLog.Thinned(steady[false], MostJudged);
        if (judged.Length < LeastSamples)
        {
            return null;
        }

        var (errors, unfitted) = (ErrorsPct(cycle, judged), ErrorsPct(new SteadyCycle(start), judged));
        var running = ErrorsPct(cycle, UnitLog.Thinned(logs.SelectMany(log => log.Running), MostJudged));
        double Size(double[][] of, int quantity) => Math.Round(of.Average(one => Math.Abs(one[quantity])), 1);
        Miss Of(int quantity) => new(
            Size(errors, quantity),
            Math.Round(errors.Select(one => Math.Abs(one[quantity])).Percentile(95), 1),
            Math.Round(errors.Average(one => one[quantity]), 1) + 0.0,
            Size(running, quantity),
            Size(unfitted, quantity));

        return new Prediction(steady[false].Count(), steady[true].Count(), logs.Sum(log => log.Running.Count()), Of(0), Of(1), Of(2));
    }

    private static double[][] ErrorsPct(SteadyCycle cycle, Sample[] samples) => Array.ConvertAll(samples, double[] (at) =>
    {
        double Pct(double predicted, Channel channel) => 100 * ((predicted / at[channel]!.Value) - 1);
        var (condenserFan, fan) = UnitLog.Fans(at);
        var point = cycle.Settle(
            at[Channel.CompressorHz]!.Value, condenserFan, fan, at[Channel.ReturnC]!.Value, at[Channel.AmbientC]!.Value);
        return
        [
            Pct(point.Conditions.SuctionPa / Units.PascalsPerBar, Channel.SuctionBar),
            Pct(point.Conditions.DischargePa / Units.PascalsPerBar, Channel.DischargeBar),
            Pct(point.PowerW + (cycle.Profile.HeaterW * at[Channel.HeaterPct]!.Value / 100), Channel.PowerW),
        ];
    });
}
