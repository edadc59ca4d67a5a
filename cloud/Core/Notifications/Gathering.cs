using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Forecasts.Tracks;
using Reefer.Cloud.Core.Records;

namespace Reefer.Cloud.Core.Notifications;

/// <summary>
/// Finds the power cuts and the silences that began at one place and time, as on a ship. Their containers report one by one, so each
/// such group waits until no more has joined it for a while.
/// </summary>
internal static class Gathering
{
    // A ship makes some 35 km in the hour that may lie between two of a unit's samples.
    private const double SamePlaceKm = 40;
    private const int LongestWaits = 4;

    private static readonly TimeSpan SameTime = TimeSpan.FromHours(1);

    public static bool IsGathered(AlertKind kind) => kind is AlertKind.PowerCut or AlertKind.Silence;

    /// <summary>The groups that have waited long enough. Containers that give no position are grouped by time alone.</summary>
    public static IEnumerable<List<Stored<AnnouncementQueue.Entry>>> Ready(
        IEnumerable<Stored<AnnouncementQueue.Entry>> entries, DateTimeOffset now, TimeSpan wait)
    {
        List<List<Stored<AnnouncementQueue.Entry>>> groups = [];
        foreach (var entry in entries.OrderBy(entry => entry.Value.Since))
        {
            if (groups.FindLast(group => AreTogether(group[0].Value, entry.Value)) is { } near)
            {
                near.Add(entry);
            }
            else
            {
                groups.Add([entry]);
            }
        }

        return groups.Where(group => now - group.Max(entry => entry.Value.Entered) >= wait
            || now - group.Min(entry => entry.Value.Entered) >= LongestWaits * wait);
    }

    private static bool AreTogether(AnnouncementQueue.Entry first, AnnouncementQueue.Entry later) =>
        first.Kind == later.Kind && later.Since - first.Since <= SameTime && (first.Place, later.Place) switch
        {
            ({ } one, { } other) => Place.At(one.Latitude, one.Longitude).KmTo(Place.At(other.Latitude, other.Longitude)) <= SamePlaceKm,
            (null, null) => true,
            _ => false,
        };
}
