using Microsoft.Data.Sqlite;
using Reefer.Telemetry;
using SQLitePCL;

namespace Reefer.Cloud.Storage.Sqlite;

/// <summary>Copies of the whole store, made and put back whether or not a server is running on it. A copy is a SQLite file.</summary>
internal static class Backups
{
    private static readonly string[] Endings = ["", "-wal", "-shm"];

    /// <summary>Writes the store as it is at one moment. The file has its name only once it is whole, checked and on the disk.</summary>
    /// <exception cref="BadInputException">There is no store, or the file cannot be written.</exception>
    public static BackupContents Make(string dataFolder, string file, bool replace)
    {
        if (DataFolder.Find(dataFolder) is not { } folder)
        {
            throw new BadInputException($"{Quoted.Text(dataFolder)} holds no store. Give the server's folder with --data.");
        }

        return Guarded(file, () =>
        {
            if (Directory.Exists(file) || Path.GetFullPath(file).StartsWith(folder.DatabaseFile, StringComparison.Ordinal))
            {
                throw new BadInputException($"{file} is a folder, or part of the store. Name a file somewhere else.");
            }

            if (File.Exists(file) && !replace)
            {
                throw new BadInputException($"{file} exists. Give another name, or --replace.");
            }

            using var copy = new PartialFile(file);
            var contents = Copy(folder.DatabaseFile, copy.Path);
            copy.MoveTo(file);
            return contents;
        });
    }

    /// <summary>Makes the backup the folder's store, all at once. The store that was there is kept beside it.</summary>
    /// <returns>What the store now holds, the file that keeps the one before, and the devices whose credentials have changed.</returns>
    /// <exception cref="BadInputException">The backup cannot be used, or the folder has a store that was not to be replaced.</exception>
    public static (BackupContents Contents, string? Kept, List<string> Devices) Restore(
        string file, string dataFolder, bool replace, DateTimeOffset now)
    {
        if (!File.Exists(file))
        {
            throw new BadInputException($"{Quoted.Text(file)} is not a file. Give one that reefer backup wrote.");
        }

        var hasStore = DataFolder.Find(dataFolder) is not null;
        if (hasStore && !replace)
        {
            throw new BadInputException($"{dataFolder} has a store. Give --data an empty folder, or --replace to go back to the backup.");
        }

        var folder = DataFolder.Open(dataFolder);
        var aside = Path.Combine(folder.Path, FormattableString.Invariant($"before-restore-{now:yyyyMMdd-HHmmss-fff}.db"));
        var kept = hasStore ? aside : null;
        return Guarded(file, () =>
        {
            using var copy = new PartialFile(folder.DatabaseFile);
            var contents = Copy(file, copy.Path);
            Prepare(copy.Path, file, now);
            var devices = hasStore ? CarryOver(copy.Path, folder.DatabaseFile) : [];
            using var claim = folder.TryClaim();
            if (claim is null)
            {
                Overwrite(folder.DatabaseFile, copy.Path, aside);
                return (contents, kept, devices);
            }

            // Without a server the old files are only moved, so it does not matter how damaged they are.
            foreach (var ending in Endings.Where(ending => File.Exists(folder.DatabaseFile + ending) && (hasStore || ending != "")))
            {
                File.Move(folder.DatabaseFile + ending, aside + ending);
            }

            copy.MoveTo(folder.DatabaseFile);
            return (contents, kept, devices);
        });
    }

    private static BackupContents Copy(string from, string to)
    {
        try
        {
            using (var source = new Connection(from))
            {
                if (!Schema.IsOurs(source))
                {
                    throw new BadInputException($"{from} is not a store of Reefer Twin, nor a backup of one.");
                }

                source.Execute("VACUUM INTO ?1", to);
            }

            using var copy = new Connection(to);
            return copy.Row("PRAGMA quick_check(1)", row => row.GetString(0)) is not "ok" and var damage
                ? throw new BadInputException($"{from} is damaged: {damage?.ReplaceLineEndings(" ")}")
                : copy.Row(
                    "SELECT count(*), coalesce(sum(sample_count), 0), max(latest) FROM containers",
                    row => new BackupContents(row.GetInt32(0), row.GetInt64(1), row.OptionalTime(2), new FileInfo(to).Length))!;
        }
        catch (SqliteException problem) when (problem.SqliteErrorCode is raw.SQLITE_NOTADB or raw.SQLITE_CORRUPT)
        {
            throw new BadInputException($"{from} is damaged, cut short, or not a database. {problem.Message}", problem);
        }
    }

