using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Reefer.Cli.Tests.Links;

/// <summary>A program that the test runs, and kills without warning when it is disposed.</summary>
internal sealed class Child : IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    private const int FileSizeLimit = 1;

    private readonly Process _process;
    private readonly Lines _log = new();

    private Child(string program, IEnumerable<string> arguments)
    {
        // A write beyond the limit on file sizes then fails, where it would have ended the program.
        var start = new ProcessStartInfo("sh", ["-c", "trap '' XFSZ; exec \"$0\" \"$@\"", program, .. arguments]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;

        // Otherwise .NET keeps compiled code in a file in memory, to which that limit applies too.
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        _process = Process.Start(start)!;
        _process.ErrorDataReceived += (_, line) => _log.Add(line.Data ?? "(ended)");
        _process.BeginErrorReadLine();
    }

    public Lines Log => _log;

    public static Child Reefer(params string[] arguments) => Start(Path.Combine(AppContext.BaseDirectory, "reefer"), arguments);

    public static Child Start(string program, params string[] arguments)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The test fills a disk by a means that only Linux has.");
        return new(program, arguments);
    }

    public void Write(string line) => _process.StandardInput.WriteLine(line);

    public async Task<string> ReadAsync() => await _process.StandardOutput.ReadLineAsync().WaitAsync(Patience)
        ?? throw new InvalidOperationException($"The program has ended. {_log}");

    /// <summary>While it is full, the system fails every write of this program to a file.</summary>
    public void SetDiskFull(bool isFull) =>
        Assert.Equal(0, Prlimit(_process.Id, FileSizeLimit, [isFull ? 0 : nuint.MaxValue, nuint.MaxValue], 0));

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    [DllImport("libc", EntryPoint = "prlimit")]
    private static extern int Prlimit(int process, int resource, nuint[] limits, nint before);
}
