using System.Text.Json;
using Microsoft.Extensions.Logging;
using Reefer.Edge.Clocks;
using Reefer.Edge.Outboxes;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Wire;

namespace Reefer.Edge.Uplinks;

/// <summary>
/// Decides when to send a batch. One is under way at a time, so the shore sets the pace; it is sent again, unchanged,
/// until the shore acknowledges it. Safe for any thread.
/// </summary>
internal sealed partial class Courier
{
    private const int MostDoublings = 4;
    private const int MostReasonsLogged = 10;
    private const int LongestReason = 300;

    private readonly Lock _lock = new();
    private readonly Outbox _outbox;
    private readonly BatchPacker _packer;
    private readonly EarlyItems _early;
    private readonly Precedence _precedence;
    private readonly UnitClock _unitClock;
    private readonly TimeSpan _ackTimeout;
    private readonly TimeProvider _clock;
    private readonly ILogger _logger;
    private OutgoingBatch? _underWay;
    private long _sentAt;
    private int _sendings;
    private bool _isKeepingEarly;

    public Courier(Outbox outbox, ByteBudget budget, UnitClock unitClock, TimeSpan ackTimeout, TimeProvider clock, ILogger logger)
    {
        (_outbox, _unitClock, _ackTimeout, _clock, _logger) = (outbox, unitClock, ackTimeout, clock, logger);
        (_packer, _early) = (new BatchPacker(outbox, budget.LargestBatch, logger), new EarlyItems(outbox, clock));
        _precedence = new Precedence(outbox, _packer, _early, budget, unitClock, clock, logger);
    }

    /// <summary>Whether a sealed batch is left. An acknowledgement counts only once it has been handled and logged.</summary>
    public bool HasWork
    {
        get
        {
            lock (_lock)
            {
                return _outbox.HasSealed;
            }
        }
    }

    private TimeSpan Patience => _ackTimeout * (1 << Math.Clamp(_sendings - 1, 0, MostDoublings));

    /// <summary>An acknowledgement cannot reach a new connection, and by now something else may be more urgent.</summary>
    public void Reconnected()
    {
        lock (_lock)
        {
            (_underWay, _sendings) = (null, 0);
            _precedence.Reconnected();
        }
    }

    /// <summary>The batch to send now, if any.</summary>
    /// <param name="wait">Otherwise how long to wait at most before asking again.</param>
    public OutgoingBatch? Due(out TimeSpan wait)
    {
        lock (_lock)
        {
            wait = Patience - _clock.GetElapsedTime(_sentAt);
            _underWay ??= _precedence.Next(out wait);
            if (_underWay is null || (_sendings > 0 && wait > TimeSpan.Zero))
            {
                return null;
            }

            if (++_sendings == 2)
            {
                LogUnanswered(_logger, _underWay.Id);
            }

            _sentAt = _clock.GetTimestamp();
            return _underWay;
        }
    }

    /// <summary>Takes a payload of the ack topic. Only one that names the batch under way lets anything leave the outbox.</summary>
    public void Acknowledged(ReadOnlySpan<byte> payload)
    {
        if (Read(payload) is not { } acknowledgement)
        {
            LogUnreadable(_logger);
            return;
        }

        lock (_lock)
        {
            if (acknowledgement.Batch is null)
            {
                LogReasons(acknowledgement);

                // The shore may have been taken back to an older release.
                if (_packer.Version > ProtobufBatch.Plain)
                {
                    (_packer.Version, _underWay, _sendings) = (ProtobufBatch.Plain, null, 0);
                }
            }
            else if (acknowledgement.Batch == _underWay?.Id)
            {
                Settle(_underWay, acknowledgement);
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

    [LoggerMessage(LogLevel.Warning, "The shore's clock is more than an hour behind the unit's. What it refuses is kept and sent later.")]
    private static partial void LogEarly(ILogger logger);

    private void Settle(OutgoingBatch batch, Acknowledgement acknowledgement)
    {
        if (batch.Topic == Topics.Telemetry)
        {
            _packer.Version = Math.Clamp(acknowledgement.Reads ?? 0, ProtobufBatch.Plain, ProtobufBatch.Packed);
            _unitClock.Hear(acknowledgement.Time);
        }

        // No commit may come between the two.
        int kept;
        lock (_outbox.Gate)
        {
            kept = _early.Keep(batch, acknowledgement);
            if (batch.Lane is { } lane)
            {
                _outbox.Acknowledge(lane, batch.Through);
            }
        }

        _precedence.Acknowledged(batch);
        if (kept > 0 && !_isKeepingEarly)
        {
            LogEarly(_logger);
        }
        else if (kept == 0 && batch.Lane is not null)
        {
            LogReasons(acknowledgement);
        }

        _isKeepingEarly = kept > 0 || (_isKeepingEarly && batch.Lane != Lane.Samples);
    }

    private void LogReasons(Acknowledgement acknowledgement)
    {
        var what = acknowledgement.Batch is { } id ? $"part of batch {id}" : "a payload that it cannot read";
        foreach (var reason in acknowledgement.Rejected.OfType<string>().Take(MostReasonsLogged))
        {
            LogRejected(_logger, what, Quoted.Start(reason, LongestReason));
        }

        if (acknowledgement.Rejected.Count > MostReasonsLogged)
        {
            LogRejected(_logger, what, $"It gave {acknowledgement.Rejected.Count - MostReasonsLogged} more reasons.");
        }
    }
}
