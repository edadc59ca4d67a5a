using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Storage.Tables.Boxes;
using Reefer.Cloud.Storage.Tables.Rows;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Tables;

internal sealed class EventTable(Table table) : IEventStore
{
    // An event's text may come to 32 KB once it is escaped and in base 64, and a transaction takes 4 MiB.
    private const int EventsAtOnce = Table.MostInTransaction;

    public async Task AddAsync(ContainerNumber container, IReadOnlyList<UnitEvent> events, CancellationToken cancellation)
    {
        var rows = events.Select(one => Row.OfDocument(container.Value, Key(one.Time, one.Kind), one)).DistinctBy(row => row.RowKey);
        foreach (var some in rows.OrderBy(row => row.RowKey, StringComparer.Ordinal).Chunk(EventsAtOnce))
        {
            var left = some.ToList();
            await foreach (var attempt in Table.AttemptsAsync($"The events of {container}", cancellation))
            {
                if (attempt > 0)
                {
                    var range = new KeyRange(left[0].RowKey, left[^1].RowKey + Keys.End);
                    var held = (await table.ListKeysAsync(container.Value, range, int.MaxValue, cancellation)).ToHashSet();
                    left.RemoveAll(row => held.Contains(row.RowKey));
                }

                if (left is [] || await table.TryCommitAsync([.. left.Select(row => row.InPlaceOf(null))], cancellation) is not null)
                {
                    break;
                }
            }
        }
    }

    public async Task<IReadOnlyList<UnitEvent>> ListAsync(
        ContainerNumber container, EventPosition? after, int limit, CancellationToken cancellation)
    {
        var range = KeyRange.Prefix(BoxTable.EventPrefix).After(after is null ? null : Key(after.Time, after.Kind));
        return [.. (await table.ListAsync(container.Value, range, limit, cancellation)).Select(row => row.Document<UnitEvent>())];
    }

    private static string Key(DateTimeOffset time, string kind) => BoxTable.EventPrefix + Keys.NewestFirst(time) + Keys.Descending(kind);
}
