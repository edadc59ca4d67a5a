using System.Diagnostics;
using System.Text.Json;

namespace Reefer.Cli.Tests.Shore;

/// <summary><c>reefer serve</c> in a process of its own, on free ports and the folder's <c>data</c>. Disposing kills it.</summary>
internal sealed class ServeProcess(TemporaryFolder folder) : IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private Process? _process;

    public Process Process => _process ?? throw new InvalidOperationException("The server has not been started.");

    /// <summary>Starts it among settings that an ordinary ASP.NET host would obey or choke on.</summary>
    /// <returns>What it prints once it is ready.</returns>
    public async Task<JsonElement> StartAsync(params string[] options)
    {
        Dispose();
        await File.WriteAllTextAsync(folder.File("appsettings.json"), "not JSON");
        string[] arguments =
            [typeof(ReeferCommand).Assembly.Location, "serve", "--data", "data", "--port", "0", "--mqtt-port", "0", "--json", .. options];
        _process = Process.Start(new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", arguments)
        {
            WorkingDirectory = folder.Path,
            Environment = { ["ASPNETCORE_URLS"] = "nonsense", ["ASPNETCORE_CONTENTROOT"] = folder.File("missing") },
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        var document = "";
        while (!document.EndsWith('}'))
        {
            document += await Process.StandardOutput.ReadLineAsync().WaitAsync(Patience)
                ?? throw new InvalidOperationException(await Process.StandardError.ReadToEndAsync());
        }

        return JsonElement.Parse(document);
    }

    public void Dispose()
    {
        _process?.Kill();
        _process?.WaitForExit();
        _process?.Dispose();
        _process = null;
    }
}
