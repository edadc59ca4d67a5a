using Reefer.Cloud.Core.Alerts.Watching;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Ingest;
using Reefer.Diagnostics.Findings;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Alerts;

/// <summary>What it takes for a container to have one alert for each of its findings, and for each event that its watch has seen.</summary>
/// <param name="Changed">The alerts to store.</param>
/// <param name="Raised">Those of them that are new problems.</param>
/// <param name="Notable">Those of them that people may have to be told of: new, worse, over or back.</param>
internal sealed record AlertChanges(IReadOnlyList<Alert> Changed, IReadOnlyList<Alert> Raised, IReadOnlyList<Alert> Notable)
{
    public static async Task<AlertChanges> FindAsync(
        IStore store,
        ContainerNumber container,
        IReadOnlyList<Finding> findings,
        Watched watched,
        Pass pass,
        CancellationToken cancellation)
    {
        var stored = (await store.Alerts.ReadAsync(container, cancellation)).ToDictionary(alert => alert.Id);
        Dictionary<string, Alert> current = [];
        foreach (var finding in findings)
        {
            var id = Alert.IdOf(container, finding);
            var samples = stored.ContainsKey(id)
                ? []
                : await store.Samples.ReadAsync(container, new TimeRange(finding.Raised, finding.Raised), 1, cancellation);
            current[id] = stored.GetValueOrDefault(id)?.Following(finding)
                ?? Alert.Of(container, finding, samples is [var sample] ? sample : default) with { Noticed = pass.Now };
        }

        foreach (var alert in watched.Alerts.Concat(Silences(stored.Values, watched, pass.Now)))
        {
            var known = stored.GetValueOrDefault(alert.Id);
            var seen = alert with { Noticed = known is null ? pass.Now : known.Noticed };
            current[alert.Id] = known is { Withdrawn: false } && Json.AreAlike(known, seen) ? known : seen;
        }

        var added = current.Values.Where(alert => !stored.ContainsKey(alert.Id)).ToList();
        var updated = current.Values.Where(alert => stored.TryGetValue(alert.Id, out var known) && known != alert).ToList();

        // A twin may forget a finding that cleared long ago. Its alert is history and stays, unless late samples have been over it.
        bool IsUndone(Alert alert) =>
            alert.Kind != AlertKind.Silence && (pass.IsUpgrade ? added.Exists(alert.Overlaps) : !(alert.Raised <= pass.ResumedAt));
        var withdrawn = stored.Values
            .Where(alert => !current.ContainsKey(alert.Id) && !alert.Withdrawn && (alert.Cleared is null || IsUndone(alert)))
            .Select(alert => alert with { Withdrawn = true, Cleared = alert.Cleared ?? pass.Backlog.Newest })
            .ToList();

        // Late samples can move the moment at which a problem was raised, and a replay can find one that was over before the samples
        // that caused it. Nobody is called out for either.
        var raised = added.Where(alert => !withdrawn.Exists(alert.Overlaps) && !(alert.Cleared < pass.Backlog.Earliest));
        var notable = updated.Where(alert => stored[alert.Id] is var known
            && (alert.Severity > known.Severity || alert.IsOpen() != known.IsOpen() || known.Withdrawn));
        return new AlertChanges([.. updated, .. added, .. withdrawn], [.. raised], [.. notable, .. added, .. withdrawn]);
    }

    // One that is open stays as it was raised, whatever becomes of the limits.
    private static IEnumerable<Alert> Silences(IEnumerable<Alert> stored, Watched watched, DateTimeOffset now) =>
        stored.FirstOrDefault(alert => alert.Kind == AlertKind.Silence && alert.IsOpen()) is { } open
            ? [watched.Silence is null ? open with { Cleared = now, Lapsed = !watched.HasHeard } : open]
            : watched.Silence is { } standing ? [standing] : [];
}

/// <summary>What a diagnosis has been over.</summary>
/// <param name="ResumedAt">All after this time was made afresh; null when all was.</param>
/// <param name="IsUpgrade">Whether it was made afresh by other detectors, and not from other samples.</param>
internal sealed record Pass(Backlog Backlog, DateTimeOffset? ResumedAt, bool IsUpgrade, DateTimeOffset Now);
