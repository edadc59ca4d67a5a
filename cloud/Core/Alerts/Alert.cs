using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using Reefer.Diagnostics.Findings;
using Reefer.Models.Faults;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Alerts;

/// <summary>A finding as the fleet's operators see it, with the temperatures at the moment when it was raised.</summary>
/// <param name="CargoC">The mean of the cargo probes, or else the unit's own estimate.</param>
internal sealed record Alert(
    string Id,
    string Container,
    Fault Fault,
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
    /// <summary>What the unit was compared with.</summary>
    public Basis Basis { get; init; }

    /// <summary>Late samples have undone its finding. It is no longer listed, and is kept so that it cannot be raised twice.</summary>
    [JsonIgnore]
    public bool Withdrawn { get; init; }

    /// <summary>The same wherever and however often the finding is made.</summary>
    public static string IdOf(ContainerNumber container, Finding finding)
    {
        var identity = FormattableString.Invariant($"{container} {FaultNames.Of(finding.Fault)} {finding.Raised.ToUnixTimeMilliseconds()}");
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(identity)), 0, 10);
    }

    public static Alert Of(ContainerNumber container, Finding finding, in Sample atRaised)
    {
        double?[] probes = [atRaised[Channel.Cargo1C], atRaised[Channel.Cargo2C], atRaised[Channel.Cargo3C]];
        var cargoC = probes.Average() is { } mean ? ChannelInfo.Of(Channel.Cargo1C).Round(mean) : atRaised[Channel.CargoEstimateC];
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
            cargoC)
        {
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
        Withdrawn = false,
    };

    /// <summary>Whether both tell of the same fault in the same stretch of time.</summary>
    public bool Overlaps(Alert other) => Fault == other.Fault && !(Cleared < other.Raised) && !(other.Cleared < Raised);
}
