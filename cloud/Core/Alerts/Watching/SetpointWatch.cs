using System.Text.Json.Serialization;
using Reefer.Telemetry.Samples;
using static System.FormattableString;

namespace Reefer.Cloud.Core.Alerts.Watching;

/// <summary>
/// Holds the unit's set point against its trip's. It knows since when the unit has had it, so a booking that is entered or put right
/// later is judged at once, without a replay.
/// </summary>
internal sealed class SetpointWatch
{
    private const double CriticalK = 5;

    // Of the limit, the part that the difference must be within to clear.
    private const double ClearsWithin = 0.8;

    [JsonInclude]
    public Alert? Open { get; private set; }

    [JsonInclude]
    private double? HeldC { get; set; }

    [JsonInclude]
    private DateTimeOffset HeldSince { get; set; }

    [JsonInclude]
    private DateTimeOffset? DiffersSince { get; set; }

    /// <summary>The same sample may be given again, with other terms.</summary>
    public void Follow(in Sample sample, Service service, Terms terms, List<Alert> ended)
    {
        var (time, trip) = (sample.Time, service.Booked(sample.Time, terms));
        if (Open is not null && trip?.SetpointC is null)
        {
            End(time, ended);
        }

        // A unit without power shows the set point of its last cargo.
        if (service.OffSince is not null)
        {
            (HeldC, DiffersSince) = (null, null);
            return;
        }

        if (sample[Channel.SetpointC] is not { } setpointC)
        {
            return;
        }

        (HeldC, HeldSince) = (setpointC, setpointC == HeldC ? HeldSince : time);
        var allowedK = terms.Limits.SetpointK * (Open is null ? 1 : ClearsWithin);
        if (trip?.SetpointC is not { } bookedC || Math.Round(Math.Abs(setpointC - bookedC), 2) <= allowedK || terms.IsProgrammed(setpointC))
        {
            End(time, ended);
            return;
        }

        var since = DiffersSince ?? HeldSince;
        DiffersSince = since = since > trip.Start ? since : trip.Start;
        if (Open is null && (time - since).TotalMinutes >= terms.Limits.SetpointMinutes)
        {
            Open = terms.Raise(AlertKind.Setpoint, null, since, time, sample) with
            {
                Advice = "Ask which is right, and correct the set point or the booking.",
            };
        }

        if (Open is not null && (Open.SetpointC, Open.BookedC) != (setpointC, bookedC))
        {
            Open = Open with
            {
                SetpointC = setpointC,
                BookedC = bookedC,
                Evidence = [Invariant($"The unit is set to {setpointC:F1} °C, and its trip is booked at {bookedC:F1} °C.")],
                Severity = Math.Abs(setpointC - bookedC) >= CriticalK ? AlertSeverity.Critical : Open.Severity,
            };
        }
    }

    private void End(DateTimeOffset time, List<Alert> ended)
    {
        if (Open is not null)
        {
            ended.Add(Open with { Cleared = time });
        }

        (Open, DiffersSince) = (null, null);
    }
}
