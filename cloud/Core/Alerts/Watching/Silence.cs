using Reefer.Cloud.Core.Fleet;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Alerts.Watching;

/// <summary>
/// What follows from hearing nothing. It alone goes by the time of arrival, so that a backlog which comes in piece by piece is no
/// silence. It changes no state: a backlog takes the watch up where it stopped.
/// </summary>
/// <param name="heard">When samples last arrived.</param>
internal sealed class Silence(Sample newest, AlertPlace? place, DateTimeOffset heard, DateTimeOffset now, Service service, Terms terms)
{
    private TimeSpan Limit => TimeSpan.FromHours(terms.Limits.SilenceHours);

    /// <summary>Whether so little is known of the container that the alerts of its last samples no longer stand.</summary>
    public bool EndsAll => now - heard >= Limit && !service.MayBeLaden(now, now - heard - Limit, terms);

    // A file, or the start of a backlog, says nothing about whether its unit should be sending now.
    private bool IsMissed => service.IsOnTrip(now, terms)
        || (heard - newest.Time <= ContainerSummary.LongestSilence && service.OffSince is null
            && service.Matters(now, now - heard - Limit, terms));

    /// <summary>The alert that stands now, if any.</summary>
    /// <param name="isExplained">Whether a power cut has been raised, after which a battery runs out.</param>
    public Alert? Standing(bool isExplained)
    {
        if (now - heard < Limit || isExplained || !IsMissed)
        {
            return null;
        }

        var isOff = service.OffSince is not null;
        var last = $"Nothing had arrived for {Spoken.Duration(Limit)}. The last sample is of {Spoken.Time(newest.Time)}.";
        return terms.Raise(AlertKind.Silence, null, newest.Time, heard + Limit, newest) with
        {
            Severity = isOff ? AlertSeverity.Alarm : AlertSeverity.Warning,
            Place = place,
            Evidence = isOff ? [last, "The unit had no power then."] : [last],
            Advice = "The state of the cargo is not known. Unless the container is out of reach at sea, have it looked at.",
        };
    }

    /// <summary>When time alone may next change an alert. Null while the container is not silent, whose start a job notices.</summary>
    public DateTimeOffset? NextChange(bool hasOpen) => now - newest.Time > ContainerSummary.LongestSilence && (hasOpen || IsMissed)
        ? new[] { heard + Limit, heard + Limit + Service.LongestAway, service.Booked(now, terms)?.End }.Where(time => time > now).Min()
        : null;
}
