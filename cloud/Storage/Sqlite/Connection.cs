using Microsoft.Data.Sqlite;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Sqlite;

/// <summary>
/// One connection, for one thread at a time, that prepares each statement once. Parameters are ?1, ?2 and so on.
/// A time is bound as Unix milliseconds, and a container as its number.
/// </summary>
internal sealed class Connection : IDisposable
{
    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, SqliteCommand> _commands = [];

    public Connection(string file)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = file, Mode = SqliteOpenMode.ReadWrite, Pooling = false };
        _connection = new SqliteConnection(settings.ToString());
        try
        {
            _connection.Open();

            // FULL flushes the log at each commit. With anything less, a power cut could take back what has been acknowledged.
            Execute("PRAGMA busy_timeout = 10000; PRAGMA synchronous = FULL; PRAGMA temp_store = MEMORY; PRAGMA foreign_keys = ON");
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <returns>The number of rows that were changed.</returns>
    public int Execute(string sql, params ReadOnlySpan<object?> values) => Command(sql, values).ExecuteNonQuery();

    /// <summary>Reads lazily, so that a caller may stop early.</summary>
    public IEnumerable<T> Rows<T>(string sql, Func<SqliteDataReader, T> read, params object?[] values)
    {
        using var row = Command(sql, values).ExecuteReader();
        while (row.Read())
        {
            yield return read(row);
        }
    }

    /// <summary>The first column of the first row; null when there is none.</summary>
    public long? Number(string sql, params ReadOnlySpan<object?> values) => Command(sql, values).ExecuteScalar() as long?;

    /// <summary>Undoes the open transaction, unless SQLite has already done so, as it does on a full disk.</summary>
    public void RollBack()
    {
        if (SQLitePCL.raw.sqlite3_get_autocommit(_connection.Handle) == 0)
        {
            Execute("ROLLBACK");
        }
    }

    public void Dispose()
    {
        foreach (var command in _commands.Values)
        {
            command.Dispose();
        }

        _connection.Dispose();
    }

    private SqliteCommand Command(string sql, ReadOnlySpan<object?> values)
    {
        if (!_commands.TryGetValue(sql, out var command))
        {
            command = _commands[sql] = new SqliteCommand(sql, _connection);
            for (var number = 1; number <= values.Length; number++)
            {
                command.Parameters.AddWithValue(FormattableString.Invariant($"?{number}"), null);
            }
        }

        for (var index = 0; index < values.Length; index++)
        {
            command.Parameters[index].Value = values[index] switch
            {
                null => DBNull.Value,
                DateTimeOffset time => time.ToUnixTimeMilliseconds(),
                ContainerNumber container => container.Value,
                var other => other,
            };
        }

        return command;
    }
}
