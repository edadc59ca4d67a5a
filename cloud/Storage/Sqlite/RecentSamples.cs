using System.Runtime.InteropServices;
using Reefer.Cloud.Storage.Blocks;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Sqlite;

/// <summary>
/// The newest samples of every container, in one log. A short batch that went to its container's own block would cost a page of the
/// disk; here the batches of one commit lie side by side. Each names its container's batch before it, and the container's row names
/// the last, so the log needs no index. Such a tail is later than all of the container's blocks, and becomes one when it is long enough.
/// </summary>
internal static class RecentSamples
{
    /// <summary>A tail is shorter than this.</summary>
    public const int MostSamples = 64;

    private const int RowsBetweenTrims = 64;

    /// <returns>The new tail.</returns>
    public static long Append(Connection connection, ContainerNumber container, long? tail, byte[] block)
    {
        connection.Execute("INSERT INTO recent (container, previous, block) VALUES (?1, ?2, ?3)", container, tail, block);
        return connection.LastRowId;
    }

    /// <summary>In time order. Batches that end before <paramref name="from"/> may be left out.</summary>
    public static List<Sample> Read(Connection connection, long? tail, DateTimeOffset from)
    {
        List<Sample[]> batches = [];
        while (tail is not null && !(batches is [.., var oldest] && oldest[0].Time <= from))
        {
            (tail, var batch) = connection.Row("SELECT previous, block FROM recent WHERE id = ?1", ReadBatch, tail);
            batches.Add(batch ?? throw new InvalidDataException("A batch is missing from the log of recent samples."));
        }

        List<Sample> samples = new(batches.Sum(batch => batch.Length));
        for (var index = batches.Count - 1; index >= 0; index--)
        {
            samples.AddRange(batches[index]);
        }

        return samples;
    }

    /// <summary>Moves a tail, and samples that follow it, into blocks. Its rows stay in the log until they are trimmed.</summary>
    public static void Seal(Connection connection, ContainerNumber container, long? tail, ReadOnlySpan<Sample> following = default)
    {
        var samples = Read(connection, tail, DateTimeOffset.MinValue);
        samples.AddRange(following);
        BlockTable.Samples.Append(connection, container, CollectionsMarshal.AsSpan(samples));
        if (tail is not null)
        {
            connection.Execute("UPDATE containers SET tail = NULL, tail_start = NULL, tail_samples = 0 WHERE number = ?1", container);
        }
    }

    /// <summary>
    /// Now and then, drops the log's oldest rows. A container whose tail reaches that far back is sealed first; one that reports as
    /// often as the others has been sealed by then.
    /// </summary>
    /// <param name="newest">The row that has just been added.</param>
    public static void Trim(Connection connection, long newest)
    {
        if (newest % RowsBetweenTrims != 0)
        {
            return;
        }

        // A batch of n samples is needed for MostSamples / n rounds of the fleet. The log keeps to its oldest row that is needed, and
        // to one round of single samples at most.
        var keptFrom = newest - (MostSamples * FleetIndex.Size(connection)) - RowsBetweenTrims;
        const string Oldest = """
            SELECT id, number, tail, tail_start <= id FROM recent JOIN containers ON number = container WHERE id < ?1 ORDER BY id LIMIT ?2
            """;
        long? through = null;
        HashSet<string> sealedNow = [];
        var rows = connection.Rows(
            Oldest,
            row => (Id: row.GetInt64(0), Number: row.GetString(1), Tail: row.GetInt64(2), IsNeeded: row.GetBoolean(3)),
            newest,
            4 * RowsBetweenTrims);
        foreach (var row in rows.TakeWhile(row => !row.IsNeeded || row.Id < keptFrom).ToList())
        {
            if (row.IsNeeded && sealedNow.Add(row.Number))
            {
                Seal(connection, ContainerNumber.Parse(row.Number), row.Tail);
            }

            through = row.Id;
        }

        connection.Execute("DELETE FROM recent WHERE id <= ?1", through);
    }

    private static (long? Previous, Sample[]? Samples) ReadBatch(Statement row) => (row.OptionalNumber(0), BlockCodec.Decode(row.Span(1)));
}
