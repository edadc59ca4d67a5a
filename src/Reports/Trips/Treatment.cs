using System.Globalization;
using Reefer.Control.Programs;
using Reefer.Telemetry;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Samples;

namespace Reefer.Reports.Trips;

/// <summary>A record held against one schedule of cold treatment, by the clock that the agent keeps.</summary>
/// <param name="Start">Of the spell that met the criteria, or else of the longest.</param>
/// <param name="HeldDays">The length of that spell.</param>
/// <param name="Reason">Why the criteria are not met.</param>
internal sealed record Treatment(
    double LimitC, double Days, bool CriteriaMet, DateTimeOffset? Start, double HeldDays, double? WarmestC, string? Reason)
{
    /// <param name="option">Where the text comes from, for the message.</param>
    /// <exception cref="BadInputException">It is not like 1.67:16.</exception>
    public static (double LimitC, double Days) ParseSchedule(string option, string text) =>
        Array.ConvertAll(text.Split(':'), part =>
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.NaN)
            is [>= -3 and <= 15 and var limitC, >= 0.1 and <= 120 and var days]
            ? (limitC, days)
            : throw new BadInputException(
                $"{option} cannot be {Quoted.Text(text)}. Give a limit of −3 to 15 °C and 0.1 to 120 days, like 1.67:16.")
                .SettledBy(FileOption.Treatment);

    public static Treatment Of(TripRecord record, double limitC, double days)
    {
        var probes = ChannelInfo.CargoProbes.Select(probe => record[probe]).OfType<Series>().ToList();
        if (probes.Count < ChannelInfo.CargoProbes.Count)
        {
            return new(limitC, days, false, null, 0, null, $"It takes three cargo probes, and the record has {probes.Count}.");
        }

        var (clock, longest) = (new TreatmentClock(), new TreatmentClock());
        var readings = probes.SelectMany(series => series.Points, (series, point) => (Probe: series.Channel.GetValueOrDefault(), point));
        foreach (var moment in readings.GroupBy(reading => reading.point.At).OrderBy(moment => moment.Key)
            .TakeWhile(_ => clock.Met is null))
        {
            var sample = new Sample(moment.Key);
            foreach (var (probe, point) in moment.OrderBy(reading => reading.point.Celsius))
            {
                sample[probe] = point.Celsius;
            }

            // The reading that ends a gap may begin the next spell.
            clock = clock.Follow(sample.Rounded(), limitC, days).Next;
            clock = clock.Since is null ? clock.Follow(sample.Rounded(), limitC, days).Next : clock;
            longest = clock.Since is not null && clock.HeldDays() >= longest.HeldDays() ? clock : longest;
        }

        var reason = clock.Met is not null ? null
            : longest.Since is null ? "The three probes were never at or under the limit together."
            : longest.LastReading == record.Times[^1] ? "The record ends too soon."
            : "The longest spell was ended by a reading over the limit, or by over an hour without all three probes.";
        return new(limitC, days, reason is null, longest.Since, Math.Floor(100 * longest.HeldDays()) / 100, longest.WarmestC, reason);
    }
}
