using Azure.Data.Tables;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Storage.Tables.Boxes;
using Reefer.Cloud.Storage.Tables.Rows;
using Reefer.Diagnostics.Inspections;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Tables.Indexes;

/// <summary>
/// The fleet by number, and worst first. The second order is spread over a few partitions, each with its own counts, which change in
/// the transaction that moves a container and so cannot drift. Only a change of <see cref="Standing"/> writes here, never a mere batch.
/// </summary>
internal sealed class FleetIndex(Table table)
{
    private const int Shards = 8;
    private const string NumberPrefix = "number:", CountsKey = "counts", StandingPrefix = "is:", RankPrefix = "rank:";

    private static readonly string[] Partitions = [.. Enumerable.Range(0, Shards).Select(shard => $"fleet:{shard}")];

    public async Task PutAsync(ContainerNumber container, Standing standing, CancellationToken cancellation)
    {
        var partition = Partitions[container.Value.Sum(character => character) % Shards];
        await foreach (var _ in Table.AttemptsAsync("The fleet's list", cancellation))
        {
            var held = await table.FindAsync(partition, CountsKey, cancellation);
            var before = (await table.FindAsync(partition, StandingPrefix + container, cancellation))?.Document<Standing>();
            if (before == standing)
            {
                return;
            }

            var counts = (held?.Document<Counts>() ?? Counts.None).With(before, -1).With(standing, 1);
            var key = Key(new(standing.Health, standing.Verdict, container.Value));
            List<TableTransactionAction> writes =
            [
                Row.OfDocument(partition, CountsKey, counts).InPlaceOf(held?.ETag),
                Row.OfDocument(partition, StandingPrefix + container, standing).Put(),
                Row.Of(partition, key).Put(),
            ];
            if (before is null)
            {
                await table.PutAsync(Row.Of(NumberPrefix + container, container.Value), cancellation);
            }
            else if (Key(new(before.Health, before.Verdict, container.Value)) is var old && old != key)
            {
                writes.Add(Row.Delete(partition, old));
            }

            if (await table.TryCommitAsync(writes, cancellation) is not null)
            {
                return;
            }
        }
    }

    public async Task<List<ContainerNumber>> RangeAsync(KeyRange numbers, int limit, CancellationToken cancellation)
    {
        var rows = await table.ListAcrossAsync(new(NumberPrefix + numbers.From, NumberPrefix + numbers.Before), limit, cancellation);
        return [.. rows.Select(row => ContainerNumber.Parse(row.RowKey))];
    }

    public async Task<List<ContainerNumber>> WorstFirstAsync(FleetPosition? after, int limit, CancellationToken cancellation)
    {
        var range = KeyRange.Prefix(RankPrefix).After(after is null ? null : Key(after));
        var shards = await Task.WhenAll(Partitions.Select(partition => table.ListKeysAsync(partition, range, limit, cancellation)));
        var first = shards.SelectMany(keys => keys).Order(StringComparer.Ordinal).Take(limit);
        return [.. first.Select(key => ContainerNumber.Parse(key[(RankPrefix.Length + 2)..]))];
    }

    public async Task<Counts> CountAsync(CancellationToken cancellation)
    {
        var rows = await Several.FindAsync(Partitions, partition => table.FindAsync(partition, CountsKey, cancellation));
        return rows.Select(row => row.Document<Counts>()).Aggregate(Counts.None, (sum, one) => sum.Plus(one));
    }

    /// <summary>Lists their keys, a thousand to a request.</summary>
    public async Task<int> CountPassedAsync(CancellationToken cancellation)
    {
        var range = KeyRange.Prefix(Key(new(Health.Ok, Verdict.Passed, "")));
        var shards = await Task.WhenAll(Partitions.Select(partition => table.ListKeysAsync(partition, range, int.MaxValue, cancellation)));
        return shards.Sum(keys => keys.Count);
    }

    // A position comes from a user's cursor, so its number is escaped.
    private static string Key(FleetPosition position) =>
        $"{RankPrefix}{(int)position.Health}{Verdict.Failed - position.Verdict}{RecordKey.Of(position.Container)}";

    /// <param name="ByHealth">In the order of <see cref="Health"/>.</param>
    internal sealed record Counts(IReadOnlyList<int> ByHealth, int OpenAlerts)
    {
        public static Counts None { get; } = new(new int[Enum.GetValues<Health>().Length], 0);

        public Counts Plus(Counts other) => new([.. ByHealth.Zip(other.ByHealth, (one, two) => one + two)], OpenAlerts + other.OpenAlerts);

        public Counts With(Standing? standing, int sign) => standing is null
            ? this
            : Plus(new([.. ByHealth.Select((_, health) => health == (int)standing.Health ? sign : 0)], sign * standing.OpenAlerts));
    }
}
