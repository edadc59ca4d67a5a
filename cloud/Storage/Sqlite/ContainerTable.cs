using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Storage.Blocks;
using Reefer.Diagnostics.Inspections;
using Reefer.Models.Faults;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Sqlite;

internal sealed class ContainerTable(Database database) : IContainerStore
{
    private const string Select = """
        SELECT number, online, sample_count, first, latest_sample, diagnosed_through, faults, verdict, expires, conditions FROM containers
        """;

    public static void Include(Connection connection, ContainerNumber container) =>
        connection.Execute("INSERT INTO containers (number) VALUES (?1) ON CONFLICT DO NOTHING", container);

    public Task<ContainerSummary?> FindAsync(ContainerNumber container, CancellationToken cancellation) =>
        database.ReadAsync(connection => connection.Rows($"{Select} WHERE number = ?1", Read, container).FirstOrDefault(), cancellation);

    public Task<IReadOnlyList<ContainerSummary>> ListAsync(
        DateTimeOffset now, FleetPosition? after, int limit, CancellationToken cancellation)
    {
        const string Sql = $"{Select} WHERE (standing, number) > (?1, ?2) ORDER BY standing, number LIMIT ?3";
        object?[] values = [after is null ? 0 : FleetIndex.Standing(after.Health, after.Verdict), after?.Container ?? "", limit];
        return FleetIndex.ReadAsync(database, now, connection => Read(connection, Sql, values), cancellation);
    }

    public Task<IReadOnlyList<ContainerSummary>> RangeAsync(KeyRange numbers, int limit, CancellationToken cancellation)
    {
        const string Sql = $"{Select} WHERE number >= ?1 AND number < ?2 ORDER BY number LIMIT ?3";
        return database.ReadAsync(connection => Read(connection, Sql, numbers.From, numbers.Before, limit), cancellation);
    }

    public Task<IReadOnlyDictionary<Health, int>> CountAsync(DateTimeOffset now, CancellationToken cancellation) =>
        FleetIndex.ReadAsync<IReadOnlyDictionary<Health, int>>(
            database,
            now,
            connection => connection.Rows("SELECT * FROM health_counts", row => ((Health)row.GetInt32(0), row.GetInt32(1))).ToDictionary(),
            cancellation);

    public async Task<int> CountPassedAsync(DateTimeOffset now, CancellationToken cancellation)
    {
        const string Sql = "SELECT count(*) FROM containers WHERE standing = ?1";
        var passed = FleetIndex.Standing(Health.Ok, Verdict.Passed);
        List<int> Count(Connection connection) => [.. connection.Rows(Sql, row => row.GetInt32(0), passed)];
        return (await FleetIndex.ReadAsync(database, now, Count, cancellation))[0];
    }

    public Task<IReadOnlyList<ContainerSummary>> ListLapsedAsync(Lapse lapse, DateTimeOffset now, int limit, CancellationToken cancellation)
    {
        var sql = lapse == Lapse.Silence
            ? $"{Select} INDEXED BY containers_silent WHERE silent AND NOT silence_marked ORDER BY number LIMIT ?1"
            : $"{Select} INDEXED BY containers_expired WHERE expired AND NOT expiry_marked ORDER BY number LIMIT ?1";
        return FleetIndex.ReadAsync(database, now, connection => Read(connection, sql, limit), cancellation);
    }

    public Task MarkLapsedAsync(Lapse lapse, ContainerSummary seen, CancellationToken cancellation)
    {
        var (sql, time) = lapse == Lapse.Silence
            ? ("UPDATE containers SET silence_marked = 1 WHERE number = ?1 AND latest = ?2", seen.Latest?.Time)
            : ("UPDATE containers SET expiry_marked = 1 WHERE number = ?1 AND expires = ?2", seen.Expires);
        return database.WriteAsync(connection => connection.Execute(sql, seen.Container, time), cancellation);
    }

    public Task SetOnlineAsync(ContainerNumber container, bool online, CancellationToken cancellation) => database.WriteAsync(
        connection =>
        {
            // One that signs in with a certificate, or at an outside broker, need not have been enrolled here.
            Include(connection, container);
            return connection.Execute("UPDATE containers SET online = ?2 WHERE number = ?1 AND online <> ?2", container, online);
        },
        cancellation);

    public Task SetAllOfflineAsync(CancellationToken cancellation) =>
        database.WriteAsync(connection => connection.Execute("UPDATE containers SET online = 0 WHERE online"), cancellation);

    private static IReadOnlyList<ContainerSummary> Read(Connection connection, string sql, params object?[] values) =>
        [.. connection.Rows(sql, Read, values)];

    private static ContainerSummary Read(Statement row) => new(
        ContainerNumber.Parse(row.GetString(0)),
        row.GetBoolean(1),
        row.GetInt64(2),
        row.OptionalTime(3),
        row.IsDBNull(4) ? null : BlockCodec.Decode(row.Span(4))[0],
        row.OptionalTime(5),
        row.Document<Fault[]>(6),
        Enum.Parse<Verdict>(row.GetString(7), ignoreCase: true),
        row.OptionalTime(8))
    {
        Conditions = row.Document<AlertKind[]>(9),
    };
}
