using Reefer.Telemetry;

namespace Reefer.Cli.Shell;

/// <summary>
/// A file that a run writes. A path that cannot be written is refused before the run, and a run that fails or is stopped leaves
/// an earlier file of that name as it was.
/// </summary>
internal static class OutputFile
{
    /// <param name="option">The option that named the file, for messages.</param>
    public static void Write(string option, string path, Action<Stream> produce)
    {
        using var destination = Open(option, path, out var existed);
        try
        {
            // The bytes gather elsewhere first. Copying them, and not moving them, also serves a pipe, a device or a link.
            using var gathered = new FileStream(
                Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
            produce(gathered);
            gathered.Position = 0;
            if (destination is { CanSeek: true, Length: > 0 })
            {
                destination.SetLength(0);
            }

            gathered.CopyTo(destination);
        }
        catch when (!existed)
        {
            destination.Dispose();
            File.Delete(path);
            throw;
        }
    }

    /// <exception cref="BadInputException">The path is one of the files that the command reads.</exception>
    public static void RefuseInput(string option, string path, IEnumerable<string> inputs)
    {
        if (path.Length > 0 && inputs.Any(input => Path.GetFullPath(input) == Path.GetFullPath(path)))
        {
            throw new BadInputException($"{option} {Quoted.Text(path)} would overwrite the readings. Give another name.");
        }
    }

    private static FileStream Open(string option, string path, out bool existed)
    {
        try
        {
            existed = File.Exists(path);
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = problem is DirectoryNotFoundException ? "its folder does not exist."
                : Directory.Exists(path) ? "it is a folder."
                : problem.Message;
            throw new BadInputException($"{option} {Quoted.Text(path)} cannot be written: {cause}", problem);
        }
    }
}
