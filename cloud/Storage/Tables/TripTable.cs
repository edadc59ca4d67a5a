using Azure.Data.Tables;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Core.Trips;
using Reefer.Cloud.Storage.Tables.Boxes;
using Reefer.Cloud.Storage.Tables.Rows;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;

namespace Reefer.Cloud.Storage.Tables;

internal sealed class TripTable(BoxTable boxes, BoxWriter writer) : ITripStore
{
    private static readonly KeyRange Entered = KeyRange.Prefix(BoxTable.TripPrefix);

    public Task<IReadOnlyList<Trip>> ReadEnteredAsync(ContainerNumber container, CancellationToken cancellation) =>
        ListAsync(container, Entered, cancellation);

    public async Task<IReadOnlyList<Trip>> ReadInferredAsync(ContainerNumber container, CancellationToken cancellation)
    {
        var underWay = (await boxes.FindAsync(container, cancellation))?.UnderWay;
        var over = await ListAsync(container, KeyRange.Prefix(BoxTable.InferredPrefix), cancellation);
        return [.. over.Append(underWay).OfType<Trip>().Reverse().DistinctBy(trip => trip.Start).OrderBy(trip => trip.Start)];
    }

    // The service cannot search backwards, so all are listed. Only those that are wanted are parsed.
    public async Task<IReadOnlyList<Trip>> ReadFromAsync(ContainerNumber container, DateTimeOffset time, CancellationToken cancellation)
    {
        var (rows, key) = (await boxes.Table.ListAsync(container.Value, Entered, int.MaxValue, cancellation), Key(time));
        var begun = rows.FindLastIndex(row => string.CompareOrdinal(row.RowKey, key) <= 0);
        return [.. rows.Skip(begun).Select(row => row.Document<Trip>())];
    }

    /// <summary>A change of over 99 trips takes several transactions. One that is cut off is completed by repeating it.</summary>
    public async Task UpdateAsync(
        ContainerNumber container, Func<IReadOnlyList<Trip>, IReadOnlyList<Trip>> change, CancellationToken cancellation)
    {
        TableTransactionAction[][] parts = [];
        await writer.UpdateAsync(container, async (head, writes) =>
        {
            var before = await ReadEnteredAsync(container, cancellation);
            var after = change(before);
            var removed = before.Select(trip => Key(trip.Start)).Except(after.Select(trip => Key(trip.Start)));
            var put = after.Except(before).Select(trip => Row.OfDocument(container.Value, Key(trip.Start), trip).Put());
            parts = [.. removed.Select(key => Row.Delete(container.Value, key)).Concat(put).Chunk(Table.MostInTransaction - 1)];
            writes.AddRange(parts.FirstOrDefault() ?? []);
            return parts is [] ? head : head.WithReviewAsked();
        }, cancellation);
        foreach (var part in parts.Skip(1))
        {
            await writer.UpdateAsync(container, (head, writes) =>
            {
                writes.AddRange(part);
                return Task.FromResult(head.WithReviewAsked());
            }, cancellation);
        }
    }

    private static string Key(DateTimeOffset start) => BoxTable.TripPrefix + Keys.Time(start);

    private async Task<IReadOnlyList<Trip>> ListAsync(ContainerNumber container, KeyRange range, CancellationToken cancellation) =>
        [.. (await boxes.Table.ListAsync(container.Value, range, int.MaxValue, cancellation)).Select(row => row.Document<Trip>())];
}
