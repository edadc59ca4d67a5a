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

    // All versions have the same tables. An older agent would pass over version 2's programs without a word, and take version 3's packed
    // entries for damaged and its undated ones for dated.
    private const int Version = 3;
    private const long MostInMemory = 8 * 1024 * 1024;

    private readonly Lock _lock = new();
    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, SqliteCommand> _prepared = [];
    private long _mostPages;

    private OutboxFile(string path, string source)
    {
        Path = path;
        _connection = new(new SqliteConnectionStringBuilder { DataSource = source, Pooling = false, DefaultTimeout = 1 }.ToString());
    }

    public string Path { get; }

    /// <summary>If the file that was there could not be used: why, and what stands in for it.</summary>
    public string? Trouble { get; private set; }

    /// <summary>How much of the size that it may have is in use.</summary>
    public double UsedShare
    {
        get
        {
            lock (_lock)
            {
                var (all, free) = (Command("PRAGMA page_count").ExecuteScalar(), Command("PRAGMA freelist_count").ExecuteScalar());
                return (double)((long)all! - (long)free!) / _mostPages;
            }
        }
    }

    /// <summary>A damaged file is set aside for a new one. Where the disk allows no file at all, memory stands in for it.</summary>
    /// <exception cref="BadInputException">The folder cannot be made, is in use, another container's, or of a newer release.</exception>
    public static OutboxFile Open(OutboxOptions options, ContainerNumber container)
    {
        var path = System.IO.Path.GetFullPath(System.IO.Path.Combine(options.Folder, Name));
        try
        {
            Directory.CreateDirectory(options.Folder);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"The data folder {options.Folder} cannot be used: {problem.Message} Choose another.", problem);
        }

        try
        {
            return OpenOrReplace(path, options, container);
        }
        catch (SqliteException problem) when (problem.SqliteErrorCode == SQLitePCL.raw.SQLITE_BUSY)
        {
            throw new BadInputException(
                $"The data folder {options.Folder} is in use by another agent. Stop that one, or give each its own folder.", problem);
        }
        catch (Exception problem) when (problem is SqliteException or IOException or UnauthorizedAccessException)
        {
            var memory = Prepared(path, ":memory:", options with { MostBytes = Math.Min(options.MostBytes, MostInMemory) }, container);
            Salvage.Copy(path, memory, withEntries: false);
            memory.Trouble = $"{path} cannot be opened: {problem.Message} It is left as it is. Until the disk is repaired and the agent "
                + "restarted, samples and settings are kept in memory only.";
            return memory;
        }
    }

    public static bool IsDamage(SqliteException problem) =>
        problem.SqliteErrorCode is SQLitePCL.raw.SQLITE_CORRUPT or SQLitePCL.raw.SQLITE_NOTADB;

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

    public void Delete(Lane lane, long after, long through)
    {
        lock (_lock)
        {
            Command("DELETE FROM entries WHERE lane = $1 AND number > $2 AND number <= $3", (int)lane, after, through).ExecuteNonQuery();
        }
    }

    /// <summary>Adds or replaces. After a failed sync an entry may have been written, and the next attempt meets it.</summary>
    public void Put(IEnumerable<Entry> entries)
    {
        lock (_lock)
        {
            foreach (var (lane, number, items, payload) in entries)
            {
                Command("REPLACE INTO entries VALUES ($1, $2, $3, $4)", (int)lane, number, items, payload).ExecuteNonQuery();
            }
        }
    }

    /// <summary>Makes the changes in one transaction, with one sync.</summary>
    public void Transact(Action changes)
    {
        lock (_lock)
        {
            try
            {
                Command("BEGIN").ExecuteNonQuery();
                changes();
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

    private static OutboxFile OpenOrReplace(string path, OutboxOptions options, ContainerNumber container)
    {
        try
        {
            return Prepared(path, path, options, container);
        }
        catch (SqliteException problem) when (IsDamage(problem) || problem.SqliteErrorCode == SQLitePCL.raw.SQLITE_ERROR)
        {
            // A plain error is a table that is missing, or somebody else's.
            var aside = Salvage.SetAside(path);
            var file = Prepared(path, path, options, container);
            try
            {
                var items = Salvage.Copy(aside, file, withEntries: true);
                file.RequireOwner(options, container);
                file.Trouble = $"{path} could not be opened: {problem.Message} It is kept as {System.IO.Path.GetFileName(aside)}. "
                    + $"A new file has taken over {items} samples and events, and the settings that could be read. "
                    + "Check the set point, and the gateway's storage.";
                return file;
            }
            catch
            {
                file.Dispose();
                throw;
            }
        }
    }

    private static OutboxFile Prepared(string path, string source, OutboxOptions options, ContainerNumber container)
    {
        var file = new OutboxFile(path, source);
        try
        {
            file.Prepare(options, container);
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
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

        _mostPages = options.MostBytes / (long)Execute("PRAGMA page_size")!;
        Execute($"PRAGMA synchronous = {(options.SyncToDisk ? "FULL" : "OFF")}");
        Execute("PRAGMA journal_mode = WAL");
        Execute($"PRAGMA max_page_count = {_mostPages}");

        // The log grows to 4 MB between checkpoints, and beyond only for a large transaction.
        Execute("PRAGMA journal_size_limit = 4500000");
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
        RequireOwner(options, container);

        // What the agent must read in order to start.
        Execute("SELECT sum(length(value)) FROM settings");
        Array.ForEach(Enum.GetValues<Lane>(), lane => Newest(lane));
    }

    // The samples do not name their container, and would be sent as this one's.
    private void RequireOwner(OutboxOptions options, ContainerNumber container)
    {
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
