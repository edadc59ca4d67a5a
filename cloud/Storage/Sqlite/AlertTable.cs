using Reefer.Cloud.Core.Alerts;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Sqlite;

internal sealed class AlertTable(Database database) : IAlertStore
{
    private const string Select = "SELECT alert, withdrawn FROM alerts WHERE";
    private const string Page = "(raised, id) < (?1, ?2) ORDER BY raised DESC, id DESC LIMIT ?3";

    public static void Put(Connection connection, Alert alert) => connection.Execute(
        "INSERT INTO alerts VALUES (?1, ?2, ?3, ?4, ?5, ?6) ON CONFLICT DO UPDATE SET open = ?4, withdrawn = ?5, alert = ?6",
        alert.Id,
        alert.Container,
        alert.Raised,
        alert.IsOpen(),
        alert.Withdrawn,
        Columns.Document(alert));

    public Task<IReadOnlyList<Alert>> ReadAsync(ContainerNumber container, CancellationToken cancellation) =>
        database.ReadAsync<IReadOnlyList<Alert>>(
            connection => [.. connection.Rows($"{Select} container = ?1", Read, container)], cancellation);

    public Task<IReadOnlyList<Alert>> ListAsync(bool openOnly, AlertPosition? after, int limit, CancellationToken cancellation)
    {
        var sql = openOnly ? $"{Select} open AND {Page}" : $"{Select} NOT withdrawn AND {Page}";
        return database.ReadAsync<IReadOnlyList<Alert>>(
            connection => [.. connection.Rows(sql, Read, after?.Raised ?? DateTimeOffset.MaxValue, after?.Id ?? "", limit)], cancellation);
    }

    public Task<int> CountOpenAsync(CancellationToken cancellation) =>
        database.ReadAsync(connection => (int)connection.Number("SELECT open FROM alert_count").GetValueOrDefault(), cancellation);

    private static Alert Read(Statement row) => row.Document<Alert>(0) with { Withdrawn = row.GetBoolean(1) };
}
