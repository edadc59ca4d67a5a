using System.Text.Json;
using Microsoft.Extensions.Logging;
using Reefer.Edge.Outboxes;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;

namespace Reefer.Edge.Uplinks;

/// <summary>
/// Decides which batch to send and when. One is under way at a time, so the shore sets the pace; it is sent again, unchanged,
/// until the shore acknowledges it. Safe for any thread.
/// </summary>
internal sealed partial class Courier(Outbox outbox, TimeSpan ackTimeout, TimeProvider clock, ILogger logger)
{
    private const int MostDoublings = 4;
    private const int MostReasonsLogged = 10;
    private const int LongestReason = 300;

    private readonly Lock _lock = new();
    private readonly BatchPacker _packer = new(outbox, logger);
    private OutgoingBatch? _underWay;
    private long _sentAt;
    private int _sendings;

    private TimeSpan Patience => ackTimeout * (1 << Math.Clamp(_sendings - 1, 0, MostDoublings));

    /// <summary>An acknowledgement cannot reach a new connection, so the batch that is under way is due at once.</summary>
    public void Reconnected()
    {
        lock (_lock)
        {
            _sendings = 0;
        }
    }

    /// <summary>The batch to send now, if any.</summary>
    /// <param name="wait">Otherwise how long to wait at most before asking again.</param>
    public OutgoingBatch? Due(out TimeSpan wait)
    {
        lock (_lock)
        {
            _underWay ??= _packer.Next();
            wait = _underWay is null ? Timeout.InfiniteTimeSpan : Patience - clock.GetElapsedTime(_sentAt);
            if (_underWay is null || (_sendings > 0 && wait > TimeSpan.Zero))
            {
                return null;
            }

            if (++_sendings == 2)
            {
                LogUnanswered(logger, _underWay.Id);
            }

            _sentAt = clock.GetTimestamp();
            return _underWay;
        }
    }

    /// <summary>Takes a payload of the ack topic. Only one that names the batch under way lets anything leave the outbox.</summary>
    public void Acknowledged(ReadOnlySpan<byte> payload)
    {
        if (Read(payload) is not { } acknowledgement)
        {
            LogUnreadable(logger);
            return;
        }

        lock (_lock)
        {
            if (acknowledgement.Batch is null)
            {
                LogReasons(acknowledgement);
            }
            else if (acknowledgement.Batch == _underWay?.Id)
            {
                LogReasons(acknowledgement);
                outbox.Acknowledge(_underWay.Lane, _underWay.Through);
                (_underWay, _sendings) = (null, 0);
            }
        }
    }

    private static Acknowledgement? Read(ReadOnlySpan<byte> payload)
    {
        try
        {
            return JsonSerializer.Deserialize<Acknowledgement>(payload, Json.Options);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    [LoggerMessage(LogLevel.Warning, "The broker took batch {Id}, but the shore has not acknowledged it. It is kept and sent again.")]
    private static partial void LogUnanswered(ILogger logger, string id);

    [LoggerMessage(LogLevel.Warning, "Ignored a message on the ack topic that is not an acknowledgement.")]
    private static partial void LogUnreadable(ILogger logger);

    [LoggerMessage(LogLevel.Warning, "The shore rejected {What}. {Reason}")]
    private static partial void LogRejected(ILogger logger, string what, string reason);

    private void LogReasons(Acknowledgement acknowledgement)
    {
        var what = acknowledgement.Batch is { } id ? $"part of batch {id}" : "a payload that it cannot read";
        foreach (var reason in acknowledgement.Rejected.OfType<string>().Take(MostReasonsLogged))
        {
            LogRejected(logger, what, string.Concat(reason.Take(LongestReason).Select(c => char.IsControl(c) ? '?' : c)));
        }

        if (acknowledgement.Rejected.Count > MostReasonsLogged)
        {
            LogRejected(logger, what, $"It gave {acknowledgement.Rejected.Count - MostReasonsLogged} more reasons.");
        }
    }
}
