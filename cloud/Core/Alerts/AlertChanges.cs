using Reefer.Cloud.Core.Ingest;
using Reefer.Diagnostics.Findings;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Alerts;

/// <summary>What it takes for a container to have one alert for each of its findings.</summary>
/// <param name="Changed">The alerts to store.</param>
/// <param name="Raised">Those of them that are news to the operators.</param>
internal sealed record AlertChanges(IReadOnlyList<Alert> Changed, IReadOnlyList<Alert> Raised)
{
    /// <param name="resumedAt">The findings after this time were made afresh; null when all were.</param>
    /// <param name="isUpgrade">Whether they were made afresh by other detectors, and not from other samples.</param>
    public static async Task<AlertChanges> FindAsync(
        IStore store,
        ContainerNumber container,
        IReadOnlyList<Finding> findings,
        DateTimeOffset? resumedAt,
        bool isUpgrade,
        CancellationToken cancellation)
    {
        var unmatched = (await store.Alerts.ReadAsync(container, cancellation)).ToDictionary(alert => alert.Id);
        List<Alert> updated = [], added = [];
        foreach (var finding in findings)
        {
            if (!unmatched.Remove(Alert.IdOf(container, finding), out var known))
            {
                var samples = await store.Samples.ReadAsync(container, new TimeRange(finding.Raised, finding.Raised), 1, cancellation);
                added.Add(Alert.Of(container, finding, samples is [var sample] ? sample : default));
            }
            else if (known.Following(finding) is var current && current != known)
            {
                updated.Add(current);
            }
        }

        // A twin may forget a finding that cleared long ago. Its alert is history and stays, unless late samples have been over it.
        bool IsUndone(Alert alert) => isUpgrade ? added.Exists(alert.Overlaps) : !(alert.Raised <= resumedAt);
        var withdrawn = unmatched.Values
            .Where(alert => !alert.Withdrawn && (alert.Cleared is null || IsUndone(alert)))
            .Select(alert => alert with { Withdrawn = true })
            .ToList();

        // Late samples can move the moment at which a fault was raised. Nobody is called out a second time for that.
        return new AlertChanges([.. updated, .. added, .. withdrawn], [.. added.Where(alert => !withdrawn.Any(alert.Overlaps))]);
    }
}
