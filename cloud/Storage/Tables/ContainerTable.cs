using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Storage.Tables.Boxes;
using Reefer.Cloud.Storage.Tables.Indexes;
using Reefer.Cloud.Storage.Tables.Rows;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Tables;

/// <summary>The list and the counts go by the lapses that have been marked, and so follow the time by up to a job's interval.</summary>
internal sealed class ContainerTable(BoxTable boxes, BoxWriter writer, FleetIndex fleet, DueIndex due) : IContainerStore
{
    public async Task<ContainerSummary?> FindAsync(ContainerNumber container, CancellationToken cancellation) =>
        (await boxes.FindAsync(container, cancellation))?.Summary(container);

    public async Task<IReadOnlyList<ContainerSummary>> ListAsync(
        DateTimeOffset now, FleetPosition? after, int limit, CancellationToken cancellation) =>
        await Several.FindAsync(await fleet.WorstFirstAsync(after, limit, cancellation), one => FindAsync(one, cancellation));

    public async Task<IReadOnlyList<ContainerSummary>> RangeAsync(KeyRange numbers, int limit, CancellationToken cancellation) =>
        await Several.FindAsync(await fleet.RangeAsync(numbers, limit, cancellation), one => FindAsync(one, cancellation));

    public async Task<IReadOnlyDictionary<Health, int>> CountAsync(DateTimeOffset now, CancellationToken cancellation)
    {
        var counts = await fleet.CountAsync(cancellation);
        return Enum.GetValues<Health>().ToDictionary(health => health, health => counts.ByHealth[(int)health]);
    }

    public Task<int> CountPassedAsync(DateTimeOffset now, CancellationToken cancellation) => fleet.CountPassedAsync(cancellation);

    public Task SetOnlineAsync(ContainerNumber container, bool online, CancellationToken cancellation) =>
        writer.UpdateAsync(container, head => head.Online == online ? head : head with { Online = online }, cancellation);

    /// <summary>Reads every container. Only a server with a broker of its own calls it, once, and such a fleet is small.</summary>
    public async Task SetAllOfflineAsync(CancellationToken cancellation) => await Several.ForEachAsync(
        await fleet.RangeAsync(KeyRange.All, int.MaxValue, cancellation), container => SetOnlineAsync(container, false, cancellation));

    public async Task<IReadOnlyList<ContainerSummary>> ListLapsedAsync(
        Lapse lapse, DateTimeOffset now, int limit, CancellationToken cancellation)
    {
        async Task<ContainerSummary?> CheckAsync(DueIndex.Entry entry)
        {
            var head = (await boxes.FindAsync(entry.Container, cancellation))!;
            if (head.Due(lapse) < now)
            {
                return head.Summary(entry.Container);
            }

            await due.MoveAsync(entry, head.Due(lapse), cancellation);
            return null;
        }

        // An entry stays until the pass after its container was marked. Those that are not lapsed make way, so each round gets further.
        for (var wanted = limit; ;)
        {
            var entries = await due.ListAsync(lapse, now, wanted, cancellation);
            var lapsed = await Several.FindAsync(entries, CheckAsync);
            List<ContainerSummary> distinct = [.. lapsed.DistinctBy(summary => summary.Container).Take(limit)];
            if (entries.Count < wanted || distinct.Count == limit)
            {
                return distinct;
            }

            wanted = lapsed.Count + Table.MostInPage;
        }
    }

    public Task MarkLapsedAsync(Lapse lapse, ContainerSummary seen, CancellationToken cancellation) => writer.UpdateAsync(
        seen.Container,
        head => lapse switch
        {
            Lapse.Silence when head is { Newest: { } newest, MarkedSilent: false } && newest == seen.Latest?.Time =>
                head with { MarkedSilent = true },
            Lapse.Expiry when head is { Expires: { } expires, MarkedExpired: false } && expires == seen.Expires =>
                head with { MarkedExpired = true },
            _ => head,
        },
        cancellation);
}
