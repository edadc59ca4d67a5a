using Reefer.Cloud.Core.Alerts;
using static System.FormattableString;

namespace Reefer.Cloud.Core.Notifications.Sending;

/// <summary>A message as people read it.</summary>
internal static class MailText
{
    private const int NumbersInLine = 6;

    // One that has waited for a retry can arrive after the message that says that its problem is over.
    private static readonly TimeSpan DelayedAfter = TimeSpan.FromMinutes(10);

    /// <param name="sent">When it is handed to the mail server.</param>
    public static string Of(Notice notice, Uri? dashboard, DateTimeOffset? sent = null)
    {
        string?[] paragraphs =
        [
            sent - notice.Time > DelayedAfter
                ? $"DELAYED. This was written on {Spoken.Time(notice.Time)}. A newer message may have reached you before it."
                : null,
            notice.OldNews ? "OLD NEWS. This comes from samples that arrived hours late, and may not be how things stand now." : null,
            Opening(notice),
            .. IsGathered(notice) ? [Together(notice)] : notice.Alerts.Select(Described),
            notice.Count > notice.Alerts.Count && !IsGathered(notice) ? $"And {notice.Count - notice.Alerts.Count} more." : null,
            notice.Containers.Count > 1
                ? string.Join('\n', notice.Containers.Chunk(NumbersInLine).Select(line => string.Join(' ', line)))
                : null,
            dashboard is null ? null : $"{dashboard}alerts{Query(notice)}",
        ];
        return string.Join("\n\n", paragraphs.OfType<string>()) + '\n';
    }

    private static bool IsGathered(Notice notice) =>
        notice is { Containers.Count: > 1, Alerts: [var first, ..] } && Gathering.IsGathered(first.Kind);

    private static string Query(Notice notice) => notice.Containers is [var only] ? $"?container={only}&show=all" : "";

    private static string? Opening(Notice notice) => notice.Event switch
    {
        NoticeEvent.Test => "This is a test. Reefer Twin's alerts reach this address.",
        NoticeEvent.Worsened => "It has grown worse.",
        NoticeEvent.Unacknowledged => "Nobody has acknowledged this, and it is still open.",
        NoticeEvent.Cleared => "It is over.",
        NoticeEvent.Lapsed => "Nothing has shown that this is over. The alert is closed because the box is now taken to be empty. "
            + "If it still holds a cargo, have it looked at, and enter its trip or extend it.",
        NoticeEvent.Withdrawn => "Further samples have shown that there was no such problem, or that another alert has its cause.",
        NoticeEvent.Reopened => "It was closed, but further samples show that it is back, or was never over.",
        _ => null,
    };

    private static string Together(Notice notice)
    {
        var first = notice.Alerts[0];
        var what = first.Kind == AlertKind.PowerCut ? "lost power" : "fell silent";
        var where = first.Place is { } place ? $", near {Position(place)}" : ". They give no position";
        var told = $"{notice.Containers.Count} containers {what} within an hour of {Spoken.Time(first.Since)}{where}.";
        return notice.Alerts.FirstOrDefault(alert => alert.Cleared is null) is { } open ? $"{told}\n{open.Advice}" : told;
    }

    private static string Described(Alert alert)
    {
        string?[] lines =
        [
            $"{alert.Container}: {alert.Title} ({alert.Severity.ToString().ToLowerInvariant()})",
            .. alert.Evidence,
            alert.Cleared is null ? alert.Advice : null,
            "",
            $"Since: {Spoken.Time(alert.Since)}",
            $"Raised: {Spoken.Time(alert.Raised)}",
            alert.Cleared is { } cleared ? $"{(alert.Lapsed ? "Watched until" : "Cleared")}: {Spoken.Time(cleared)}" : null,
            alert.CargoC is { } cargoC ? Invariant($"Cargo when raised: {cargoC:F1} °C") : null,
            alert.SetpointC is { } setpointC ? Invariant($"Set point: {setpointC:F1} °C") : null,
            alert.Place is { } place ? $"Position: {Position(place)}" : null,
            alert.Acknowledged is { } taken ? $"Acknowledged: by {taken.By}, {Spoken.Time(taken.At)}" : null,
        ];
        return string.Join('\n', lines.OfType<string>());
    }

    private static string Position(AlertPlace place) =>
        Invariant($"{Math.Abs(place.Latitude):F2}° {(place.Latitude < 0 ? 'S' : 'N')}, ")
        + Invariant($"{Math.Abs(place.Longitude):F2}° {(place.Longitude < 0 ? 'W' : 'E')}");
}
