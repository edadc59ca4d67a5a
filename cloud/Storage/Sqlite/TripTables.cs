using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Trips;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;

namespace Reefer.Cloud.Storage.Sqlite;

internal sealed class TripTables(Database database) : ITripStore
{
    private const string Entered = "SELECT trip FROM trips WHERE container = ?1 ORDER BY start";

    private const string EnteredFrom = """
        SELECT trip FROM trips
        WHERE container = ?1 AND start >= coalesce((SELECT max(start) FROM trips WHERE container = ?1 AND start <= ?2), ?2)
        ORDER BY start
        """;

    /// <summary>Replaces those that samples later than <paramref name="after"/> have shown.</summary>
    public static void PutInferred(Connection connection, ContainerNumber container, DateTimeOffset after, IEnumerable<InferredTrip> trips)
    {
        connection.Execute("DELETE FROM inferred_trips WHERE container = ?1 AND (settled IS NULL OR settled > ?2)", container, after);
        foreach (var (trip, settled) in trips)
        {
            connection.Execute(
                "INSERT OR REPLACE INTO inferred_trips VALUES (?1, ?2, ?3, ?4)", container, trip.Start, settled, Columns.Document(trip));
        }
    }

    public Task<IReadOnlyList<Trip>> ReadEnteredAsync(ContainerNumber container, CancellationToken cancellation) =>
        database.ReadAsync(connection => Read(connection, Entered, container), cancellation);

    public Task<IReadOnlyList<Trip>> ReadInferredAsync(ContainerNumber container, CancellationToken cancellation) => database.ReadAsync(
        connection => Read(connection, "SELECT trip FROM inferred_trips WHERE container = ?1 ORDER BY start", container), cancellation);

    public Task<IReadOnlyList<Trip>> ReadFromAsync(ContainerNumber container, DateTimeOffset time, CancellationToken cancellation) =>
        database.ReadAsync(connection => Read(connection, EnteredFrom, container, time), cancellation);

    public Task UpdateAsync(
        ContainerNumber container, Func<IReadOnlyList<Trip>, IReadOnlyList<Trip>> change, CancellationToken cancellation) =>
        database.WriteAsync(connection =>
        {
            var before = Read(connection, Entered, container);
            var after = change(before);
            var changes = before.Except(after)
                .Sum(trip => connection.Execute("DELETE FROM trips WHERE container = ?1 AND start = ?2", container, trip.Start));
            changes += after.Except(before)
                .Sum(trip => connection.Execute("INSERT INTO trips VALUES (?1, ?2, ?3)", container, trip.Start, Columns.Document(trip)));
            if (changes > 0)
            {
                DiagnosisTables.AskReview(connection, container);
            }
        }, cancellation);

    private static IReadOnlyList<Trip> Read(Connection connection, string sql, params object?[] values) =>
        [.. connection.Rows(sql, row => row.Document<Trip>(0), values)];
}
