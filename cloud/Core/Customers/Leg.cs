using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Ingest;
using Reefer.Diagnostics.Findings;
using Reefer.Telemetry.Trips;

namespace Reefer.Cloud.Core.Customers;

/// <summary>
/// One of a customer's trips, with the time of which they may know. What they are shown is put together key by key, so that a key which
/// findings or alerts gain later stays hidden.
/// </summary>
internal sealed record Leg(Trip Trip, TimeRange Time)
{
    public bool Contains(DateTimeOffset time) => Time.From <= time && time <= Time.To;

    /// <summary>Whether a fault was known at some time of the trip.</summary>
    public bool Met(DateTimeOffset raised, DateTimeOffset? cleared) => raised <= Time.To && !(cleared <= Time.From);

    /// <param name="newest">The container's newest sample, which the evidence of a standing finding may quote.</param>
    public Finding Shown(Finding finding, DateTimeOffset newest)
    {
        var evidence = RestsOnIt(finding.Basis, finding.Since, finding.Cleared ?? newest) ? finding.Evidence : [];
        return new Finding(finding.Fault, Later(finding.Since), Later(finding.Raised), finding.Confidence, evidence)
        {
            Advice = finding.Advice,
            Basis = finding.Basis,
            Cleared = finding.Cleared <= Time.To ? finding.Cleared : null,
        };
    }

    /// <inheritdoc cref="Shown(Finding, DateTimeOffset)"/>
    public Alert Shown(Alert alert, DateTimeOffset newest)
    {
        var (setpointC, returnC, cargoC) = Contains(alert.Raised) ? (alert.SetpointC, alert.ReturnC, alert.CargoC) : default;
        var restsOnIt = RestsOnIt(alert.Basis, alert.Since, alert.Cleared ?? newest);
        return new Alert(
            alert.Id,
            alert.Container,
            alert.Fault,
            Later(alert.Since),
            Later(alert.Raised),
            alert.Cleared <= Time.To ? alert.Cleared : null,
            alert.Confidence,
            restsOnIt ? alert.Evidence : [],
            alert.Advice,
            setpointC,
            returnC,
            cargoC)
        {
            Kind = alert.Kind,
            Severity = alert.Severity,
            Basis = alert.Basis,
            Zone = alert.Zone,
            PeakC = restsOnIt ? alert.PeakC : null,
            BookedC = Contains(alert.Raised) ? alert.BookedC : null,
            Place = Contains(alert.Since) ? alert.Place : null,
            Noticed = alert.Noticed is { } noticed && Contains(noticed) ? noticed : null,
        };
    }

    private bool RestsOnIt(Basis basis, DateTimeOffset first, DateTimeOffset last) =>
        basis is Basis.OwnHistory or Basis.Profile or Basis.Baseline && Contains(first) && Contains(last);

    private DateTimeOffset Later(DateTimeOffset time) => time > Time.From ? time : Time.From;
}
