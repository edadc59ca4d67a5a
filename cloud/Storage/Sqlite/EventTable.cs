using Reefer.Cloud.Core.Ingest;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Sqlite;

internal sealed class EventTable(Database database) : IEventStore
{
    private const string Insert = "INSERT INTO events VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO NOTHING";
    private const string List =
        "SELECT time, kind, text FROM events WHERE container = ?1 AND (time, kind) < (?2, ?3) ORDER BY time DESC, kind DESC LIMIT ?4";

    public Task AddAsync(ContainerNumber container, IReadOnlyList<UnitEvent> events, CancellationToken cancellation) =>
        database.WriteAsync(
            connection => events.Sum(one => connection.Execute(Insert, container, one.Time, one.Kind, one.Text)), cancellation);

    public Task<IReadOnlyList<UnitEvent>> ListAsync(
        ContainerNumber container, EventPosition? after, int limit, CancellationToken cancellation)
    {
        object?[] values = [container, after?.Time ?? DateTimeOffset.MaxValue, after?.Kind ?? "", limit];
        return database.ReadAsync<IReadOnlyList<UnitEvent>>(
            connection => [.. connection.Rows(List, row => new UnitEvent(row.Time(0), row.GetString(1), row.GetString(2)), values)],
            cancellation);
    }
}
