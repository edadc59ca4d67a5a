using Reefer.Models.Hold.Pallets;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;
using static System.FormattableString;

namespace Reefer.Reports.Trips;

/// <summary>The shelf life that a recorded trip used.</summary>
internal static class TripQuality
{
    private const double LongestStepS = 12 * 3600, ProbeHours = 2, AirHours = 12;

    private static readonly Channel[] Channels =
        [Channel.SupplyC, Channel.ReturnC, Channel.Cargo1C, Channel.Cargo2C, Channel.Cargo3C, Channel.AmbientC];

    /// <param name="kg">Null, or too little for a load, stands for the usual one.</param>
    /// <returns>Null for a record without a cargo probe, return air or supply air. Gaps are left out.</returns>
    public static CargoQuality? Of(TripRecord record, ShelfLife life, double? kg = null)
    {
        kg = kg >= Scenario.LeastCargoKg ? kg : null;
        var ageing = new CargoAgeing(UnitProfile.StarCool, life, kg) { LoadedC = LoadedC(record) };
        var (gaps, last) = (new Queue<Gap>(Gap.In(record.Times)), (DateTimeOffset?)null);
        foreach (var sample in Samples(record))
        {
            var stepS = (sample.Time - (last ?? sample.Time)).TotalSeconds;
            for (; gaps.TryPeek(out var gap) && gap.End <= sample.Time; gaps.Dequeue())
            {
                stepS = 0;
            }

            ageing.Follow(sample, stepS > LongestStepS ? 0 : stepS);
            last = sample.Time;
        }

        return ageing.Quality;
    }

    public static string Describe(CargoQuality its) =>
        Invariant($"Shelf life of {its.Cargo}, estimated: {its.ShelfLifeUsedDays:F1} of {its.ShelfLifeDays} days used ")
        + Invariant($"({its.ShelfLifeUsedPct:F0} %) in {its.RecordedDays:F1} recorded days. ")
        + $"The warmest {(its.Basis switch { "air" => "air", "probes" => "probe", _ => "pallet" })} was at "
        + $"{Words.Celsius(its.WarmestPalletMeanC)} on average, and {Words.Celsius(its.WarmestPalletMaxC)} at most."
        + (its.ZonesEndC?.Select(celsius => Words.Celsius(celsius)) is { } zones
            ? $" At the end, from the unit to the door, the cargo was at {string.Join(", ", zones)}."
            : "")
        + (its.ChillingKH >= 1 ? Invariant($" Cold may have injured it: {its.ChillingKH:F0} kelvin-hours under its limit.") : "")
        + (its.OutsideModelH > 0
            ? $" For {Words.Duration(3600 * its.OutsideModelH)} it may have thawed, frozen or overheated, which this figure leaves out."
            : "");

    // The first reading is often of a box that has stood open or unplugged, or of a probe not yet in its carton.
    // Twenty tonnes taken to begin at that would be reported as spoilt. The air needs longer than a probe to tell of the load.
    private static double? LoadedC(TripRecord record)
    {
        double? Median(Func<Sample, double?> reading, double hours)
        {
            var known = Samples(record).Where(sample => reading(sample) is not null);
            var from = known.Select(sample => sample.Time).FirstOrDefault();
            var sorted = known.TakeWhile(sample => (sample.Time - from).TotalHours <= hours).Select(reading).Order().ToList();
            return sorted.ElementAtOrDefault((sorted.Count - 1) / 2);
        }

        var airFrom = record[Channel.ReturnC]?.Points[0].At;
        return Median(at => at.Time - airFrom > TimeSpan.FromHours(ProbeHours) ? null : CargoAgeing.ProbesC(at).Average(), ProbeHours)
            ?? Median(at => at[Channel.Defrost] == 1 || at[Channel.EvaporatorFan] == 0 ? null : at[Channel.ReturnC], AirHours);
    }

    // One for each time with a reading of the hold.
    private static IEnumerable<Sample> Samples(TripRecord record)
    {
        var (defrosts, next) = (record.Defrosts.ToHashSet(), new int[Channels.Length]);
        var points = Array.ConvertAll(Channels, channel => record[channel]?.Points ?? []);
        foreach (var time in record.Times)
        {
            var (sample, isOfHold) = (new Sample(time), false);
            for (var index = 0; index < Channels.Length; index++)
            {
                for (; next[index] < points[index].Count && points[index][next[index]].At <= time; next[index]++)
                {
                    sample[Channels[index]] = points[index][next[index]].Celsius;
                    isOfHold |= Channels[index] != Channel.AmbientC;
                }
            }

            sample[Channel.Defrost] = defrosts.Contains(time) ? 1 : 0;
            sample[Channel.EvaporatorFan] = record.FanSpeeds.TryGetValue(time, out var speed) ? speed : null;
            if (isOfHold)
            {
                yield return sample;
            }
        }
    }
}
