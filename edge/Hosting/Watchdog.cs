using System.Net.Sockets;
using System.Text;
using Microsoft.Extensions.Logging;

namespace Reefer.Edge.Hosting;

/// <summary>
/// Tells systemd that the agent lives, by the datagrams of sd_notify(3). It does so only when a control cycle has ended since it last
/// looked, so a process whose control hangs is restarted, however well its other threads run.
/// </summary>
/// <param name="address">From <c>NOTIFY_SOCKET</c>: a path, or an abstract name after <c>@</c>.</param>
internal sealed partial class Watchdog(string address, Func<long> cyclesRun, ILogger logger) : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    // A full queue at the other end must not hold this thread.
    private readonly Socket _socket = new(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified) { Blocking = false };
    private long _seen;
    private bool _isReady, _hasComplained;

    /// <summary>Feeds until cancelled, and then says that the agent is stopping.</summary>
    public async Task FeedAsync(TimeProvider clock, CancellationToken stop)
    {
        using var timer = new PeriodicTimer(Tick, clock);
        await using var stopping = stop.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            Look();
        }

        Send("STOPPING=1");
    }

    public void Look()
    {
        if (cyclesRun() is var cycles && cycles != _seen)
        {
            _seen = cycles;
            _isReady |= Send(_isReady ? "WATCHDOG=1" : "READY=1\nWATCHDOG=1");
        }
    }

    public void Dispose() => _socket.Dispose();

    [LoggerMessage(LogLevel.Error, "The service manager cannot be told at NOTIFY_SOCKET that the agent runs: {Cause}")]
    private static partial void LogUnreachable(ILogger logger, string cause);

    private bool Send(string message)
    {
        try
        {
            var manager = new UnixDomainSocketEndPoint(address is ['@', .. var name] ? $"\0{name}" : address);
            _socket.SendTo(Encoding.UTF8.GetBytes(message), manager);
            return true;
        }
        catch (Exception problem) when (problem is SocketException or ArgumentException)
        {
            if (!_hasComplained)
            {
                _hasComplained = true;
                LogUnreachable(logger, problem.Message);
            }

            return false;
        }
    }
}
