using System.Diagnostics;
using System.Security.Cryptography;
using Azure.Core.Pipeline;
using Reefer.Cloud.Storage.Accounts;

namespace Reefer.Tests.Azurite;

/// <summary>One Azurite for the whole process, started when it is first needed, under a key that is made for it.</summary>
internal static class Emulator
{
    public const string Missing = "Azurite is not installed. Run scripts/install-test-tools.";

    private static readonly string Folder = FindFolder();
    private static readonly Lazy<Task<(Process Process, string Connection)>> Running = new(StartAsync);
    private static int _accounts;

    public static bool IsInstalled => Directory.Exists(Path.Combine(Folder, "node_modules", "azurite"));

    public static async Task<string> ConnectionAsync() => (await Running.Value).Connection;

    /// <summary>With tables and queues of its own, and without retries, so that a request that the wire fails stays failed.</summary>
    public static async Task<StorageAccount> NewAccountAsync(Wire? wire = null) => StorageAccount.Parse(await ConnectionAsync()) with
    {
        Prefix = $"test{Interlocked.Increment(ref _accounts)}",
        Transport = new HttpClientTransport(wire ?? new()),
        Retries = 0,
    };

    private static async Task<(Process, string)> StartAsync()
    {
        var key = Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));
        var process = Process.Start(new ProcessStartInfo("node", [Path.Combine(Folder, "start.cjs")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            WorkingDirectory = Path.GetTempPath(),
            Environment = { ["AZURITE_ACCOUNTS"] = $"reefer:{key}" },
        })!;

        // "Azurite Table service is successfully listening at http://127.0.0.1:41234"
        var connection = $"DefaultEndpointsProtocol=http;AccountName=reefer;AccountKey={key}";
        while (!connection.Contains("TableEndpoint", StringComparison.Ordinal))
        {
            var line = await process.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(3))
                ?? throw new InvalidOperationException("Azurite did not start.");
            if (line.Split(' ') is [_, var name, .., "listening", _, var at])
            {
                connection += $";{name}Endpoint={at}/reefer";
            }
        }

        _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
        return (process, connection);
    }

    private static string FindFolder()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder.Parent is not null && !File.Exists(Path.Combine(folder.FullName, "Reefer.slnx")))
        {
            folder = folder.Parent;
        }

        return Path.Combine(folder.FullName, "tests", "Azurite");
    }
}