    // New revisions make a running server drop the twins that it has in memory, and reviews make it look at what is still undiagnosed.
    private static void Prepare(string copy, string file, DateTimeOffset now)
    {
        using var connection = new Connection(copy);
        Schema.Upgrade(connection, file, Schema.Migrations);
        connection.Execute("UPDATE containers SET revision = ?1 * 1000, online = 0", now);
        connection.Execute("""
            INSERT OR IGNORE INTO reviews
            SELECT number, 1 FROM containers WHERE latest IS NOT diagnosed_through UNION SELECT container, 1 FROM arrivals
            """);
    }

    // The audit trail goes on. A store that is damaged, or too old to have one, gives nothing.
    private static List<string> CarryOver(string copy, string database)
    {
        try
        {
            using var connection = new Connection(copy);
            connection.Execute("ATTACH ?1 AS old", database);
            connection.Execute("INSERT OR IGNORE INTO records SELECT * FROM old.records WHERE kind = 'audit'");
            return [.. connection.Rows(
                """
                SELECT key FROM (SELECT key, document FROM old.records WHERE kind = 'device'
                    EXCEPT SELECT key, document FROM main.records WHERE kind = 'device')
                """,
                row => row.GetString(0))];
        }
        catch (SqliteException)
        {
            return [];
        }
    }

    private static void Overwrite(string database, string copy, string kept)
    {
        using Connection source = new(copy), target = new(database);
        foreach (var number in target.Rows("SELECT number FROM containers WHERE online", row => row.GetString(0)).Chunk(10_000))
        {
            source.Execute("UPDATE containers SET online = 1 WHERE number IN (SELECT value FROM json_each(?1))", Columns.Document(number));
        }

        // The first step takes the lock, so whatever the server has acknowledged is in the copy that is kept.
        using var transfer = raw.sqlite3_backup_init(target.Handle, "main", source.Handle, "main");
        Check(raw.sqlite3_backup_step(transfer, 0));
        using (var old = new PartialFile(kept))
        {
            using var reader = new Connection(database);
            reader.Execute("VACUUM INTO ?1", old.Path);
            old.MoveTo(kept);
        }

        Check(raw.sqlite3_backup_step(transfer, -1));
    }

    private static void Check(int result) => SqliteException.ThrowExceptionForRC(result, null);

    private static T Guarded<T>(string file, Func<T> job)
    {
        try
        {
            return job();
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or SqliteException or ArgumentException)
        {
            var cause = problem is DirectoryNotFoundException ? "Its folder does not exist." : problem.Message;
            throw new BadInputException($"The copy to or from {Quoted.Text(file)} failed. {cause}", problem);
        }
    }

    /// <summary>An empty, private file beside another, which is deleted unless it has been moved.</summary>
    private sealed class PartialFile : IDisposable
    {
        public PartialFile(string beside)
        {
            Path = $"{System.IO.Path.GetFullPath(beside)}.{Guid.NewGuid():N}.partial";
            DataFolder.OpenPrivate(Path, FileShare.None).Dispose();
        }

        public string Path { get; }

        public void MoveTo(string name)
        {
            using (var written = DataFolder.OpenPrivate(Path, FileShare.None))
            {
                written.Flush(flushToDisk: true);
            }

            File.Move(Path, name, overwrite: true);
        }

        public void Dispose() => File.Delete(Path);
    }
}

/// <param name="Samples">All that were ever stored, those that retention has rolled up included.</param>
/// <param name="Newest">The time of the newest sample.</param>
internal sealed record BackupContents(int Containers, long Samples, DateTimeOffset? Newest, long Bytes);
