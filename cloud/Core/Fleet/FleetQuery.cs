using Reefer.Diagnostics.Inspections;

namespace Reefer.Cloud.Core.Fleet;

/// <summary>Which containers a list is to show. What is null does not narrow it.</summary>
internal sealed record FleetQuery(string? Search = null, Health? Health = null, Verdict? Verdict = null)
{
    private const int SearchedAtOnce = 1000;

    private static readonly Verdict[] WorstFirst = [.. Enum.GetValues<Verdict>().OrderDescending()];

    /// <returns>Worst first, or by number if there is a search. Fewer than the limit means that there are no more.</returns>
    /// <exception cref="Telemetry.BadInputException">No container number could begin like the search.</exception>
    public async Task<IReadOnlyList<ContainerSummary>> ListAsync(
        IContainerStore store, DateTimeOffset now, FleetPosition? after, int limit, CancellationToken cancellation) => this switch
        {
            { Health: null, Verdict: null } when string.IsNullOrWhiteSpace(Search) =>
                await store.ListAsync(now, after, limit, cancellation),
            { Health: null, Verdict: null } => await FleetSearch.FindAsync(store, Search, after?.Container, limit, cancellation),
            _ when string.IsNullOrWhiteSpace(Search) => await FilterAsync(store, now, after, limit, cancellation),
            _ when FleetSearch.StartOfNumber(Search) is { } start =>
                await SeekAsync(store, start, now, after?.Container, limit, cancellation),
            _ => await SiftAsync(store, Search, now, after?.Container, limit, cancellation),
        };

    // The store's list is sorted by standing and then by number, so each standing that is wanted is one run of it.
    private static async Task<List<ContainerSummary>> RunAsync(
        IContainerStore store, FleetPosition after, string start, DateTimeOffset now, int limit, CancellationToken cancellation)
    {
        List<ContainerSummary> found = [];
        while (found.Count < limit)
        {
            var before = found.Count;
            found.AddRange((await store.ListAsync(now, after, limit - found.Count, cancellation)).Where(one =>
                one.HealthAt(now) == after.Health && one.VerdictAt(now) == after.Verdict
                && one.Container.Value.StartsWith(start, StringComparison.Ordinal)
                && string.CompareOrdinal(one.Container.Value, after.Container) > 0));
            if (found.Count == before)
            {
                break;
            }

            after = after with { Container = found[^1].Container.Value };
        }

        return found;
    }

    private IEnumerable<FleetPosition> Standings() =>
        from health in Enum.GetValues<Health>()
        from verdict in WorstFirst
        where health == (Health ?? health) && verdict == (Verdict ?? verdict)
        select new FleetPosition(health, verdict, "");

    private async Task<List<ContainerSummary>> FilterAsync(
        IContainerStore store, DateTimeOffset now, FleetPosition? after, int limit, CancellationToken cancellation)
    {
        List<ContainerSummary> found = [];
        foreach (var standing in Standings().SkipWhile(one => after is not null && one != after with { Container = "" }))
        {
            found.AddRange(await RunAsync(store, after ?? standing, "", now, limit - found.Count, cancellation));
            after = null;
        }

        return found;
    }

    private async Task<List<ContainerSummary>> SeekAsync(
        IContainerStore store, string start, DateTimeOffset now, string? after, int limit, CancellationToken cancellation)
    {
        // A run starts after its position. Without its check digit, a whole number comes just before itself.
        var least = start.Length == FleetSearch.Longest ? start[..^1] : start;
        least = string.CompareOrdinal(after, least) > 0 ? after! : least;
        List<ContainerSummary> found = [];
        foreach (var standing in Standings())
        {
            found.AddRange(await RunAsync(store, standing with { Container = least }, start, now, limit, cancellation));
        }

        return [.. found.OrderBy(one => one.Container.Value, StringComparer.Ordinal).Take(limit)];
    }

    private async Task<List<ContainerSummary>> SiftAsync(
        IContainerStore store, string digits, DateTimeOffset now, string? after, int limit, CancellationToken cancellation)
    {
        List<ContainerSummary> found = [];
        while (found.Count < limit
            && await FleetSearch.FindAsync(store, digits, after, SearchedAtOnce, cancellation) is [.., var last] page)
        {
            found.AddRange(page.Where(one => (Health ?? one.HealthAt(now)) == one.HealthAt(now)
                && (Verdict ?? one.VerdictAt(now)) == one.VerdictAt(now)));
            after = last.Container.Value;
        }

        return [.. found.Take(limit)];
    }
}
