using Microsoft.Data.Sqlite;

namespace Reefer.Cloud.Storage.Sqlite;

/// <summary>
/// One connection, for one thread at a time, that prepares each statement once. Parameters are ?1, ?2 and so on.
/// </summary>
internal sealed class Connection : IDisposable
{
    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, Statement> _statements = [];

    public Connection(string file)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = file, Mode = SqliteOpenMode.ReadWrite, Pooling = false };
        _connection = new SqliteConnection(settings.ToString());
        try
        {
            _connection.Open();

            // FULL flushes the log at each commit. With anything less, a power cut could take back what has been acknowledged.
            Script("PRAGMA busy_timeout = 10000; PRAGMA synchronous = FULL; PRAGMA temp_store = MEMORY; PRAGMA foreign_keys = ON");
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public SQLitePCL.sqlite3 Handle => _connection.Handle!;

    public long LastRowId => SQLitePCL.raw.sqlite3_last_insert_rowid(Handle);

    /// <summary>Runs any number of statements, once.</summary>
    public void Script(string sql)
    {
        using var command = new SqliteCommand(sql, _connection);
        command.ExecuteNonQuery();
    }

    /// <returns>The number of rows that were changed.</returns>
    public int Execute(string sql, params ReadOnlySpan<object?> values)
    {
        Row(sql, static _ => true, values);
        return SQLitePCL.raw.sqlite3_changes(Handle);
    }

    /// <summary>The first row; the default when there is none.</summary>
    public T? Row<T>(string sql, Func<Statement, T> read, params ReadOnlySpan<object?> values)
    {
        var statement = Bound(sql, values);
        try
        {
            return statement.Step() ? read(statement) : default;
        }
        finally
        {
            statement.Reset();
        }
    }

    /// <summary>Reads lazily, so that a caller may stop early.</summary>
    public IEnumerable<T> Rows<T>(string sql, Func<Statement, T> read, params object?[] values)
    {
        var statement = Bound(sql, values);
        try
        {
            while (statement.Step())
            {
                yield return read(statement);
            }
        }
        finally
        {
            statement.Reset();
        }
    }

    /// <summary>The first column of the first row; null when there is none.</summary>
    public long? Number(string sql, params ReadOnlySpan<object?> values) => Row(sql, static row => row.OptionalNumber(0), values);

    /// <summary>Undoes the open transaction, unless SQLite has already done so, as it does on a full disk.</summary>
    public void RollBack()
    {
        if (SQLitePCL.raw.sqlite3_get_autocommit(Handle) == 0)
        {
            Execute("ROLLBACK");
        }
    }

    public void Dispose()
    {
        foreach (var statement in _statements.Values)
        {
            statement.Dispose();
        }

        _connection.Dispose();
    }

    private Statement Bound(string sql, ReadOnlySpan<object?> values)
    {
        if (!_statements.TryGetValue(sql, out var statement))
        {
            statement = _statements[sql] = new Statement(Handle, sql);
        }

        statement.Bind(values);
        return statement;
    }
}
