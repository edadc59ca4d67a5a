using Reefer.Cloud.Core.Settings;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Sqlite;

internal sealed class DesiredTable(Database database) : IDesiredStore
{
    public Task<DesiredState> ReadAsync(ContainerNumber container, CancellationToken cancellation) =>
        database.ReadAsync(connection => Read(connection, container), cancellation);

    public Task<DesiredState?> UpdateAsync(
        ContainerNumber container, Func<DesiredState, DesiredState?> change, CancellationToken cancellation) =>
        database.WriteAsync(connection =>
        {
            var changed = change(Read(connection, container));
            if (changed is not null)
            {
                const string Sql = "INSERT INTO desired VALUES (?1, ?2) ON CONFLICT DO UPDATE SET state = ?2";
                connection.Execute(Sql, container, Columns.Document(changed));
            }

            return changed;
        }, cancellation);

    private static DesiredState Read(Connection connection, ContainerNumber container) =>
        connection.Rows("SELECT state FROM desired WHERE container = ?1", row => row.Document<DesiredState>(0), container)
            .FirstOrDefault() ?? new DesiredState();
}
