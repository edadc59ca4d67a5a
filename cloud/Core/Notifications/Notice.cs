using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Reefer.Cloud.Core.Alerts;
using Reefer.Diagnostics.Findings;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Notifications;

/// <summary>One message, about one alert or about several that belong together.</summary>
/// <param name="Time">When the shore made it.</param>
/// <param name="OldNews">Whether it rests on samples that came hours late.</param>
/// <param name="Count">How many alerts it is about.</param>
/// <param name="Alerts">The worst of them, in full.</param>
/// <param name="Containers">Those of all its alerts, up to <see cref="MostContainers"/>.</param>
internal sealed record Notice(
    NoticeEvent Event,
    DateTimeOffset Time,
    string Subject,
    bool OldNews,
    int Count,
    IReadOnlyList<Alert> Alerts,
    IReadOnlyList<string> Containers)
{
    // Together they keep it within a record. The largest ships have about 2,000 plugs.
    private const int MostAlerts = 20, MostContainers = 2000;
    private const int MostAlertBytes = 24_000;

    public static Notice Test(DateTimeOffset time) => new(NoticeEvent.Test, time, "Test of Reefer Twin's alerts", false, 0, [], []);

    public static Notice Of(NoticeEvent what, DateTimeOffset time, bool isOld, IReadOnlyCollection<Alert> alerts)
    {
        var bytes = 0;
        var worstFirst = alerts.OrderByDescending(alert => alert.Severity).ThenBy(alert => alert.Container, StringComparer.Ordinal)
            .ThenBy(alert => alert.Raised).ToList();
        var shown = worstFirst.Take(MostAlerts)
            .TakeWhile(alert => (bytes += JsonSerializer.SerializeToUtf8Bytes(alert, Json.Options).Length) <= MostAlertBytes);
        var containers = alerts.Select(alert => alert.Container).Distinct().Order(StringComparer.Ordinal).ToList();
        var subject = SubjectOf(what, isOld, worstFirst, containers.Count);
        return new(what, time, subject, isOld, alerts.Count, [.. shown], [.. containers.Take(MostContainers)]);
    }

    /// <summary>An id that is the same whenever the parts are.</summary>
    public static string IdOf(params string[] parts) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join(' ', parts))), 0, 12);

    private static string SubjectOf(NoticeEvent what, bool isOld, List<Alert> alerts, int containers)
    {
        var worst = alerts[0];
        var state = what switch
        {
            NoticeEvent.Worsened => $"Now {worst.Severity.ToString().ToLowerInvariant()}",
            NoticeEvent.Unacknowledged => "Not acknowledged",
            NoticeEvent.Cleared => "Cleared",
            NoticeEvent.Lapsed => "No longer watched",
            NoticeEvent.Withdrawn => "Withdrawn",
            NoticeEvent.Reopened => "Open again",
            _ => alerts.Exists(alert => alert.IsOpen()) ? worst.Severity.ToString() : "Already over",
        };
        var title = alerts.TrueForAll(alert => alert.Title == worst.Title) ? worst.Title : Spoken.Count(alerts.Count, "alert");
        var where = containers == 1 ? worst.Container : Spoken.Count(containers, "container");
        return $"[{state}{(isOld ? ", old news" : "")}] {where}: {title}";
    }
}

[JsonConverter(typeof(KebabNames<NoticeEvent>))]
internal enum NoticeEvent
{
    Raised,
    Worsened,
    Unacknowledged,
    Cleared,

    /// <summary>The box is taken to be empty, though nothing has shown that the problem is over.</summary>
    Lapsed,

    /// <summary>Late samples have shown that there was no such problem.</summary>
    Withdrawn,

    /// <summary>Late samples have shown that it is not over after all.</summary>
    Reopened,
    Test,
}
