using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Alerts;

/// <summary>Which alerts a list shows. What is null takes all.</summary>
internal sealed record AlertFilter(ContainerNumber? Container, AlertKind? Kind, AlertSeverity? LeastSeverity)
{
    // No index follows kind, severity or acknowledgement. A request reads so many, and leaves the rest to the next page.
    private const int MostRead = 2000, ReadAtOnce = 250;

    public bool IsOpenOnly { get; init; }

    public bool? IsAcknowledged { get; init; }

    /// <summary>By container, kind and severity alone.</summary>
    public bool Takes(Alert alert) =>
        (Container is not { } box || box.Value == alert.Container) && (Kind ?? alert.Kind) == alert.Kind
        && !(alert.Severity < LeastSeverity);

    /// <returns>Newest first, and where the next page begins. A page may be short, or empty, and still have a next.</returns>
    public async Task<(List<Alert> Found, AlertPosition? Next)> FindAsync(
        IAlertStore store, AlertAcknowledgements acknowledgements, AlertPosition? after, int limit, CancellationToken cancellation)
    {
        List<Alert> found = [];
        for (var (read, wanted) = (0, limit + 1); read < MostRead; (read, wanted) = (read + wanted, ReadAtOnce))
        {
            var page = await ReadAsync(store, after, wanted, cancellation);
            var taken = await acknowledgements.FillAsync(page.Where(Takes), cancellation);
            found.AddRange(taken.Where(alert => IsAcknowledged is null || IsAcknowledged == alert.Acknowledged is not null));
            if (found.Count > limit)
            {
                return (found[..limit], PositionOf(found[limit - 1]));
            }

            if (page.Count < wanted)
            {
                return (found, null);
            }

            after = PositionOf(page[^1]);
        }

        return (found, after);
    }

    private static AlertPosition PositionOf(Alert alert) => new(alert.Raised, alert.Id);

    private async Task<IReadOnlyList<Alert>> ReadAsync(IAlertStore store, AlertPosition? after, int limit, CancellationToken cancellation)
    {
        bool IsAfter(Alert alert) =>
            after is null || alert.Raised < after.Raised || (alert.Raised == after.Raised && string.CompareOrdinal(alert.Id, after.Id) < 0);

        return Container is not { } container
            ? await store.ListAsync(IsOpenOnly, after, limit, cancellation)
            : [
                .. (await store.ReadAsync(container, cancellation))
                    .Where(alert => (IsOpenOnly ? alert.IsOpen() : !alert.Withdrawn) && IsAfter(alert))
                    .OrderByDescending(alert => alert.Raised).ThenByDescending(alert => alert.Id, StringComparer.Ordinal).Take(limit),
            ];
    }
}
