using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Reefer.Cli.Tests.Links;

/// <summary>Mosquitto on loopback, under the access rules that we ship. It remembers nothing across a restart.</summary>
internal sealed class Mosquitto : IDisposable
{
    public const string Password = "correct-horse";

    private readonly string _program, _configuration;
    private Child? _running;

    /// <param name="containers">With spaces between them.</param>
    /// <param name="settings">Further lines of its configuration.</param>
    public Mosquitto(TemporaryFolder folder, string containers, params string[] settings)
    {
        _program = (Environment.GetEnvironmentVariable("PATH") + ":/usr/sbin").Split(':')
            .Select(place => Path.Combine(place, "mosquitto")).FirstOrDefault(File.Exists) ?? "";
        Assert.SkipWhen(_program == "", "mosquitto is not on the PATH. Install it.");
        File.WriteAllLines(folder.File("passwords"), $"shore shore2 {containers}".Split(' ').Select(user => $"{user}:{Password}"));
        using var hashing = Process.Start("mosquitto_passwd", ["-U", folder.File("passwords")]);
        hashing.WaitForExit();

        string[] ours = ["listener", "certfile", "keyfile", "password_file", "acl_file"];
        var shipped = Path.Combine(Checkout.Root, "infra", "mosquitto");
        File.WriteAllLines(_configuration = folder.File("mosquitto.conf"),
        [
            $"user {Environment.UserName}",
            $"listener {Port} 127.0.0.1",
            $"password_file {folder.File("passwords")}",
            $"acl_file {Path.Combine(shipped, "reefer.acl")}",
            .. File.ReadLines(Path.Combine(shipped, "reefer.conf")).Where(line => !ours.Contains(line.Split(' ')[0])),
            .. settings,
        ]);
    }

    public int Port { get; } = FreePort();

    public Lines Log => _running!.Log;

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Kills the one that was running.</summary>
    public Task StartAsync()
    {
        Dispose();
        _running = Child.Start(_program, "-c", _configuration);
        return _running.Log.UntilAsync(" running");
    }

    public void Dispose() => _running?.Dispose();
}
