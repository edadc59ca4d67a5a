using System.Net.Sockets;
using System.Text;
using Reefer.Edge.Hosting;
using Reefer.Edge.Tests.Harness;

namespace Reefer.Edge.Tests.Hosting;

public sealed class WatchdogTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public WatchdogTests() => Assert.SkipUnless(OperatingSystem.IsLinux(), "The service manager's protocol is Linux's.");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_watchdog_is_fed_only_while_control_cycles_end(bool isAbstract)
    {
        var name = _folder.File("notify");
        using var manager = Listen(isAbstract ? $"\0{name}" : name);
        await using var rig = await Rig.StartAsync();
        using var watchdog = new Watchdog(isAbstract ? $"@{name}" : name, () => rig.Agent.CyclesRun, rig.Log);
        string[] Heard()
        {
            watchdog.Look();
            return Waiting(manager);
        }

        Assert.Empty(Heard());
        rig.Sail(1);
        Assert.Equal(["READY=1\nWATCHDOG=1"], Heard());

        // The agent's loop turns, but no cycle is due.
        rig.Agent.CatchUp();
        Assert.Empty(Heard());

        // A cycle begins, and hangs in the driver.
        using var hung = new SemaphoreSlim(0);
        using var freed = new ManualResetEventSlim();
        rig.Sensors = readings =>
        {
            hung.Release();
            freed.Wait();
            return readings;
        };
        var control = Task.Run(() => rig.Sail(1));
        await hung.WaitAsync();
        var whileHung = Heard();
        freed.Set();
        await control;

        Assert.Empty(whileHung);
        Assert.Equal(["WATCHDOG=1"], Heard());
    }

    [Fact]
    public async Task A_manager_that_is_not_there_is_logged_once_and_told_of_readiness_when_it_is()
    {
        var (log, cycles) = (new RecordedLog(), 0);
        using var watchdog = new Watchdog(_folder.File("notify"), () => ++cycles, log);
        watchdog.Look();
        watchdog.Look();
        Assert.Contains("NOTIFY_SOCKET", Assert.Single(log.Lines.All));

        using var manager = Listen(_folder.File("notify"));
        watchdog.Look();
        await watchdog.FeedAsync(TimeProvider.System, new CancellationToken(canceled: true));

        Assert.Equal(["READY=1\nWATCHDOG=1", "STOPPING=1"], Waiting(manager));
    }

    public void Dispose() => _folder.Dispose();

    private static Socket Listen(string address)
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        socket.Bind(new UnixDomainSocketEndPoint(address));
        return socket;
    }

    private static string[] Waiting(Socket manager)
    {
        List<string> messages = [];
        for (var bytes = new byte[256]; manager.Available > 0;)
        {
            messages.Add(Encoding.UTF8.GetString(bytes, 0, manager.Receive(bytes)));
        }

        return [.. messages];
    }
}
