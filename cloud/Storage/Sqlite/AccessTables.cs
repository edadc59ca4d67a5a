using Reefer.Cloud.Core.Access;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Sqlite;

internal sealed class AccessTables(Database database) : IAccessStore
{
    public Task<bool> AddDeviceAsync(
        ContainerNumber container, byte[] hash, bool replace, DateTimeOffset now, CancellationToken cancellation) =>
        database.WriteAsync(connection =>
        {
            const string Sql = "INSERT INTO devices VALUES (?1, ?2, ?3) ON CONFLICT DO UPDATE SET password_hash = ?2, issued = ?3 WHERE ?4";
            ContainerTable.Include(connection, container);
            return connection.Execute(Sql, container, hash, now, replace) > 0;
        }, cancellation);

    public Task<byte[]?> FindDeviceAsync(ContainerNumber container, CancellationToken cancellation) => database.ReadAsync(
        connection => connection.Rows("SELECT password_hash FROM devices WHERE container = ?1", row => row.Bytes(0), container)
            .FirstOrDefault(),
        cancellation);

    public Task AddTokenAsync(byte[] hash, Role role, DateTimeOffset now, CancellationToken cancellation) => database.WriteAsync(
        connection => connection.Execute("INSERT INTO tokens VALUES (?1, ?2, ?3)", hash, RoleNames.Of(role), now), cancellation);

    public Task<Role?> FindTokenAsync(byte[] hash, CancellationToken cancellation) => database.ReadAsync(
        connection => connection.Rows("SELECT role FROM tokens WHERE hash = ?1", ReadRole, hash).FirstOrDefault(), cancellation);

    public Task AddSessionAsync(
        byte[] hash, byte[] tokenHash, DateTimeOffset now, DateTimeOffset expires, CancellationToken cancellation) =>
        database.WriteAsync(connection =>
        {
            connection.Execute("DELETE FROM sessions WHERE expires <= ?1", now);
            connection.Execute("INSERT INTO sessions VALUES (?1, ?2, ?3)", hash, tokenHash, expires);
        }, cancellation);

    public Task<Role?> FindSessionAsync(byte[] hash, DateTimeOffset now, CancellationToken cancellation)
    {
        const string Sql = "SELECT role FROM sessions JOIN tokens ON tokens.hash = token_hash WHERE sessions.hash = ?1 AND expires > ?2";
        return database.ReadAsync(connection => connection.Rows(Sql, ReadRole, hash, now).FirstOrDefault(), cancellation);
    }

    public Task RemoveSessionAsync(byte[] hash, CancellationToken cancellation) =>
        database.WriteAsync(connection => connection.Execute("DELETE FROM sessions WHERE hash = ?1", hash), cancellation);

    private static Role? ReadRole(Statement row) => RoleNames.Parse(row.GetString(0));
}
