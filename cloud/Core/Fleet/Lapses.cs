namespace Reefer.Cloud.Core.Fleet;

internal static class Lapses
{
    private const int Page = 512, AtOnce = 32;

    /// <summary>
    /// Marks all that have lapsed, each after <paramref name="notice"/>: a run that is cut off between them notices again.
    /// </summary>
    public static async Task MarkAsync(
        IContainerStore store, Lapse lapse, DateTimeOffset now, Func<ContainerSummary, Task> notice, CancellationToken cancellation)
    {
        var side = new ParallelOptions { MaxDegreeOfParallelism = AtOnce, CancellationToken = cancellation };
        for (var more = true; more;)
        {
            var lapsed = await store.ListLapsedAsync(lapse, now, Page, cancellation);
            await Parallel.ForEachAsync(lapsed, side, async (seen, _) =>
            {
                await notice(seen);
                await store.MarkLapsedAsync(lapse, seen, cancellation);
            });
            more = lapsed.Count == Page;
        }
    }
}
