using Azure.Data.Tables;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Storage.Blocks;
using Reefer.Cloud.Storage.Tables.Rows;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Tables.Boxes;

/// <summary>The end of a series, which lies in the <see cref="Head"/>.</summary>
/// <param name="Block">The samples after <paramref name="Sealed"/>.</param>
/// <param name="Sealed">No row of the series holds a later sample. Null when there is no row.</param>
internal sealed record Tail(byte[]? Block = null, DateTimeOffset? Sealed = null)
{
    public Sample[] Decode() => Block is null ? [] : BlockCodec.Decode(Block);

    public Sample? Last() => Decode() is [.., var last] ? last : null;
}

/// <summary>
/// A container's time series, in blocks that do not overlap. Each is under the time of its last sample, so the block that holds a time
/// is the first at or after it, which is the one direction in which the service searches.
/// </summary>
internal sealed class Series(Table table, string prefix)
{
    /// <summary>A block has this many when it is sealed. Late samples may bring it to just under twice that.</summary>
    public const int BlockSamples = 128;

    public string Key(DateTimeOffset last) => prefix + Keys.Time(last);

    public KeyRange From(DateTimeOffset time) => new(Key(time), prefix + Keys.End);

    public KeyRange Through(DateTimeOffset time) => new(prefix, Key(time) + Keys.End);

    public DateTimeOffset TimeOf(string key) => Keys.ReadTime(key.AsSpan(prefix.Length));

    public async Task<IReadOnlyList<Sample>> ReadAsync(
        ContainerNumber container, Tail tail, TimeRange range, int limit, CancellationToken cancellation)
    {
        List<Sample> found = [];
        void Take(Sample[] block) => found.AddRange(block.Where(sample => sample.Time >= range.From && sample.Time <= range.To));

        // Each page starts from a time and not from a token, so a block that is split meanwhile is not passed over.
        for (var pageSize = 16; found.Count < limit && range.From <= range.To && range.From <= tail.Sealed; pageSize *= 2)
        {
            var size = Math.Min(Math.Min(pageSize, Table.MostInPage), ((limit - found.Count) / BlockSamples) + 2);
            var (rows, more) = await table.FirstPageAsync(container.Value, From(range.From), size, cancellation);
            foreach (var row in rows.TakeWhile(_ => range.From <= range.To))
            {
                Take(BlockCodec.Decode(row.Bytes()));
                range = range.After(TimeOf(row.RowKey));
            }

            if (!more)
            {
                break;
            }
        }

        if (found.Count < limit)
        {
            Take(tail.Decode());
        }

        return found.Count > limit ? found[..limit] : found;
    }

    /// <summary>Seals whole blocks from the front. The newest sample always stays in the tail.</summary>
    public Tail Seal(ContainerNumber container, Sample[] samples, DateTimeOffset? sealedThrough, List<TableTransactionAction> writes)
    {
        var left = samples.AsSpan();
        for (; left.Length > BlockSamples; left = left[BlockSamples..])
        {
            writes.Add(Put(container, left[..BlockSamples]));
            sealedThrough = left[BlockSamples - 1].Time;
        }

        return new Tail(left.IsEmpty ? null : BlockCodec.Encode(left), sealedThrough);
    }

    /// <summary>Writes a block that has grown. Its last piece keeps its key, so nothing is deleted.</summary>
    public void Split(ContainerNumber container, Sample[] samples, List<TableTransactionAction> writes)
    {
        var left = samples.AsSpan();
        for (; left.Length >= 2 * BlockSamples; left = left[BlockSamples..])
        {
            writes.Add(Put(container, left[..BlockSamples]));
        }

        writes.Add(Put(container, left));
    }

    private TableTransactionAction Put(ContainerNumber container, ReadOnlySpan<Sample> block) =>
        Row.Of(container.Value, Key(block[^1].Time), BlockCodec.Encode(block)).Put();
}
