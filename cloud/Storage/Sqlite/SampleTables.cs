using System.Runtime.InteropServices;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Storage.Blocks;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Sqlite;

/// <summary>
/// A batch that is newer than all before it, as nearly all are, takes one row in <see cref="RecentSamples"/> and a change to its
/// container's row that touches no index. That the newest sample is later than the diagnosis is then all the note of it that is needed.
/// </summary>
internal sealed class SampleTables(Database database) : ISampleStore
{
    private const string HeadOf = "SELECT latest, tail, tail_samples, silent OR silence_marked FROM containers WHERE number = ?1";

    private const string Extend = """
        UPDATE containers SET sample_count = sample_count + ?2, first = coalesce(first, ?3), latest = ?4, latest_sample = ?5,
            tail = ?6, tail_start = coalesce(tail_start, ?6), tail_samples = iif(?6, tail_samples + ?2, 0)
        WHERE number = ?1
        """;

    private const string Fill = """
        UPDATE containers SET sample_count = sample_count + ?2, first = min(first, ?3),
            latest = max(latest, ?4), latest_sample = iif(latest >= ?4, latest_sample, ?5)
        WHERE number = ?1
        """;

    // The count of samples rises with every arrival, so it numbers them.
    private const string NoteArrival = "INSERT INTO arrivals SELECT number, sample_count, ?2 FROM containers WHERE number = ?1";

    public Task<int> AddAsync(ContainerNumber container, IReadOnlyList<Sample> samples, CancellationToken cancellation)
    {
        if (samples.Count == 0)
        {
            return Task.FromResult(0);
        }

        // What can be done before the write is done on the caller's thread, since there is only one that writes.
        var ordered = Ordered(samples);
        var newest = BlockCodec.Encode(ordered.AsSpan(^1));
        var block = ordered.Length == 1 ? newest : ordered.Length < RecentSamples.MostSamples ? BlockCodec.Encode(ordered) : null;
        return database.WriteAsync(connection => Add(connection, container, ordered, block, newest), cancellation);
    }

    public Task<IReadOnlyList<Sample>> ReadAsync(ContainerNumber container, TimeRange range, int limit, CancellationToken cancellation) =>
        database.ReadAsync<IReadOnlyList<Sample>>(connection =>
        {
            var tail = RecentSamples.Read(connection, connection.Row(HeadOf, ReadHead, container)?.Tail, range.From);
            var samples = tail is [var first, ..] && first.Time <= range.From
                ? []
                : BlockTable.Samples.Read(connection, container, range, limit);
            BlockTable.Take(CollectionsMarshal.AsSpan(tail), range, limit, samples);
            return samples;
        }, cancellation);

    public Task RemoveThroughAsync(ContainerNumber container, DateTimeOffset time, CancellationToken cancellation) =>
        database.WriteAsync(connection =>
        {
            RecentSamples.Seal(connection, container, connection.Row(HeadOf, ReadHead, container)?.Tail);
            BlockTable.Samples.RemoveThrough(connection, container, time);
            BlockTable.Expected.RemoveThrough(connection, container, time);
            connection.Execute("DELETE FROM checkpoints WHERE container = ?1 AND through < ?2", container, time);
        }, cancellation);

    private static int Add(Connection connection, ContainerNumber container, Sample[] samples, byte[]? block, byte[] newest)
    {
        if (connection.Row(HeadOf, ReadHead, container) is not { } head)
        {
            ContainerTable.Include(connection, container);
            head = default;
        }

        var (count, last) = (samples.Length, samples[^1].Time);
        if (head.Latest is null || (head.IsLapsed && last > head.Latest))
        {
            FleetIndex.Heard(connection, container);
        }

        if (samples[0].Time <= head.Latest)
        {
            RecentSamples.Seal(connection, container, head.Tail);
            (count, var earliest) = BlockTable.Samples.Add(connection, container, samples);
            if (count > 0)
            {
                connection.Execute(Fill, container, count, earliest, last, newest);
                connection.Execute(NoteArrival, container, earliest);
            }
        }
        else if (block is not null && head.TailSamples + count < RecentSamples.MostSamples)
        {
            var tail = RecentSamples.Append(connection, container, head.Tail, block);
            connection.Execute(Extend, container, count, samples[0].Time, last, newest, tail);
            RecentSamples.Trim(connection, tail);
        }
        else
        {
            RecentSamples.Seal(connection, container, head.Tail, samples);
            connection.Execute(Extend, container, count, samples[0].Time, last, newest, null);
        }

        return count;
    }

    // The codec rounds the values.
    private static Sample[] Ordered(IReadOnlyList<Sample> samples)
    {
        var ordered = samples.ToArray();
        var isRising = true;
        for (var index = 0; index < ordered.Length; index++)
        {
            ordered[index].Time = DateTimeOffset.FromUnixTimeMilliseconds(ordered[index].Time.ToUnixTimeMilliseconds());
            isRising &= index == 0 || ordered[index].Time > ordered[index - 1].Time;
        }

        return isRising ? ordered : [.. ordered.DistinctBy(sample => sample.Time).OrderBy(sample => sample.Time)];
    }

    private static Head? ReadHead(Statement row) => new(row.OptionalTime(0), row.OptionalNumber(1), row.GetInt32(2), row.GetBoolean(3));

    private readonly record struct Head(DateTimeOffset? Latest, long? Tail, int TailSamples, bool IsLapsed);
}
