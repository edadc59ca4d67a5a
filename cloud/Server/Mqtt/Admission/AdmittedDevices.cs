using System.Net;
using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Server.Limits;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Mqtt.Admission;

/// <summary>The connections that have signed in. It keeps each container to its share, and ends those whose secret is withdrawn.</summary>
internal sealed partial class AdmittedDevices : IAsyncDisposable
{
    public const int MostConnections = 32;

    // With a turn each millisecond, 16 MB a second.
    private const int BytesOfTurn = 16 * 1024;

    private readonly Dictionary<ContainerNumber, List<DevicePass>> _passes = [];
    private readonly CancellationTokenSource _stopping = new();
    private readonly Allowances<ContainerNumber> _messages, _logLines;
    private readonly Guesses _guesses;
    private readonly Devices _devices;
    private readonly TimeProvider _clock;
    private readonly ILogger _logger;
    private readonly Task _watching;

    public AdmittedDevices(Devices devices, AccessOptions options, ILogger<AdmittedDevices> logger)
    {
        (_devices, _clock, _logger) = (devices, options.WallClock, logger);
        _messages = new(_clock, options.DeviceBurst, TimeSpan.FromMilliseconds(1));
        _logLines = new(_clock, 50, TimeSpan.FromMinutes(1));
        _guesses = new Guesses(_clock);
        _watching = WatchAsync();
    }

    public static TimeSpan WatchInterval { get; } = TimeSpan.FromSeconds(1);

    /// <returns>Null if what it has shown does not hold.</returns>
    public async Task<DevicePass?> AdmitAsync(
        ContainerNumber container, DeviceProof proof, DeviceConnection connection, CancellationToken cancellation)
    {
        if (!proof.HoldsFor(await _devices.FindAsync(container, cancellation)))
        {
            return null;
        }

        var pass = new DevicePass(proof, connection);
        Keep(container, pass);

        // A withdrawal since the first look may have been acted on before this connection was known.
        return proof.HoldsFor(await _devices.FindAsync(container, cancellation)) ? pass : null;
    }

    /// <summary>Completes when the refusal of a sign-in may be sent.</summary>
    /// <returns>Whether it is worth a line in the log.</returns>
    public Task<bool> RefuseAsync(EndPoint? source) => _guesses.FailAsync((source as IPEndPoint)?.Address, _stopping.Token);

    public bool IsWorthLogging(ContainerNumber container) => _logLines.TryTake(container) == TimeSpan.Zero;

    /// <summary>Completes when the container's next message is due. Its socket is not read meanwhile, so nothing is refused.</summary>
    public Task PaceAsync(ContainerNumber container, long bytes) =>
        _messages.Reserve(container, 1 + (bytes / BytesOfTurn)) is { Ticks: > 0 } wait ? Task.Delay(wait, _clock) : Task.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        await _watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stopping.Dispose();
    }

    // The oldest gives way: it is the likeliest to have died unnoticed, and a unit that comes back must get in.
    private void Keep(ContainerNumber container, DevicePass pass)
    {
        DevicePass? oldest;
        lock (_passes)
        {
            var passes = _passes.TryGetValue(container, out var known) ? known : _passes[container] = new(1);
            passes.RemoveAll(one => one.Connection.IsClosed);
            oldest = passes.Count >= MostConnections ? passes[0] : null;
            passes.Remove(oldest!);
            passes.Add(pass);
        }

        oldest?.Connection.Dispose();
    }

    private async Task WatchAsync()
    {
        using var timer = new PeriodicTimer(WatchInterval, _clock);
        IReadOnlySet<string> seen = new HashSet<string>();
        for (var (tick, failing) = (1L, false); await timer.WaitForNextTickAsync(_stopping.Token); tick++)
        {
            try
            {
                seen = await _devices.Withdrawals.TakeAsync(seen, CheckAsync, _stopping.Token);
                failing = false;
            }
            catch (Exception problem) when (!_stopping.IsCancellationRequested)
            {
                if (!failing)
                {
                    LogCannotWatch(problem);
                }

                failing = true;
            }

            if (tick % 60 == 0)
            {
                ForgetClosed();
            }
        }
    }

    private async Task CheckAsync(ContainerNumber container)
    {
        DevicePass[] passes;
        lock (_passes)
        {
            passes = [.. _passes.GetValueOrDefault(container)?.Where(pass => !pass.Connection.IsClosed) ?? []];
        }

        var device = passes.Length > 0 ? await _devices.FindAsync(container, _stopping.Token) : null;
        foreach (var pass in passes.Where(pass => !pass.Proof.HoldsFor(device)))
        {
            LogWithdrawn(container, pass.Connection.RemoteEndPoint);
            pass.Withdraw();
        }
    }

    private void ForgetClosed()
    {
        lock (_passes)
        {
            foreach (var (container, passes) in _passes)
            {
                passes.RemoveAll(pass => pass.Connection.IsClosed);
                _ = passes.Count == 0 && _passes.Remove(container);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Container}: Ended the connection from {Address}, whose password or certificate no longer holds.")]
    private partial void LogWithdrawn(ContainerNumber container, EndPoint? address);

    [LoggerMessage(LogLevel.Error, "Revoked devices could not be looked up, so their connections stay open until they can.")]
    private partial void LogCannotWatch(Exception problem);
}
