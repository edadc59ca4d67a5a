using System.Diagnostics;

namespace Reefer.Tests.Support;

/// <summary>Another program, which is killed when the test ends.</summary>
internal sealed class Peer : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Process _process;

    /// <summary>The calling test is skipped when the program is absent.</summary>
    public Peer(string program, params string[] arguments)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var path = folders.Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, $"{program} is not on the PATH. Run scripts/install-test-tools.");
        _process = Process.Start(new ProcessStartInfo(path!, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
    }

    /// <summary>Two serial ports that are wired to each other.</summary>
    public static async Task<Peer> SerialPairAsync(string one, string other)
    {
        var socat = new Peer("socat", "-d", "-d", $"pty,raw,echo=0,link={one}", $"pty,raw,echo=0,link={other}");
        while (await socat._process.StandardError.ReadLineAsync().WaitAsync(Patience) is { } line)
        {
            if (line.Contains("starting data transfer", StringComparison.Ordinal))
            {
                return socat;
            }
        }

        socat.Dispose();
        throw new InvalidOperationException("socat made no serial pair.");
    }

    public void Tell(string line) => _process.StandardInput.WriteLine(line);

    public async Task<string> HearAsync() => await _process.StandardOutput.ReadLineAsync().WaitAsync(Patience)
        ?? throw new InvalidOperationException(await _process.StandardError.ReadToEndAsync());

    /// <summary>Closes its input, and waits for its end.</summary>
    public async Task<(int Code, string Output, string Error)> EndAsync()
    {
        _process.StandardInput.Close();
        var (output, error) = (_process.StandardOutput.ReadToEndAsync(), _process.StandardError.ReadToEndAsync());
        await _process.WaitForExitAsync().WaitAsync(Patience);
        return (_process.ExitCode, await output, await error);
    }

    /// <summary>With SIGKILL, so it has no last word.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }
}
