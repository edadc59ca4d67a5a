using Microsoft.Extensions.Logging;
using Reefer.Edge.Clocks;
using Reefer.Edge.Outboxes;

namespace Reefer.Edge.Uplinks;

/// <summary>
/// Chooses the next batch: a question for the time if that is unknown, the present state if a backlog would hold it up, the events, and
/// then samples from the oldest on, as far as the budget goes. For one thread at a time.
/// </summary>
internal sealed partial class Precedence(
    Outbox outbox, BatchPacker packer, EarlyItems early, ByteBudget budget, UnitClock unitClock, TimeProvider clock, ILogger logger)
{
    private static readonly TimeSpan Seldom = TimeSpan.FromHours(1), BetweenWarnings = TimeSpan.FromDays(1);

    private long? _askedTimeAt, _presentAt, _warnedAt;
    private long _presentNumber, _presentSeal = -1;

    public void Reconnected() => (_askedTimeAt, _presentSeal) = (null, -1);

    public void Acknowledged(OutgoingBatch batch)
    {
        if (batch is { Lane: null, Through: > 0 })
        {
            (_presentNumber, _presentAt) = (batch.Through, clock.GetTimestamp());
        }
    }

    /// <param name="wait">Without a batch, how long until the budget may allow one.</param>
    public OutgoingBatch? Next(out TimeSpan wait)
    {
        wait = Timeout.InfiniteTimeSpan;
        if (!unitClock.IsKnown && HasPassed(Seldom, _askedTimeAt))
        {
            _askedTimeAt = clock.GetTimestamp();
            return packer.Empty();
        }

        var untilSamples = budget.Until(ByteBudget.ForSamples);
        var isHeld = untilSamples > TimeSpan.Zero;
        if ((Present(isHeld) ?? packer.Oldest(Lane.Events) ?? early.Due(Lane.EarlyEvents, packer)) is { } urgent)
        {
            return urgent;
        }

        if (!isHeld)
        {
            return packer.Oldest(Lane.Samples) ?? early.Due(Lane.EarlySamples, packer);
        }

        if (HasPassed(BetweenWarnings, _warnedAt) && packer.HasBacklog)
        {
            _warnedAt = clock.GetTimestamp();
            LogHeld(logger);
        }

        wait = untilSamples;
        return null;
    }

    [LoggerMessage(LogLevel.Warning, "The link's budget holds samples back. They are kept; events and an hourly sample go first.")]
    private static partial void LogHeld(ILogger logger);

    private bool HasPassed(TimeSpan span, long? since) => since is not { } stamp || clock.GetElapsedTime(stamp) >= span;

    // Once for each connection and each batch interval.
    private OutgoingBatch? Present(bool isHeld)
    {
        var seal = outbox.SealedThrough(Lane.Samples);
        if (seal == _presentSeal
            || (budget.IsLimited && (!HasPassed(Seldom, _presentAt) || budget.Until(ByteBudget.ForPresent) > TimeSpan.Zero)))
        {
            return null;
        }

        _presentSeal = seal;
        return (isHeld || packer.HasBacklog) && packer.Present() is { } present && present.Through != _presentNumber ? present : null;
    }
}
