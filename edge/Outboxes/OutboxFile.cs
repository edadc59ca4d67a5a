using System.Globalization;
using Microsoft.Data.Sqlite;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Outboxes;

/// <summary>
/// The agent's one SQLite file: the outbox's entries, and a few named settings. Safe for any thread.
/// Once it is open, a full or failing disk shows as a <see cref="SqliteException"/>, and the call has changed nothing.
/// </summary>
internal sealed class OutboxFile : IDisposable
{
    public const string Name = "agent.db";

    // Version 2 has the tables of version 1. Its settings may hold a program, which an older agent would pass over without a word.
    private const int Version = 2;
    private const int SqliteBusy = 5;

    private readonly Lock _lock = new();
    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, SqliteCommand> _prepared = [];

    private OutboxFile(string path)
    {
        Path = path;
        _connection = new(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false, DefaultTimeout = 1 }.ToString());
    }

    public string Path { get; }

    /// <exception cref="BadInputException">The folder is in use, another container's, of a newer release, or unreadable.</exception>
    public static OutboxFile Open(OutboxOptions options, ContainerNumber container)
    {
        var file = new OutboxFile(System.IO.Path.GetFullPath(System.IO.Path.Combine(options.Folder, Name)));
        try
        {
            Directory.CreateDirectory(options.Folder);
            file.Prepare(options, container);
            return file;
        }
        catch (Exception problem) when (problem is BadInputException or SqliteException or IOException or UnauthorizedAccessException)
        {
            file.Dispose();
            var message = problem switch
            {
                BadInputException => problem.Message,
                SqliteException { SqliteErrorCode: SqliteBusy } =>
                    $"The data folder {options.Folder} is in use by another agent. Stop that one, or give each its own folder.",
                _ => file.Unusable(problem),
            };
            throw new BadInputException(message, problem);
        }
    }

    public static bool IsDamage(SqliteException problem) => problem.SqliteErrorCode == SQLitePCL.raw.SQLITE_CORRUPT;

    /// <summary>What to tell someone whose agent cannot start on this file.</summary>
    public string Unusable(Exception problem) => $"{Path} cannot be used: {problem.Message} Repair that, or choose another data folder.";

    /// <summary>The number of the lane's newest entry, or 0.</summary>
    public long Newest(Lane lane)
    {
        lock (_lock)
        {
            return Command("SELECT max(number) FROM entries WHERE lane = $1", (int)lane).ExecuteScalar() as long? ?? 0;
        }
    }

    /// <summary>The oldest entries in a range of numbers, until they hold <paramref name="enoughItems"/>.</summary>
    /// <param name="damaged">Whether entries were passed over because their part of the file cannot be read.</param>
    public List<Entry> Read(Lane lane, long after, long through, int enoughItems, out bool damaged)
    {
        const string Select = "SELECT number, items, payload FROM entries WHERE lane = $1 AND number > $2 AND number <= $3 ORDER BY number";
        lock (_lock)
        {
            List<Entry> entries = [];
            var items = 0;
            for (damaged = false; after < through; after++)
            {
                try
                {
                    using var rows = Command(Select, (int)lane, after, through).ExecuteReader();
                    for (; items < enoughItems && rows.Read(); items += entries[^1].Items)
                    {
                        entries.Add(new Entry(lane, rows.GetInt64(0), rows.GetInt32(1), rows.GetFieldValue<byte[]>(2)));
                        after = entries[^1].Number;
                    }

                    break;
                }
                catch (SqliteException problem) when (IsDamage(problem))
                {
                    // A scan ends at a damaged page, but a search for a later number goes round it.
                    damaged = true;
                }
            }

            return entries;
        }
    }

    /// <summary>In one transaction, deletes each lane's entries up to a number, and adds new ones.</summary>
    public void Write(IEnumerable<(Lane Lane, long Through)> deleted, IEnumerable<Entry> added)
    {
        lock (_lock)
        {
            try
            {
                Command("BEGIN").ExecuteNonQuery();
                foreach (var (lane, through) in deleted)
                {
                    Command("DELETE FROM entries WHERE lane = $1 AND number <= $2", (int)lane, through).ExecuteNonQuery();
                }

                // After a failed sync it is not known whether the entry was written, so the next attempt may meet it.
                foreach (var (lane, number, items, payload) in added)
                {
                    Command("REPLACE INTO entries VALUES ($1, $2, $3, $4)", (int)lane, number, items, payload).ExecuteNonQuery();
                }

                Command("COMMIT").ExecuteNonQuery();
            }
            finally
            {
                // SQLite rolls back by itself after some errors, and not after others.
                if (SQLitePCL.raw.sqlite3_get_autocommit(_connection.Handle) == 0)
                {
                    Command("ROLLBACK").ExecuteNonQuery();
                }
            }
        }
    }

    public string? ReadSetting(string name)
    {
        lock (_lock)
        {
            return Command("SELECT value FROM settings WHERE name = $1", name).ExecuteScalar() as string;
        }
    }

    public void WriteSetting(string name, string value)
    {
        lock (_lock)
        {
            Command("REPLACE INTO settings VALUES ($1, $2)", name, value).ExecuteNonQuery();
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            foreach (var command in _prepared.Values)
            {
                command.Dispose();
            }

            _connection.Dispose();
        }
    }

    private void Prepare(OutboxOptions options, ContainerNumber container)
    {
        // The exclusive lock is what keeps a second agent out, and the system frees it however this one ends.
        _connection.Open();
        Execute("PRAGMA locking_mode = EXCLUSIVE");
        var version = (long)Execute("PRAGMA user_version")!;
        if (version > Version)
        {
            throw new BadInputException($"{Path} is of version {version}, and this release reads version {Version}. Upgrade reefer.");
        }

        var pages = options.MostBytes / (long)Execute("PRAGMA page_size")!;
        Execute($"PRAGMA synchronous = {(options.SyncToDisk ? "FULL" : "OFF")}");
        Execute("PRAGMA journal_mode = WAL");
        Execute($"PRAGMA max_page_count = {pages}");
        Execute("BEGIN EXCLUSIVE");
        if (version == 0)
        {
            Execute("""
                CREATE TABLE entries (
                    lane INTEGER, number INTEGER, items INTEGER NOT NULL, payload BLOB NOT NULL, PRIMARY KEY (lane, number)) WITHOUT ROWID;
                CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;
                """);
            WriteSetting("container", container.Value);
        }

        if (version < Version)
        {
            Execute($"PRAGMA user_version = {Version}");
        }

        Execute("COMMIT");

        // The samples do not name their container, and would be sent as this one's.
        if (ReadSetting("container") is var owner && owner != container.Value)
        {
            throw new BadInputException($"The data folder {options.Folder} is that of {owner}. Give {container} a folder of its own.");
        }
    }

    private object? Execute(string sql)
    {
        using var command = new SqliteCommand(sql, _connection);
        return command.ExecuteScalar();
    }

    private SqliteCommand Command(string sql, params ReadOnlySpan<object> values)
    {
        if (!_prepared.TryGetValue(sql, out var command))
        {
            _prepared[sql] = command = new SqliteCommand(sql, _connection);
            for (var place = 1; place <= values.Length; place++)
            {
                command.Parameters.Add(new SqliteParameter { ParameterName = string.Create(CultureInfo.InvariantCulture, $"${place}") });
            }
        }

        for (var index = 0; index < values.Length; index++)
        {
            command.Parameters[index].Value = values[index];
        }

        return command;
    }
}
