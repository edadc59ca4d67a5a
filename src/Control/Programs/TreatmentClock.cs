using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using static System.FormattableString;

namespace Reefer.Control.Programs;

/// <summary>
/// The clock of a cold treatment, after 7 CFR 305.6: it starts when all three probes are at or under the limit, and starts again when
/// one is over it or when the three have not been read for more than an hour. It follows the samples, so that the record bears it out.
/// </summary>
internal sealed record TreatmentClock
{
    private static readonly TimeSpan LongestGap = TimeSpan.FromHours(1);

    // A probe that creeps through the limit starts and stops the clock with its noise. Only a start that lasts is told of: for
    // an hour with the probes clear of the limit, or for longer without.
    private const double ClearK = 0.3;
    private static readonly TimeSpan Lasting = TimeSpan.FromHours(1), LastingNearLimit = TimeSpan.FromHours(6);

    private static readonly TimeSpan FirstReminder = TimeSpan.FromHours(1), NextReminder = TimeSpan.FromDays(1);

    /// <summary>Null while the clock stands.</summary>
    public DateTimeOffset? Since { get; init; }

    public DateTimeOffset? LastReading { get; init; }

    /// <summary>The warmest reading since the start.</summary>
    public double? WarmestC { get; init; }

    public bool HasLasted { get; init; }

    /// <summary>How often a start that had lasted was lost.</summary>
    public int Restarts { get; init; }

    public DateTimeOffset? Met { get; init; }

    /// <summary>When to say again why the clock stands.</summary>
    public DateTimeOffset? Reminder { get; init; }

    /// <summary>Without a break, up to the last reading.</summary>
    public double HeldDays() => (LastReading - Since)?.TotalDays ?? 0;

    public (TreatmentClock Next, UnitEvent? Milestone) Follow(in Sample sample, double limitC, double days)
    {
        var (time, probes) = (sample.Time, CargoProbes.Of(sample));
        if (Since is not null && Breach(time, probes, limitC) is { } breach)
        {
            var lost = Invariant($"{breach} The clock starts again, and {HeldDays():F1} days are lost.");
            return HasLasted
                ? (new() { Restarts = Restarts + 1, Reminder = time + NextReminder }, new UnitEvent(time, "treatment-restarted", lost))
                : (new() { Restarts = Restarts, Reminder = Reminder }, null);
        }

        if (probes is { Missing: null, WarmestC: { } warmestC } && warmestC <= limitC)
        {
            var running = this with { Since = Since ?? time, LastReading = time, WarmestC = Math.Max(WarmestC ?? warmestC, warmestC) };
            return running.Reached(time, limitC, days, warmestC <= limitC - ClearK ? Lasting : LastingNearLimit);
        }

        return Since is null ? Waiting(time, probes, limitC) : (this, null);
    }

    private string? Breach(DateTimeOffset time, CargoProbes probes, double limitC) =>
        probes.WarmestC > limitC ? probes.Over(limitC)
        : time - LastReading > LongestGap ? $"The three probes were last read at {IsoTime.Format(LastReading!.Value)}, over an hour before."
        : LastReading - time > LongestGap ? "The unit's clock has gone back by over an hour."
        : null;

    private (TreatmentClock, UnitEvent?) Reached(DateTimeOffset time, double limitC, double days, TimeSpan lasting)
    {
        var (since, length) = (Since!.Value, TimeSpan.FromDays(days));
        var isMet = time - since >= length;
        if (!isMet && (HasLasted || time - since < lasting))
        {
            return (this, null);
        }

        var held = Invariant($"All three probes have been at or under {limitC} °C since {IsoTime.Format(since)}");
        var (kind, text) = isMet
            ? ("treatment-met", Invariant($"Criteria met. {held}, for {days} days. The warmest reading was {WarmestC:F2} °C."))
            : ("treatment-started", $"{held}. The criteria will be met at {IsoTime.Format(since + length)}.");
        return (this with { HasLasted = true, Met = isMet ? time : null }, new UnitEvent(time, kind, text));
    }

    private (TreatmentClock, UnitEvent?) Waiting(DateTimeOffset time, CargoProbes probes, double limitC)
    {
        if (Reminder is not { } due || due - time > NextReminder)
        {
            return (this with { Reminder = time + FirstReminder }, null);
        }

        if (time < due)
        {
            return (this, null);
        }

        var cause = probes.Missing is { } missing ? $"Cargo probe {missing} gives no reading, and three are needed." : probes.Over(limitC);
        var waiting = new UnitEvent(time, "treatment-waiting", $"The clock is not running. {cause}");
        return (this with { Reminder = time + NextReminder }, waiting);
    }
}
