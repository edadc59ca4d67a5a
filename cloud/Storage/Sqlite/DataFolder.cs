using System.Runtime.Versioning;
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

    /// <summary>
    /// Keeps other servers out until it is disposed. The system lets go of it when the process ends, however that happens.
    /// </summary>
    /// <exception cref="BadInputException">Another server has the folder.</exception>
    public IDisposable ClaimForServer()
    {
        try
        {
            return OpenPrivate(System.IO.Path.Combine(Path, "server.lock"), FileShare.None);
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

    private static FileStream OpenPrivate(string path, FileShare share)
    {
        var options = new FileStreamOptions { Mode = FileMode.OpenOrCreate, Access = FileAccess.ReadWrite, Share = share };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = PrivateFile;
        }

        return new FileStream(path, options);
    }
}
