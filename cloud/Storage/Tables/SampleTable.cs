using Azure.Data.Tables;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Storage.Blocks;
using Reefer.Cloud.Storage.Tables.Boxes;
using Reefer.Cloud.Storage.Tables.Rows;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Tables;

internal sealed class SampleTable(BoxTable boxes, BoxWriter writer) : ISampleStore
{
    // At most 33 rows for the new samples and 16 that they fall into, which is within a transaction's 100 rows and 4 MiB.
    private const int SamplesAtOnce = 4096, BlocksAtOnce = 16;

    public async Task<int> AddAsync(ContainerNumber container, IReadOnlyList<Sample> samples, CancellationToken cancellation)
    {
        Sample[] ordered = [.. samples.Select(sample => sample.Rounded()).DistinctBy(sample => sample.Time).OrderBy(sample => sample.Time)];
        var added = 0;
        for (var start = 0; start < ordered.Length;)
        {
            var part = new ArraySegment<Sample>(ordered, start, Math.Min(SamplesAtOnce, ordered.Length - start));
            (int Taken, int Added) done = default;
            await writer.UpdateAsync(container, async (head, writes) =>
            {
                var (merged, taken) = await MergeAsync(container, head, part, writes, cancellation);
                done = (taken, (int)(merged.SampleCount - head.SampleCount));
                return merged;
            }, cancellation);
            (start, added) = (start + done.Taken, added + done.Added);
        }

        return added;
    }

    public async Task<IReadOnlyList<Sample>> ReadAsync(
        ContainerNumber container, TimeRange range, int limit, CancellationToken cancellation) =>
        await boxes.FindAsync(container, cancellation) is { } head
            ? await boxes.Samples.ReadAsync(container, head.Samples, range, limit, cancellation)
            : [];

    public async Task RemoveThroughAsync(ContainerNumber container, DateTimeOffset time, CancellationToken cancellation)
    {
        var checkpoints = KeyRange.Prefix(BoxTable.CheckpointPrefix).After(DiagnosisWrite.CheckpointKey(time));
        foreach (var range in new[] { checkpoints, boxes.Expected.Through(time), boxes.Samples.Through(time) })
        {
            for (var more = true; more;)
            {
                // With the head, so that a writer that has read one of these rows starts again.
                await writer.UpdateAsync(container, async (head, writes) =>
                {
                    var keys = await boxes.Table.ListKeysAsync(container.Value, range, Table.MostInTransaction - 1, cancellation);
                    writes.AddRange(keys.Select(key => Row.Delete(container.Value, key)));
                    more = keys.Count == Table.MostInTransaction - 1;
                    return head;
                }, cancellation);
            }
        }
    }

    private async Task<(Head Head, int Taken)> MergeAsync(
        ContainerNumber container,
        Head head,
        ArraySegment<Sample> part,
        List<TableTransactionAction> writes,
        CancellationToken cancellation)
    {
        var (series, tail, taken) = (boxes.Samples, head.Samples, 0);
        List<Sample> fresh = [];

        // Null if the block holds all that belongs in it.
        Sample[]? Merge(Sample[] block, DateTimeOffset through)
        {
            var (times, known) = (block.Select(sample => sample.Time).ToHashSet(), fresh.Count);
            for (; taken < part.Count && part[taken].Time <= through; taken++)
            {
                if (!times.Contains(part[taken].Time))
                {
                    fresh.Add(part[taken]);
                }
            }

            return fresh.Count == known ? null : [.. block.Concat(fresh.Skip(known)).OrderBy(sample => sample.Time)];
        }

        if (part[0].Time <= tail.Sealed)
        {
            var rows = await boxes.Table.ListAsync(container.Value, series.From(part[0].Time), BlocksAtOnce, cancellation);
            foreach (var row in rows)
            {
                if (Merge(BlockCodec.Decode(row.Bytes()), series.TimeOf(row.RowKey)) is { } grown)
                {
                    series.Split(container, grown, writes);
                }
            }

            // Retention has removed every block that they could belong in.
            if (rows.Count == 0 && Merge([], tail.Sealed.Value) is { } own)
            {
                series.Split(container, own, writes);
            }
        }

        if (taken < part.Count && !(part[taken].Time <= tail.Sealed) && Merge(tail.Decode(), DateTimeOffset.MaxValue) is { } longer)
        {
            tail = series.Seal(container, longer, tail.Sealed, writes);
        }

        return (fresh is [] ? head : Counted(head with { Samples = tail }, fresh), taken);
    }

    private static Head Counted(Head head, List<Sample> fresh)
    {
        var (earliest, last) = (fresh[0].Time, fresh[^1].Time);
        head = head with { SampleCount = head.SampleCount + fresh.Count, First = head.First < earliest ? head.First : earliest };
        return (head.Newest > last ? head : head with { Newest = last, MarkedSilent = false }).WithArrival(earliest);
    }
}
