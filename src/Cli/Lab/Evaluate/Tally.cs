using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Reefer.Cli.Lab.Evaluate;

/// <summary>One detector over a group of units. The five outcomes add up to <paramref name="Units"/>.</summary>
/// <param name="Named">Null for a detector that names no cause.</param>
/// <param name="WithWrongExtra">Rightly named, but with a finding of another cause as well.</param>
/// <param name="FalseAlarms">Alarms, where <paramref name="FalseAlarm"/> counts units.</param>
internal sealed record Tally(
    int Units, int Correct, int NoResponse, int FalseAlarm, int Missed, int Misdiagnosed,
    int Found, int? Named, int WithWrongExtra, double? MedianDelayH, double? P90DelayH, int FalseAlarms)
{
    /// <summary>Given for groups of healthy units.</summary>
    public double? FalseAlarmsPerThousandDays { get; init; }

    /// <summary>The rate's one-sided 95 % limit, with the alarms taken as a Poisson process.</summary>
    public double? AtMostPerThousandDays { get; init; }

    public static Tally Of(string detector, IReadOnlyList<UnitResult> units)
    {
        var judged = units.Select(unit => unit.Detectors[detector]).ToList();
        int Count(Outcome outcome) => judged.Count(judgement => judgement.Outcome == outcome);
        var delays = judged.Select(judgement => judgement.DelayH).OfType<double>().ToList();
        double? Delay(double share) => delays.Count > 0 ? Math.Round(delays.QuantileCustom(share, QuantileDefinition.R7), 1) : null;
        var alarms = judged.Sum(judgement => judgement.FalseAlarms);
        var thousands = units.All(unit => unit.Truth.Faults.Count == 0) ? units.Sum(unit => unit.Days) / 1000 : 0;
        return new(
            judged.Count, Count(Outcome.Correct), Count(Outcome.NoResponse), Count(Outcome.FalseAlarm), Count(Outcome.Missed),
            Count(Outcome.Misdiagnosed),
            Found: judged.Count(judgement => judgement.IsFound),
            Named: judged[0].IsNamed is null ? null : judged.Count(judgement => judgement.IsNamed == true),
            WithWrongExtra: units.Zip(judged).Count(pair =>
                pair.Second.IsNamed == true && pair.Second.Claims.Any(claim => !pair.First.Truth.Faults.Contains(claim.Fault))),
            Delay(0.5),
            Delay(0.9),
            alarms)
        {
            FalseAlarmsPerThousandDays = thousands > 0 ? Math.Round(alarms / thousands, 2) : null,
            AtMostPerThousandDays = thousands > 0 ? Math.Round(Gamma.InvCDF(alarms + 1, 1, 0.95) / thousands, 2) : null,
        };
    }
}
