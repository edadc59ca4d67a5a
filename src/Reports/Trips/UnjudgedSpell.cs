using Reefer.Telemetry.Samples;

namespace Reefer.Reports.Trips;

/// <summary>A spell in which no excursion of a zone could show, although the record goes on.</summary>
/// <param name="Reason"><see cref="Off"/> or <see cref="NoReading"/>.</param>
/// <param name="End">The first row that is judged again, or the last of the record.</param>
internal sealed record UnjudgedSpell(int Zone, string Reason, DateTimeOffset Start, DateTimeOffset End)
{
    public const string Off = "off", NoReading = "no-reading";

    public double DurationS => (End - Start).TotalSeconds;

    /// <summary>Those that are long enough to hide an excursion.</summary>
    public static List<UnjudgedSpell> In(TripRecord record) =>
    [
        .. Telemetry.Samples.Zone.All.Where(zone => record[zone.SetpointC] is not null).SelectMany(zone => Of(record, zone))
            .Where(spell => spell.End - spell.Start >= Excursion.Shortest).OrderBy(spell => spell.Start),
    ];

    private static IEnumerable<UnjudgedSpell> Of(TripRecord record, Zone zone)
    {
        var (read, next) = (record[zone.AirC]?.Points ?? [], 0);
        var (reason, start) = ((string?)null, record.Times[0]);
        foreach (var time in record.Times)
        {
            while (next < read.Count && read[next].At < time)
            {
                next++;
            }

            var isRead = next < read.Count && read[next].At == time;
            var now = record.SwitchedOff.Contains((zone.On, time)) ? Off : isRead ? null : NoReading;
            if (now != reason)
            {
                if (reason is not null)
                {
                    yield return new(zone.Number, reason, start, time);
                }

                (reason, start) = (now, time);
            }
        }

        if (reason is not null)
        {
            yield return new(zone.Number, reason, start, record.Times[^1]);
        }
    }
}
