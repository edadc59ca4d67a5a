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
    private const double LongestStepS = 12 * 3600;

    /// <param name="kg">Null, or too little for a load, stands for the usual one.</param>
    /// <returns>Null for a record without a cargo probe, return air or supply air. Gaps are left out.</returns>
    public static CargoQuality? Of(TripRecord record, ShelfLife life, double? kg = null)
    {
        kg = kg >= Scenario.LeastCargoKg ? kg : null;
        var (ageing, defrosts) = (new CargoAgeing(UnitProfile.StarCool, life, kg), record.Defrosts.ToHashSet());
        var (afterGaps, last) = (Gap.In(record.Times).Select(gap => gap.End).ToHashSet(), record.Times[0]);
        var readings = record.Series.Where(series => series.Channel is not null)
            .SelectMany(series => series.Points, (series, point) => (Channel: series.Channel.GetValueOrDefault(), Point: point));
        foreach (var moment in readings.GroupBy(reading => reading.Point.At).OrderBy(moment => moment.Key))
        {
            var sample = new Sample(moment.Key)
            {
                [Channel.Defrost] = defrosts.Contains(moment.Key) ? 1 : 0,
                [Channel.EvaporatorFan] = record.FanSpeeds.TryGetValue(moment.Key, out var speed) ? speed : null,
            };
            foreach (var (channel, point) in moment)
            {
                sample[channel] = point.Celsius;
            }

            var stepS = (moment.Key - last).TotalSeconds;
            ageing.Follow(sample, afterGaps.Contains(moment.Key) || stepS > LongestStepS ? 0 : stepS);
            last = moment.Key;
        }

        return ageing.Quality;
    }

    public static string Describe(CargoQuality its) =>
        Invariant($"Shelf life of {its.Cargo}, estimated: {its.ShelfLifeUsedDays:F1} of {its.ShelfLifeDays} days used ")
        + Invariant($"({its.ShelfLifeUsedPct:F0} %) in {its.RecordedDays:F1} recorded days. ")
        + $"The warmest {(its.Basis switch { "air" => "air", "probes" => "probe", _ => "pallet" })} was at "
        + $"{Words.Celsius(its.WarmestPalletMeanC)} on average, and {Words.Celsius(its.WarmestPalletMaxC)} at most."
        + (its.ChillingKH >= 1 ? Invariant($" Cold may have injured it: {its.ChillingKH:F0} kelvin-hours under its limit.") : "")
        + (its.OutsideModelH > 0
            ? $" For {Words.Duration(3600 * its.OutsideModelH)} it may have thawed, frozen or overheated, which this figure leaves out."
            : "");
}
