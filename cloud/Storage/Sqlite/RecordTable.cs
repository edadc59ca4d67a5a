using Reefer.Cloud.Core.Records;

namespace Reefer.Cloud.Storage.Sqlite;

internal sealed class RecordTable(Database database) : IRecordStore
{
    private const string Select = "SELECT key, document, revision FROM records";
    private const string At = "kind = ?1 AND part = ?2 AND key = ?3";

    public Task<Stored<string>?> FindAsync(RecordAddress address, CancellationToken cancellation) => database.ReadAsync(
        connection => connection.Rows($"{Select} WHERE {At}", Read, address.Kind, address.Partition, address.Key).FirstOrDefault(),
        cancellation);

    public Task<string?> InsertAsync(RecordAddress address, string document, CancellationToken cancellation) =>
        database.WriteAsync(connection =>
        {
            const string Sql = "INSERT INTO records VALUES (?1, ?2, ?3, ?4, ?5) ON CONFLICT DO NOTHING";
            var next = NewRevision();
            return connection.Execute(Sql, address.Kind, address.Partition, address.Key, next, document) > 0 ? next : null;
        }, cancellation);

    public Task<string?> ReplaceAsync(RecordAddress address, string document, string revision, CancellationToken cancellation) =>
        database.WriteAsync(connection =>
        {
            const string Sql = $"UPDATE records SET revision = ?4, document = ?5 WHERE {At} AND revision = ?6";
            var next = NewRevision();
            return connection.Execute(Sql, address.Kind, address.Partition, address.Key, next, document, revision) > 0 ? next : null;
        }, cancellation);

    public Task<bool> DeleteAsync(RecordAddress address, string? revision, CancellationToken cancellation)
    {
        const string Sql = $"DELETE FROM records WHERE {At} AND (?4 IS NULL OR revision = ?4)";
        return database.WriteAsync(
            connection => connection.Execute(Sql, address.Kind, address.Partition, address.Key, revision) > 0, cancellation);
    }

    public Task<IReadOnlyList<Stored<string>>> ListAsync(
        string kind, string partition, KeyRange range, int limit, CancellationToken cancellation)
    {
        const string Sql = $"{Select} WHERE kind = ?1 AND part = ?2 AND key >= ?3 AND key < ?4 ORDER BY key LIMIT ?5";
        return database.ReadAsync<IReadOnlyList<Stored<string>>>(
            connection => [.. connection.Rows(Sql, Read, kind, partition, range.From, range.Before, limit)], cancellation);
    }

    private static string NewRevision() => Guid.NewGuid().ToString("N");

    private static Stored<string> Read(Statement row) => new(row.GetString(0), row.GetString(1), row.GetString(2));
}
