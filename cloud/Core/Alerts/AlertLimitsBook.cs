using Reefer.Cloud.Core.Records;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Alerts;

/// <summary>Keeps the limits. Every diagnosis needs them, so they are read once a minute: another host's change takes that long.</summary>
internal sealed class AlertLimitsBook(IRecordStore records, TimeProvider clock)
{
    private static readonly TimeSpan Freshness = TimeSpan.FromMinutes(1);

    private readonly RecordKind<AlertLimits> _stored = new(records, "alert-limits");
    private Remembered? _remembered;

    public async ValueTask<AlertLimits> CurrentAsync(CancellationToken cancellation) =>
        _remembered is { } known && clock.GetElapsedTime(known.At) < Freshness ? known.Limits : await ReadAsync(cancellation);

    public async Task<AlertLimits> ReadAsync(CancellationToken cancellation)
    {
        var before = _remembered;
        var limits = (await _stored.FindAsync("", "", cancellation))?.Value ?? new();

        // A change that was made meanwhile is newer than what has been read.
        Interlocked.CompareExchange(ref _remembered, new(limits, clock.GetTimestamp()), before);
        return limits;
    }

    /// <exception cref="BadInputException">One is out of range.</exception>
    public async Task SetAsync(AlertLimits limits, CancellationToken cancellation)
    {
        if (limits.Problem() is { } problem)
        {
            throw new BadInputException(problem);
        }

        await _stored.UpdateAsync("", "", _ => limits, cancellation);
        _remembered = new(limits, clock.GetTimestamp());
    }

    private sealed record Remembered(AlertLimits Limits, long At);
}
