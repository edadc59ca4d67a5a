using System.Data.Common;
using System.Runtime.Versioning;
using Microsoft.Data.Sqlite;
using Reefer.Cloud.Core;
using Reefer.Telemetry;

namespace Reefer.Cloud.Storage.Sqlite;

/// <summary>The folder that holds a shore's database. Positions and cargo temperatures are for its owner's eyes only.</summary>
internal sealed class DataFolder
{
    private const UnixFileMode PrivateFile = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private DataFolder(string path) => Path = path;

    public string Path { get; }

    public string DatabaseFile => System.IO.Path.Combine(Path, "reefer.db");

    /// <summary>Makes the folder and its database file, where they are missing.</summary>
    /// <exception cref="BadInputException">The folder cannot be used.</exception>
    public static DataFolder Open(string path)
    {
        try
        {
            var folder = new DataFolder(Directory.CreateDirectory(path).FullName);

            // A folder with other things in it is not ours to close. The database and its log are private either way.
            if (!OperatingSystem.IsWindows() && !Directory.EnumerateFileSystemEntries(folder.Path).Any())
            {
                TryMakePrivate(folder.Path);
            }

            // An existing database is never opened here: closing it would drop the locks that SQLite holds on it in this process.
            if (!File.Exists(folder.DatabaseFile))
            {
                OpenPrivate(folder.DatabaseFile, FileShare.ReadWrite).Dispose();
            }

            return folder;
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = File.Exists(path) ? "It is a file." : problem is ArgumentException ? "It is not a path." : problem.Message;
            throw new BadInputException($"{Quoted.Text(path)} cannot be the data folder. {cause} Give --data another folder.", problem);
        }
    }

    /// <summary>Null unless the folder has a store. It makes nothing.</summary>
    public static DataFolder? Find(string path) =>
        Directory.Exists(path) && new DataFolder(System.IO.Path.GetFullPath(path).TrimEnd('/')) is var folder
        && new FileInfo(folder.DatabaseFile) is { Exists: true, Length: > 0 } ? folder : null;

    /// <summary>What to tell someone whose command met a database that is damaged, locked, full or not theirs to write.</summary>
    public static BadInputException Unusable(string databaseFile, DbException problem)
    {
        var wayOut = (problem as SqliteException)?.SqliteErrorCode switch
        {
            SQLitePCL.raw.SQLITE_BUSY => "Stop the program that keeps it locked",
            SQLitePCL.raw.SQLITE_READONLY or SQLitePCL.raw.SQLITE_CANTOPEN => "Run as a user who may write to it and its folder",
            SQLitePCL.raw.SQLITE_FULL or SQLitePCL.raw.SQLITE_IOERR => "Check the disk and its free space",
            _ => "Put a backup in its place with reefer restore",
        };
        return new BadInputException($"{databaseFile} cannot be used. {problem.Message} {wayOut}, or give --data another folder.", problem);
    }

    /// <summary>Opens the store for one short job, as a command does.</summary>
    /// <exception cref="BadInputException">The database cannot be used.</exception>
    public async Task<T> WithStoreAsync<T>(Func<IStore, Task<T>> job)
    {
        await using var store = new SqliteStore(this);
        try
        {
            return await job(store);
        }
        catch (DbException problem)
        {
            throw Unusable(DatabaseFile, problem);
        }
    }

    /// <summary>
    /// Keeps other servers out until it is disposed. The system lets go of it when the process ends, however that happens.
    /// </summary>
    /// <param name="isShared">Lets in those that share it too.</param>
    /// <exception cref="BadInputException">Another server has the folder.</exception>
    public IDisposable ClaimForServer(bool isShared = false)
    {
        try
        {
            return OpenPrivate(System.IO.Path.Combine(Path, "server.lock"), isShared ? FileShare.ReadWrite : FileShare.None);
        }
        catch (UnauthorizedAccessException problem)
        {
            throw new BadInputException($"{Path} belongs to another user. Run as that user, or give --data another folder.", problem);
        }
        catch (IOException problem)
        {
            throw new BadInputException($"Another server is running on {Path}. Stop it, or give --data another folder.", problem);
        }
    }

    /// <summary>The same claim; null while a server is running.</summary>
    public IDisposable? TryClaim()
    {
        try
        {
            return ClaimForServer();
        }
        catch (BadInputException problem) when (problem.InnerException is IOException)
        {
            return null;
        }
    }

    [UnsupportedOSPlatform("windows")]
    private static void TryMakePrivate(string path)
    {
        try
        {
            File.SetUnixFileMode(path, PrivateFile | UnixFileMode.UserExecute);
        }
        catch (UnauthorizedAccessException)
        {
            // A mounted volume may be ours to write in and somebody else's to own.
        }
    }

    public static FileStream OpenPrivate(string path, FileShare share)
    {
        var options = new FileStreamOptions { Mode = FileMode.OpenOrCreate, Access = FileAccess.ReadWrite, Share = share };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = PrivateFile;
        }

        return new FileStream(path, options);
    }
}
