using System.Runtime.InteropServices;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Storage.Blocks;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Sqlite;

/// <summary>
/// A time series for each container, in blocks that do not overlap, each under the time of its first sample.
/// A block is bounded by count and not by time, so its size does not depend on how often a gateway samples.
/// </summary>
internal sealed class BlockTable(string table)
{
    private const int BlockSamples = 128;

    private readonly string _blockAt = $"SELECT block FROM {table} WHERE container = ?1 AND first <= ?2 ORDER BY first DESC LIMIT 1";
    private readonly string _nextFirst = $"SELECT min(first) FROM {table} WHERE container = ?1 AND first > ?2";
    private readonly string _deleteAfter = $"DELETE FROM {table} WHERE container = ?1 AND first > ?2";
    private readonly string _deleteThrough = $"DELETE FROM {table} WHERE container = ?1 AND first <= ?2";
    private readonly string _put = $"INSERT INTO {table} VALUES (?1, ?2, ?3) ON CONFLICT DO UPDATE SET block = excluded.block";
    private readonly string _range = $"""
        SELECT block FROM {table}
        WHERE container = ?1 AND first <= ?3
            AND first >= coalesce((SELECT max(first) FROM {table} WHERE container = ?1 AND first <= ?2), ?2)
        ORDER BY first
        """;

    public static BlockTable Samples { get; } = new("samples");

    public static BlockTable Expected { get; } = new("expected");

    /// <summary>Adds those of the ordered samples that lie in the range, until there are <paramref name="limit"/>.</summary>
    public static void Take(ReadOnlySpan<Sample> samples, TimeRange range, int limit, List<Sample> taken)
    {
        while (!samples.IsEmpty && samples[0].Time < range.From)
        {
            samples = samples[1..];
        }

        while (!samples.IsEmpty && samples[^1].Time > range.To)
        {
            samples = samples[..^1];
        }

        taken.AddRange(samples[..Math.Clamp(limit - taken.Count, 0, samples.Length)]);
    }

    /// <summary>Adds the samples whose times are not held yet.</summary>
    /// <param name="samples">In time order, with no time twice.</param>
    /// <returns>How many were added, and the time of the first of them.</returns>
    public (int Count, DateTimeOffset? Earliest) Add(Connection connection, ContainerNumber container, ReadOnlySpan<Sample> samples)
    {
        (int Count, DateTimeOffset? Earliest) added = default;
        while (!samples.IsEmpty)
        {
            var held = BlockAt(connection, container, samples[0].Time);
            var end = connection.Number(_nextFirst, container, samples[0].Time) ?? long.MaxValue;
            List<Sample> merged = new(held.Length + Math.Min(samples.Length, BlockSamples));
            var taken = 0;
            for (; !samples.IsEmpty && samples[0].Time.ToUnixTimeMilliseconds() < end; samples = samples[1..])
            {
                for (; taken < held.Length && held[taken].Time <= samples[0].Time; taken++)
                {
                    merged.Add(held[taken]);
                }

                if (taken == 0 || held[taken - 1].Time != samples[0].Time)
                {
                    added = (added.Count + 1, added.Earliest ?? samples[0].Time);
                    merged.Add(samples[0]);
                }
            }

            merged.AddRange(held.AsSpan(taken));
            if (merged.Count > held.Length)
            {
                Put(connection, container, CollectionsMarshal.AsSpan(merged));
            }
        }

        return added;
    }

    /// <summary>Adds samples that are later than all that are held. Enough of them make blocks of their own, and nothing is read.</summary>
    public void Append(Connection connection, ContainerNumber container, ReadOnlySpan<Sample> samples)
    {
        if (samples.Length >= BlockSamples / 4)
        {
            Put(connection, container, samples);
        }
        else
        {
            Add(connection, container, samples);
        }
    }

    public List<Sample> Read(Connection connection, ContainerNumber container, TimeRange range, int limit)
    {
        List<Sample> samples = [];
        var blocks = connection.Rows(_range, row => BlockCodec.Decode(row.Span(0)), container, range.From, range.To);
        foreach (var block in blocks.TakeWhile(_ => samples.Count < limit))
        {
            Take(block, range, limit, samples);
        }

        return samples;
    }

    public void RemoveAfter(Connection connection, ContainerNumber container, DateTimeOffset time)
    {
        connection.Execute(_deleteAfter, container, time);
        if (BlockAt(connection, container, time) is [.., var last] held && last.Time > time)
        {
            Put(connection, container, held.AsSpan(0, held.Count(sample => sample.Time <= time)));
        }
    }

    public void RemoveThrough(Connection connection, ContainerNumber container, DateTimeOffset time)
    {
        var held = BlockAt(connection, container, time);
        connection.Execute(_deleteThrough, container, time);
        Put(connection, container, held.AsSpan(held.Count(sample => sample.Time <= time)));
    }

    private Sample[] BlockAt(Connection connection, ContainerNumber container, DateTimeOffset time) =>
        connection.Rows(_blockAt, row => BlockCodec.Decode(row.Span(0)), container, time).FirstOrDefault() ?? [];

    private void Put(Connection connection, ContainerNumber container, ReadOnlySpan<Sample> samples)
    {
        // Blocks of equal length: a short one at the end would stay short, and carry a whole block's overhead.
        for (var blocks = (samples.Length + BlockSamples - 1) / BlockSamples; blocks > 0; blocks--)
        {
            var block = samples[..(samples.Length / blocks)];
            connection.Execute(_put, container, block[0].Time, BlockCodec.Encode(block));
            samples = samples[block.Length..];
        }
    }
}
