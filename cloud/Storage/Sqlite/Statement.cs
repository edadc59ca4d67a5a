using Microsoft.Data.Sqlite;
using Reefer.Telemetry.Samples;
using SQLitePCL;

namespace Reefer.Cloud.Storage.Sqlite;

/// <summary>
/// A prepared statement and its current row, on SQLite's own interface: a command of ADO.NET costs more than the lookup that it runs.
/// </summary>
internal sealed class Statement : IDisposable
{
    private readonly sqlite3 _database;
    private readonly sqlite3_stmt _statement;

    public Statement(sqlite3 database, string sql)
    {
        _database = database;
        Check(raw.sqlite3_prepare_v3(database, sql, raw.SQLITE_PREPARE_PERSISTENT, out _statement, out var rest));
        if (!string.IsNullOrWhiteSpace(rest))
        {
            _statement.Dispose();
            throw new ArgumentException("This is more than one statement.", nameof(sql));
        }
    }

    public int FieldCount => raw.sqlite3_column_count(_statement);

    /// <summary>A time is bound as Unix milliseconds, and a container as its number.</summary>
    public void Bind(ReadOnlySpan<object?> values)
    {
        for (var place = 1; place <= Math.Min(values.Length, raw.sqlite3_bind_parameter_count(_statement)); place++)
        {
            Check(values[place - 1] switch
            {
                null => raw.sqlite3_bind_null(_statement, place),
                ContainerNumber container => raw.sqlite3_bind_text(_statement, place, container.Value),
                long number => raw.sqlite3_bind_int64(_statement, place, number),
                int number => raw.sqlite3_bind_int64(_statement, place, number),
                DateTimeOffset time => raw.sqlite3_bind_int64(_statement, place, time.ToUnixTimeMilliseconds()),
                byte[] bytes => raw.sqlite3_bind_blob(_statement, place, bytes),
                string text => raw.sqlite3_bind_text(_statement, place, text),
                bool flag => raw.sqlite3_bind_int64(_statement, place, flag ? 1 : 0),
                var other => throw new ArgumentException($"A {other.GetType().Name} cannot be bound.", nameof(values)),
            });
        }
    }

    /// <returns>Whether there is another row.</returns>
    public bool Step()
    {
        var result = raw.sqlite3_step(_statement);
        Check(result);
        return result == raw.SQLITE_ROW;
    }

    // Its result only repeats that of the last step.
    public void Reset() => _ = raw.sqlite3_reset(_statement);

    public bool IsDBNull(int column) => raw.sqlite3_column_type(_statement, column) == raw.SQLITE_NULL;

    public long GetInt64(int column) => raw.sqlite3_column_int64(_statement, column);

    public int GetInt32(int column) => checked((int)GetInt64(column));

    public bool GetBoolean(int column) => GetInt64(column) != 0;

    public string GetString(int column) => System.Text.Encoding.UTF8.GetString(Span(column));

    /// <summary>A blob, or a text's UTF-8. It is SQLite's memory, and gone with the next step.</summary>
    public ReadOnlySpan<byte> Span(int column) => raw.sqlite3_column_blob(_statement, column);

    public void Dispose() => _statement.Dispose();

    private void Check(int result) => SqliteException.ThrowExceptionForRC(result, _database);
}
