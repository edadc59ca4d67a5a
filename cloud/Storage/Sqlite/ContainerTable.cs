using Microsoft.Data.Sqlite;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Storage.Blocks;
using Reefer.Diagnostics.Inspections;
using Reefer.Models.Faults;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Sqlite;

internal sealed class ContainerTable(Database database) : IContainerStore
{
    private const string Select =
        "SELECT number, online, sample_count, first, latest_sample, diagnosed_through, faults, verdict, expires FROM containers";

    // ContainerSummary.HealthAt and VerdictAt, as the numbers of their enums. ?1 is the time before which a container is silent, ?6 now.
    private const string HealthOf = "CASE WHEN faults <> '[]' THEN 0 WHEN latest < ?1 THEN 1 WHEN latest IS NULL THEN 2 ELSE 3 END";
    private const string VerdictOf = "CASE verdict WHEN 'PASSED' THEN iif(expires < ?6, 1, 0) WHEN 'CHECK' THEN 1 ELSE 2 END";
    private const string Order = $"{HealthOf}, -{VerdictOf}, number";

    public static void Include(Connection connection, ContainerNumber container) =>
        connection.Execute("INSERT INTO containers (number) VALUES (?1) ON CONFLICT DO NOTHING", container);

    public Task<ContainerSummary?> FindAsync(ContainerNumber container, CancellationToken cancellation) =>
        database.ReadAsync(connection => connection.Rows($"{Select} WHERE number = ?1", Read, container).FirstOrDefault(), cancellation);

    public Task<IReadOnlyList<ContainerSummary>> ListAsync(
        DateTimeOffset now, FleetPosition? after, int limit, CancellationToken cancellation)
    {
        const string Sql = $"{Select} WHERE ?2 IS NULL OR ({Order}) > (?2, -?3, ?4) ORDER BY {Order} LIMIT ?5";
        object?[] values =
            [now - ContainerSummary.LongestSilence, (int?)after?.Health, (int?)after?.Verdict, after?.Container, limit, now];
        return database.ReadAsync<IReadOnlyList<ContainerSummary>>(connection => [.. connection.Rows(Sql, Read, values)], cancellation);
    }

    public Task<IReadOnlyDictionary<Health, int>> CountAsync(DateTimeOffset now, CancellationToken cancellation) =>
        database.ReadAsync<IReadOnlyDictionary<Health, int>>(connection =>
        {
            const string Sql = $"SELECT {HealthOf}, count(*) FROM containers GROUP BY 1";
            var counts = connection.Rows(Sql, row => ((Health)row.GetInt32(0), row.GetInt32(1)), now - ContainerSummary.LongestSilence)
                .ToDictionary();
            return Enum.GetValues<Health>().ToDictionary(health => health, counts.GetValueOrDefault);
        }, cancellation);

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

    private static ContainerSummary Read(SqliteDataReader row) => new(
        ContainerNumber.Parse(row.GetString(0)),
        row.GetBoolean(1),
        row.GetInt64(2),
        row.OptionalTime(3),
        row.IsDBNull(4) ? null : BlockCodec.Decode(row.Bytes(4))[0],
        row.OptionalTime(5),
        row.Document<Fault[]>(6),
        Enum.Parse<Verdict>(row.GetString(7), ignoreCase: true),
        row.OptionalTime(8));
}
