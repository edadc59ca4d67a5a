using Reefer.Cloud.Core.Access;
using Reefer.Telemetry;

namespace Reefer.Cli.Access;

/// <summary>
/// The only copy of a fleet's passwords, for its owner's eyes. A run adds to it and replaces it in one step, so that none is ever lost.
/// Every cell is letters and digits and starts with a letter, which no spreadsheet takes for a formula, a number or a date.
/// </summary>
internal sealed class CredentialsFile : IDisposable
{
    private const string Header = "container,username,password";

    private readonly OrderedDictionary<string, string> _rows = [];

    // Two runs that each added to what they had read would lose one's passwords.
    private readonly FileStream _claim;

    /// <exception cref="BadInputException">The file cannot be written, or holds something else.</exception>
    public CredentialsFile(string path)
    {
        try
        {
            Path = System.IO.Path.GetFullPath(path);
            var folder = System.IO.Path.GetDirectoryName(Path);
            if (!Directory.Exists(folder) || Directory.Exists(Path) || new FileInfo(Path).LinkTarget is not null || folder == "/dev")
            {
                throw new IOException("Name an ordinary file in a folder that exists.");
            }

            _claim = new FileStream(Path + ".lock", FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
            foreach (var (index, line) in (File.Exists(Path) ? File.ReadLines(Path) : []).Index().Where(line => line.Item.Length > 0))
            {
                if (index == 0 ? line != Header : line.Split(',') is not [var container, _, _] || !_rows.TryAdd(container, line))
                {
                    throw new IOException($"Its line {index + 1} is not as this command writes it, and would be lost. Name another file.");
                }
            }
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentException)
        {
            _claim?.Dispose();
            throw new BadInputException($"--out {Quoted.Text(path)} cannot be written. {problem.Message}", problem);
        }
    }

    public string Path { get; }

    /// <summary>Returns once they are on disk.</summary>
    public void Put(IReadOnlyList<DeviceCredentials> issued)
    {
        foreach (var (container, username, password) in issued)
        {
            _rows[container] = $"{container},{username},{password}";
        }

        SaveIf(issued.Count > 0);
    }

    public void Remove(IReadOnlyList<string> containers)
    {
        containers.ToList().ForEach(container => _rows.Remove(container));
        SaveIf(containers.Count > 0);
    }

    public void Dispose() => _claim.Dispose();

    private void SaveIf(bool changed)
    {
        if (!changed)
        {
            return;
        }

        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        var draft = Path + ".part";
        File.Delete(draft);
        using (var file = new FileStream(draft, options))
        using (var text = new StreamWriter(file) { NewLine = "\n" })
        {
            _rows.Values.Prepend(Header).ToList().ForEach(text.WriteLine);
            text.Flush();
            file.Flush(flushToDisk: true);
        }

        File.Move(draft, Path, overwrite: true);
    }
}
