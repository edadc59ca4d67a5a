using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using Reefer.Diagnostics.Findings;
using Reefer.Models.Faults;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Alerts;

/// <summary>A problem as the fleet's operators see it, with the temperatures at the moment when it was raised.</summary>
/// <param name="Fault">Null unless it is a finding's.</param>
/// <param name="CargoC">The mean of the cargo probes, or else the unit's own estimate.</param>
internal sealed record Alert(
    string Id,
    string Container,
    Fault? Fault,
    DateTimeOffset Since,
    DateTimeOffset Raised,
    DateTimeOffset? Cleared,
    double Confidence,
    IReadOnlyList<string> Evidence,
    string Advice,
    double? SetpointC,
    double? ReturnC,
    double? CargoC)
{
    // A unit that may fail this soon will not see its trip out.
    private const double CriticalDays = 3;

    public AlertKind Kind { get; init; }

    public AlertSeverity Severity { get; init; } = AlertSeverity.Alarm;

    public string Title => AlertTitle.Of(this);

    /// <summary>What the unit of a finding was compared with.</summary>
    public Basis Basis { get; init; }

    /// <summary>Of a unit with several temperatures, the zone that is meant.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Zone { get; init; }

    /// <summary>In an excursion, the air that was furthest from the set point; in a power cut, the warmest.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? PeakC { get; init; }

    /// <summary>The set point of the booking, where the unit's is another.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? BookedC { get; init; }

    /// <summary>Where a power cut or a silence began.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public AlertPlace? Place { get; init; }

    /// <summary>When the shore learnt of it. Long after <see cref="Raised"/>, it is old news from a backlog.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? Noticed { get; init; }

    /// <summary>It was closed because the box is taken to be empty. Nothing has shown that the problem is over.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Lapsed { get; init; }

    /// <summary>Is not stored with the alert: see <see cref="AlertAcknowledgements.FillAsync"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public AlertAcknowledgement? Acknowledged { get; init; }

    /// <summary>Late samples have undone it. It is no longer listed, and is kept so that it cannot be raised twice.</summary>
    [JsonIgnore]
    public bool Withdrawn { get; init; }

    /// <summary>The same wherever and however often the finding is made.</summary>
    public static string IdOf(ContainerNumber container, Finding finding) => IdOf(container, FaultNames.Of(finding.Fault), finding.Raised);

    /// <param name="problem">Tells it from the others that may be raised at the same time.</param>
    public static string IdOf(ContainerNumber container, string problem, DateTimeOffset raised)
    {
        var identity = FormattableString.Invariant($"{container} {problem} {raised.ToUnixTimeMilliseconds()}");
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(identity)), 0, 10);
    }

    public static double? CargoOf(in Sample sample) => ProbeMean.Of(sample) ?? sample[Channel.CargoEstimateC];

    public static Alert Of(ContainerNumber container, Finding finding, in Sample atRaised)
    {
        return new Alert(
            IdOf(container, finding),
            container.Value,
            finding.Fault,
            finding.Since,
            finding.Raised,
            finding.Cleared,
            finding.Confidence,
            finding.Evidence,
            finding.Advice,
            atRaised[Channel.SetpointC],
            atRaised[Channel.ReturnC],
            CargoOf(atRaised))
        {
            Severity = SeverityOf(finding),
            Basis = finding.Basis,
        };
    }

    /// <summary>The alert as its finding stands now.</summary>
    public Alert Following(Finding finding) => this with
    {
        Since = finding.Since,
        Cleared = finding.Cleared,
        Confidence = finding.Confidence,
        Evidence = Evidence.SequenceEqual(finding.Evidence) ? Evidence : finding.Evidence,
        Advice = finding.Advice,
        Basis = finding.Basis,
        Severity = SeverityOf(finding),
        Withdrawn = false,
    };

    public bool IsOpen() => Cleared is null && !Withdrawn;

    /// <summary>Whether both tell of the same problem in the same stretch of time. A renamed finding keeps its onset.</summary>
    public bool Overlaps(Alert other) =>
        (Kind, Zone) == (other.Kind, other.Zone) && (Fault == other.Fault || Since == other.Since)
        && !(Cleared < other.Raised) && !(other.Cleared < Raised);

    private static AlertSeverity SeverityOf(Finding finding) => finding switch
    {
        { Severity: Diagnostics.Findings.Severity.Severe } or { DaysToFailure.Least: < CriticalDays } => AlertSeverity.Critical,
        { Severity: Diagnostics.Findings.Severity.Mild } => AlertSeverity.Warning,
        _ => AlertSeverity.Alarm,
    };
}

internal sealed record AlertPlace(double Latitude, double Longitude);
