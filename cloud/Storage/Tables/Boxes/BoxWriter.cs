using Azure.Data.Tables;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Storage.Tables.Indexes;
using Reefer.Cloud.Storage.Tables.Rows;
using Reefer.Diagnostics.Health;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Tables.Boxes;

/// <summary>
/// Changes a container and then brings the indexes up to it. The head says which are behind until they are not, so what a crash leaves
/// undone is done when the write is repeated, or by the container's next one.
/// </summary>
internal sealed class BoxWriter(BoxTable boxes, FleetIndex fleet, DueIndex due, AlertIndex alerts, SisterIndex sisters)
{
    /// <summary>Puts a container that is not in the fleet into it.</summary>
    /// <param name="change">
    /// Gives the new head, or the same one to write nothing, and adds the rows that go with it. It is called again after a conflict.
    /// </param>
    public Task<Head> UpdateAsync(
        ContainerNumber container, Func<Head, List<TableTransactionAction>, Task<Head>> change, CancellationToken cancellation) =>
        UpdateAsync(container, null, change, Unfiled.All, cancellation);

    public Task<Head> UpdateAsync(ContainerNumber container, Func<Head, Head> change, CancellationToken cancellation) =>
        UpdateAsync(container, (head, _) => Task.FromResult(change(head)), cancellation);

    /// <param name="held">The head, if it has just been read.</param>
    /// <param name="indexes">The indexes to bring up to it.</param>
    public async Task<Head> UpdateAsync(
        ContainerNumber container,
        HeldHead? held,
        Func<Head, List<TableTransactionAction>, Task<Head>> change,
        Unfiled indexes,
        CancellationToken cancellation)
    {
        await foreach (var attempt in Table.AttemptsAsync(container.Value, cancellation))
        {
            held = (attempt == 0 ? held : null) ?? await boxes.ReadAsync(container, cancellation);
            List<TableTransactionAction> writes = [];
            var head = await change(held?.Head ?? new(), writes);
            var isSame = ReferenceEquals(head, held?.Head) && writes.Count == 0;
            if ((held = isSame ? held : await boxes.TryCommitAsync(container, held, head, writes, cancellation)) is not null)
            {
                await FileAsync(container, held, held.Head.Unfiled & indexes, cancellation);
                break;
            }
        }

        return held!.Head;
    }

    // A slow writer may put an old entry over a newer one. It then finds that the head has moved on, and files again.
    private async Task FileAsync(ContainerNumber container, HeldHead held, Unfiled indexes, CancellationToken cancellation)
    {
        if (indexes == Unfiled.None)
        {
            return;
        }

        Head? filed = null;
        HashSet<string> ids = [];
        await foreach (var attempt in Table.AttemptsAsync($"The indexes of {container}", cancellation))
        {
            held = attempt == 0 ? held : (await boxes.ReadAsync(container, cancellation))!;
            var head = held.Head;
            ids.UnionWith(head.UnfiledAlerts);
            var stale = (head.Filings == filed?.Filings ? 0 : ~Unfiled.Review)
                | (head.ReviewDue() == filed?.ReviewDue() ? 0 : Unfiled.Review);
            await FileAsync(container, filed = head, indexes & stale, ids, cancellation);
            var cleared = head with
            {
                Unfiled = head.Unfiled & ~indexes,
                UnfiledAlerts = indexes.HasFlag(Unfiled.Alerts) ? [] : head.UnfiledAlerts,
            };
            if (await boxes.TryCommitAsync(container, held, cleared, [], cancellation) is not null)
            {
                return;
            }
        }
    }

    private async Task FileAsync(
        ContainerNumber container, Head head, Unfiled indexes, IEnumerable<string> alertIds, CancellationToken cancellation)
    {
        if (indexes.HasFlag(Unfiled.Standing))
        {
            await fleet.PutAsync(container, head.Standing(), cancellation);
        }

        if (indexes.HasFlag(Unfiled.Lapses))
        {
            await due.PutLapsesAsync(container, head, cancellation);
        }

        if (indexes.HasFlag(Unfiled.Review))
        {
            await due.PutReviewAsync(container, head.ReviewDue(), cancellation);
        }

        foreach (var id in indexes.HasFlag(Unfiled.Alerts) ? alertIds : [])
        {
            var stored = await boxes.FindAsync<StoredAlert>(container, BoxTable.AlertPrefix + id, cancellation);
            await alerts.PutAsync(stored!.Read(), cancellation);
        }

        if (indexes.HasFlag(Unfiled.Summary))
        {
            var summary = (await boxes.FindAsync<UnitSummary>(container, BoxTable.SummaryKey, cancellation))!;
            await sisters.PutAsync(container, summary, cancellation);

            // Only the index of reviews: a sister that is filing its own summary would ask back, without end.
            await Several.ForEachAsync(
                await sisters.ListAsync(container, summary.IsChilled, cancellation),
                sister => UpdateAsync(
                    sister.Container, null, (its, _) => Task.FromResult(its.WithReviewAsked()), Unfiled.Review, cancellation));
        }
    }
}

/// <summary>An alert's own JSON leaves out that it was withdrawn.</summary>
internal sealed record StoredAlert(Alert Alert, bool Withdrawn)
{
    public Alert Read() => Alert with { Withdrawn = Withdrawn };
}
