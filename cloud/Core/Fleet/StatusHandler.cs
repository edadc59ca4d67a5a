using System.Text;
using Microsoft.Extensions.Logging;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Fleet;

/// <summary>Keeps what a unit, or its last will, says on the status topic.</summary>
internal sealed partial class StatusHandler(IContainerStore store, ShoreMetrics metrics, ILogger<StatusHandler> logger)
{
    private const int MostBytes = 16;

    /// <summary>Whether the payload says online; null when it is no status. An empty one clears the retained status.</summary>
    public static bool? Read(ReadOnlySpan<byte> payload) =>
        payload.Length > MostBytes ? null : Encoding.UTF8.GetString(payload).Trim().Trim('"').ToLowerInvariant() switch
        {
            Topics.Online => true,
            Topics.Offline or "" => false,
            _ => null,
        };

    public Task HandleAsync(ContainerNumber container, ReadOnlyMemory<byte> payload, CancellationToken cancellation)
    {
        if (Read(payload.Span) is { } online)
        {
            return store.SetOnlineAsync(container, online, cancellation);
        }

        metrics.PayloadsUnreadable.Add(1);
        LogUnreadable(container);
        return Task.CompletedTask;
    }

    [LoggerMessage(LogLevel.Warning, "{Container}, status: The payload is ignored. A status is the plain word online or offline.")]
    private partial void LogUnreadable(ContainerNumber container);
}
