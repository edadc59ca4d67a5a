using Reefer.Edge.Outboxes;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Wire;

namespace Reefer.Edge.Clocks;

/// <summary>
/// The time by which the agent works. It runs on the gateway's steady counter, and follows the gateway's clock where that can be believed.
/// While no clock can, it counts on from the last time that it knew, and the outbox holds what is taken. docs/link.md has the rules.
/// <see cref="Look"/> and <see cref="Save"/> are for one thread at a time, and the rest for any.
/// </summary>
internal sealed class UnitClock
{
    /// <summary>No agent ran before this. Clocks reset to 1970, 2000 or 2003, and a GPS week rollover goes back 19.6 years.</summary>
    public static readonly DateTimeOffset Earliest = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);

    // Control rides out a smaller step. The shore's time is late by its way here, which over a satellite may take minutes.
    private static readonly TimeSpan Step = TimeSpan.FromSeconds(30), Agreement = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan LongestBelieved = TimeSpan.FromDays(365);
    private static readonly TimeSpan BetweenSaves = TimeSpan.FromHours(1), BetweenTries = TimeSpan.FromMinutes(1);

    private readonly TimeProvider _gateway;
    private readonly Outbox _outbox;
    private readonly Action<UnitEvent> _tell;
    private volatile SavedClock _state;
    private volatile Hearing? _heard;
    private TimeSpan _gatewayAhead;
    private long _savedAt;
    private long? _failedAt;
    private bool _isGatewayBelieved, _isConfirmed, _isFromShore, _hasDisputed;

    /// <param name="boot">Names the span within which the gateway's steady counter runs on; null if that is not known.</param>
    public UnitClock(TimeProvider gateway, string? boot, OutboxFile file, Outbox outbox, Action<UnitEvent> tell)
    {
        (_gateway, _outbox, _tell) = (gateway, outbox, tell);
        var (stamp, wall) = Read();
        var saved = SavedClock.Load(file);
        var last = new[] { saved?.Time, outbox.NewestSamples() is { } entry ? EntryFormat.LastTime(entry) : null }.Max();
        var isSameBoot = boot is not null && saved?.Boot == boot && saved.Stamp <= stamp;
        _isGatewayBelieved = wall >= Earliest && !(last - wall > Step);
        _state = (saved ?? new(wall, stamp, boot)) with { Time = wall, Stamp = stamp, Boot = boot };
        if (!_isGatewayBelieved || saved?.Dated is not null)
        {
            // How long the gateway was off is not known, and is taken as next to nothing.
            var carried = isSameBoot ? saved!.Time + gateway.GetElapsedTime(saved.Stamp, stamp) : last?.AddSeconds(1);
            _state = _state with
            {
                Time = new[] { carried, last }.Max() ?? wall,
                Dated = saved?.Dated is { } dated ? [.. dated.Zip(outbox.Marks, Math.Min)] : outbox.Marks,
                HasGap = saved?.Dated is not null && (saved.HasGap || !isSameBoot),
            };
            outbox.Doubt(_state.Dated, hold: true);
        }

        if (!_isGatewayBelieved && saved?.Dated is null)
        {
            Tell("clock-unknown", $"The gateway's clock says {IsoTime.Format(wall)}, which cannot be. Samples wait for their date.");
        }

        _gatewayAhead = wall - _state.Time;
        outbox.Overlap = (_state.OverlapUntil, Nudge(_state));
        Save();
    }

    public bool IsKnown => _state.Dated is null;

    /// <summary>While the time is unknown, it is no later than the true one.</summary>
    public DateTimeOffset Now => _state is var state ? state.Time + _gateway.GetElapsedTime(state.Stamp) : default;

    /// <summary>Takes the time of an acknowledgement; null from a shore that gives none.</summary>
    public void Hear(DateTimeOffset? shore) => _heard = new(shore, _gateway.GetTimestamp());

    /// <summary>Weighs the clocks, and returns the time.</summary>
    /// <param name="wasSet">Whether that does not follow on from the last. The outbox's samples have then been moved to fit.</param>
    public DateTimeOffset Look(out bool wasSet)
    {
        var (stamp, wall) = Read();
        var now = _state.Time + _gateway.GetElapsedTime(_state.Stamp, stamp);
        var heard = _heard;
        var shore = heard?.Time >= Earliest ? heard.Time + _gateway.GetElapsedTime(heard.Stamp, stamp) : null;
        var doesShoreAgree = Apart(shore, wall) <= Agreement;
        if (_isConfirmed && _gatewayAhead.Duration() <= Step)
        {
            _outbox.Doubt(_outbox.Marks, hold: false);
        }

        var hasJumped = (wall - now - _gatewayAhead).Duration() > Step;
        _gatewayAhead = wall - now;
        if (hasJumped)
        {
            _isGatewayBelieved = wall >= Earliest && (!IsKnown || (!_isConfirmed && _gatewayAhead.Duration() < LongestBelieved));
        }

        wasSet = false;
        if (IsKnown && _gatewayAhead.Duration() <= Step)
        {
            (now, _gatewayAhead, _isFromShore) = (wall, TimeSpan.Zero, false);
            _isConfirmed |= doesShoreAgree;
            _state = _state with { Time = wall, Stamp = stamp, Agreed = doesShoreAgree ? wall : _state.Agreed };
            Dispute(shore, now);
        }
        else if (Choose(wall, now, shore, heard) is { } time && TrySet(now, time, stamp, time == wall))
        {
            (wasSet, now, _gatewayAhead) = ((time - now).Duration() > Step, time, wall - time);
            _isConfirmed = time == wall && doesShoreAgree;
        }
        else if (hasJumped && IsKnown && !_isGatewayBelieved)
        {
            Tell("clock-doubted", $"The gateway's clock jumped to {IsoTime.Format(wall)}. It is not followed unless the shore agrees.");
        }

        if (_gateway.GetElapsedTime(_savedAt, stamp).Duration() >= BetweenSaves)
        {
            Save();
        }

        return now;
    }

    /// <summary>Goes to the disk with the outbox's next commit.</summary>
    public void Save()
    {
        _savedAt = _gateway.GetTimestamp();
        _outbox.Attach(SavedClock.Name, (_state with { Time = Now, Stamp = _savedAt }).ToJson());
    }

    private static TimeSpan? Apart(DateTimeOffset? one, DateTimeOffset other) => (one - other)?.Duration();

    private static TimeSpan Nudge(SavedClock state) => TimeSpan.FromMilliseconds(state.Setbacks % 1000);

    // Two clocks that agree are right. The shore's alone never overrules the gateway's, nor goes behind a time on which both agreed.
    private DateTimeOffset? Choose(DateTimeOffset wall, DateTimeOffset now, DateTimeOffset? shore, Hearing? heard)
    {
        var isBorneOut = Apart(shore, wall) <= Agreement && (!IsKnown || Apart(shore, wall) < Apart(shore, now));
        var isAllThereIs = heard is { Time: null } && wall >= Earliest && !_isConfirmed;
        var needsShore = !IsKnown || (_isFromShore && Apart(shore, now) > Agreement && Apart(shore, now) < PlausibleTime.MostAhead);
        return _isGatewayBelieved || isBorneOut || isAllThereIs ? wall : needsShore && !(shore < _state.Agreed) ? shore : null;
    }

    private bool TrySet(DateTimeOffset now, DateTimeOffset time, long stamp, bool isGateways)
    {
        if (_failedAt is { } failed && _gateway.GetElapsedTime(failed, stamp) < BetweenTries)
        {
            return false;
        }

        // The shore keeps one sample for each time, and may hold some of the hour to come under the old clock.
        var (isBack, latest) = (time < now, time + PlausibleTime.MostAhead);
        var next = _state with { Time = time, Stamp = stamp, Dated = null, HasGap = false };
        next = isBack ? next with { Setbacks = next.Setbacks + 1, OverlapUntil = now < latest ? now : latest } : next;
        var shift = time - now + (isBack ? Nudge(next) : TimeSpan.Zero);

        // Drift against the shore came slowly, and what was taken meanwhile stays as it is.
        if (IsKnown && !isGateways)
        {
            _outbox.Doubt(_outbox.Marks, hold: false);
        }

        var moved = _outbox.Redate(shift, isBack ? latest : null, SavedClock.Name, next.ToJson());
        _failedAt = moved is null ? stamp : null;
        if (moved is null)
        {
            return false;
        }

        // A clock that the shore has not borne out may be corrected again, and the same samples with it.
        if (_state.Dated is { } dated)
        {
            _outbox.Doubt([.. dated.Zip(_outbox.Marks, Math.Min)], hold: false);
        }

        var gap = _state.HasGap ? " Those from before the gateway was last off are late by as long as it was off." : "";
        (_state, _isFromShore, _isGatewayBelieved, _outbox.Overlap) = (next, !isGateways, false, (next.OverlapUntil, Nudge(next)));
        _outbox.Seal(Lane.Samples);
        Tell("clock-set", $"The time is {IsoTime.Format(time)} by the {(isGateways ? "gateway" : "shore")}'s clock, and was taken for "
            + $"{IsoTime.Format(now)}. Samples dated anew: {moved}.{gap}");
        return true;
    }

    private void Dispute(DateTimeOffset? shore, DateTimeOffset now)
    {
        if (!_hasDisputed && shore is { } other && Apart(other, now) > PlausibleTime.MostAhead)
        {
            _hasDisputed = true;
            Tell("clock-disputed", $"The shore's clock says {IsoTime.Format(other)}, and the gateway's {IsoTime.Format(now)}. Check both.");
        }
    }

    private void Tell(string kind, string text) => _tell(new UnitEvent(Now, kind, text));

    // A pause between the two readings would look like a jump.
    private (long Stamp, DateTimeOffset Wall) Read()
    {
        while (true)
        {
            var (stamp, wall) = (_gateway.GetTimestamp(), _gateway.GetUtcNow());
            if (_gateway.GetElapsedTime(stamp).Duration() < TimeSpan.FromSeconds(1))
            {
                return (stamp, wall);
            }
        }
    }

    private sealed record Hearing(DateTimeOffset? Time, long Stamp);
}
