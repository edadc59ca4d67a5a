using Reefer.Cloud.Core.Records;

namespace Reefer.Cloud.Core.Forecasts.Weather;

/// <summary>
/// Keeps all workers together, across restarts, within the service's limits. The service counts each place in a request as one call, up
/// to ten variables and 14 days. It clears its counts at moments that a client cannot know to the second, so our windows slide: no
/// stretch of a window's length holds more than its limit. Calls are booked before they are made, and a failed one stays booked.
/// </summary>
internal sealed class CallBudget(IRecordStore records, CallLimits limits, TimeProvider clock)
{
    private const int DayMinutes = 24 * 60;

    private readonly RecordKind<Ledger> _ledger = new(records, "weather-calls");

    private long Minute => clock.GetUtcNow().ToUnixTimeSeconds() / 60;

    /// <summary>Books as many of the calls as may be made now.</summary>
    /// <returns>Their number, and whether more may be made within two minutes.</returns>
    public async Task<(int Calls, bool MoreSoon)> TakeAsync(int wanted, CancellationToken cancellation)
    {
        var (now, minute) = (clock.GetUtcNow(), Minute);
        (int Calls, bool MoreSoon) taken = default;
        await _ledger.UpdateAsync("", "", Take, cancellation);
        return taken;

        Ledger? Take(Ledger? held)
        {
            var calls = (held?.Calls ?? []).Where(one => one.Key >= minute - DayMinutes).ToDictionary();

            // The oldest minute lies partly outside the window, and counts whole.
            int Left(int limit, int minutes) => limit - calls.Where(one => one.Key >= minute - minutes).Sum(one => one.Value);
            var lasting = held?.PausedUntil > now ? 0 : Math.Min(Left(limits.Hour, 60), Left(limits.Day, DayMinutes));
            var count = Math.Max(Math.Min(wanted, Math.Min(lasting, Left(limits.Minute, 1))), 0);
            taken = (count, lasting > count);
            calls[minute] = calls.GetValueOrDefault(minute) + count;
            return count > 0 ? new Ledger(calls, null) : null;
        }
    }

    /// <summary>No worker calls before then. It is the circuit breaker that all of them share.</summary>
    public Task PauseAsync(DateTimeOffset until, CancellationToken cancellation) =>
        _ledger.UpdateAsync("", "", held => held?.PausedUntil > until ? null : new Ledger(held?.Calls ?? [], until), cancellation);

    /// <param name="Calls">By the minute since 1970.</param>
    private sealed record Ledger(Dictionary<long, int> Calls, DateTimeOffset? PausedUntil);
}
