using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Storage.Blocks;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Sqlite;

internal sealed class SampleTables(Database database) : ISampleStore
{
    private const string Summarize = """
        INSERT INTO containers (number, sample_count, first, latest, latest_sample) VALUES (?1, ?2, ?3, ?4, ?5)
        ON CONFLICT DO UPDATE SET
            sample_count = sample_count + ?2,
            first = iif(first <= ?3, first, ?3),
            latest = iif(latest >= ?4, latest, ?4),
            latest_sample = iif(latest >= ?4, latest_sample, ?5)
        """;

    // The count of samples rises with every arrival, so it numbers them.
    private const string NoteArrival = "INSERT INTO arrivals SELECT number, sample_count, ?2 FROM containers WHERE number = ?1";

    public Task<int> AddAsync(ContainerNumber container, IReadOnlyList<Sample> samples, CancellationToken cancellation)
    {
        Sample[] ordered = [.. samples.Select(sample => sample.Rounded()).DistinctBy(sample => sample.Time).OrderBy(sample => sample.Time)];
        return database.WriteAsync(connection =>
        {
            var (count, earliest) = BlockTable.Samples.Add(connection, container, ordered);
            if (count > 0)
            {
                connection.Execute(Summarize, container, count, earliest, ordered[^1].Time, BlockCodec.Encode(ordered.AsSpan(^1)));
                connection.Execute(NoteArrival, container, earliest);
            }

            return count;
        }, cancellation);
    }

    public Task<IReadOnlyList<Sample>> ReadAsync(ContainerNumber container, TimeRange range, int limit, CancellationToken cancellation) =>
        database.ReadAsync<IReadOnlyList<Sample>>(connection => BlockTable.Samples.Read(connection, container, range, limit), cancellation);
}
